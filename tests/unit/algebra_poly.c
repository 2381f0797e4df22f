/* The laws of polynomials over forms. */
#include "algebra/poly.h"
#include "tests/unit/support/forms.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 80 };

static Poly random_monic(long least_degree) {
    const Poly p = poly_monomial((size_t)random_between(least_degree, 4));
    for (size_t i = 0; i < poly_degree(p); i++)
        p.items[i] = random_between(0, 7) ? random_number() : named("x");
    return p;
}

/* Comparing at a symbol compares every coefficient. */
static const Form *at_t(Poly p) {
    return poly_at(p, named("t"));
}

static const char *both(Poly p, Poly q) {
    return text_format("%s and %s", form_text(at_t(p)), form_text(at_t(q)));
}

static void arithmetic_agrees_with_forms(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Poly p = random_monic(0);
        const Poly q = random_monic(0);
        expect_equal_forms(at_t(poly_mul(p, q)), form_mul(at_t(p), at_t(q)), both(p, q));
        expect_equal_forms(at_t(poly_sub(p, q)), form_sub(at_t(p), at_t(q)), both(p, q));
        expect_equal_forms(at_t(poly_pow(p, 3)), form_pow_si(at_t(p), 3), both(p, q));
        expect_equal_forms(at_t(poly_shift(p, named("y"))),
                           poly_at(p, form_add(named("t"), named("y"))), both(p, q));
    }
}

static void division_leaves_a_smaller_remainder(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Poly p = random_monic(0);
        const Poly q = poly_scale(random_monic(1), form_si(-3));
        const Poly remainder = poly_remainder(p, q);
        assert_true(remainder.count < q.count);
        expect_equal_forms(at_t(poly_add(poly_mul(poly_quotient(p, q), q), remainder)), at_t(p),
                           both(p, q));
    }
}

/* p and t*p + 1 are coprime. */
static Poly coprime_to(Poly p) {
    return poly_add(poly_mul(p, poly_monomial(1)), poly_monomial(0));
}

static void common_factors_and_inverses(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Poly p = random_monic(1);
        const Poly common = random_monic(0);
        const Poly q = coprime_to(p);
        expect_equal_forms(at_t(poly_gcd(poly_mul(p, common), poly_mul(q, common))), at_t(common),
                           both(p, common));
        expect_equal_forms(at_t(poly_mulmod(poly_invmod(p, q), p, q)), form_si(1), both(p, q));
    }
}

static void powers_of_t_in_both_directions(void **state) {
    (void)state;
    fmpz *exponent = integer_scratch(1);
    for (int i = 0; i < CASES; i++) {
        const Poly modulus = coprime_to(random_monic(0));
        const Poly power = poly_monomial((size_t)random_between(0, 12));
        fmpz_set_ui(exponent, poly_degree(power));
        expect_equal_forms(at_t(poly_powmod(exponent, modulus)),
                           at_t(poly_remainder(power, modulus)), both(power, modulus));
        fmpz_neg(exponent, exponent);
        expect_equal_forms(at_t(poly_mulmod(poly_powmod(exponent, modulus), power, modulus)),
                           form_si(1), both(power, modulus));
    }
}

static void an_antidifference_is_a_sum(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Poly p = random_monic(0);
        const Poly q = poly_antidifference(p);
        expect_equal_forms(at_t(poly_difference(q)), at_t(p), both(p, q));
        const Form *sum = form_si(0);
        for (slong k = 0; k < 7; k++) {
            expect_equal_forms(poly_at(q, form_si(k)), sum, both(p, q));
            sum = form_add(sum, poly_at(p, form_si(k)));
        }
    }
}

static void roots_scale(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Form *root = random_number();
        const Poly p = poly_mul(random_monic(0), poly_linear(root));
        const Poly scaled = poly_scale_roots(p, named("y"));
        assert_int_equal(scaled.count, p.count);
        expect_equal_forms(poly_at(scaled, form_mul(root, named("y"))), form_si(0),
                           both(p, scaled));
    }
}

static void primary_factors_are_coprime_and_complete(void **state) {
    (void)state;
    const Poly golden = poly_of(3, (const Form *[]){form_si(-1), form_si(-1), form_si(1)});
    const Poly square = poly_pow(poly_linear(form_si(2)), 2);
    const Poly p = poly_mul(poly_mul(golden, square), poly_linear(form_si(-1)));
    const PolyList factors = poly_primary_factors(p);
    assert_int_equal(factors.count, 3);
    Poly product = poly_monomial(0);
    EACH (i, factors) {
        assert_int_equal(poly_degree(poly_gcd(product, factors.items[i])), 0);
        product = poly_mul(product, factors.items[i]);
    }
    assert_true(poly_equal(product, p));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(arithmetic_agrees_with_forms),
        SEEDED_TEST(division_leaves_a_smaller_remainder),
        SEEDED_TEST(common_factors_and_inverses),
        SEEDED_TEST(powers_of_t_in_both_directions),
        SEEDED_TEST(an_antidifference_is_a_sum),
        SEEDED_TEST(roots_scale),
        SEEDED_TEST(primary_factors_are_coprime_and_complete),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
