/* The laws of Q(sqrt 5). */
#include "algebra/number.h"
#include "tests/unit/support/forms.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 500 };

/* A high power of psi is tiny though both its parts are huge, which floating point cannot see. */
static const Number *random_operand(void) {
    const Form *x = random_number();
    if (random_between(0, 2) == 0)
        x = form_mul(x, form_pow_si(form_psi(), random_between(-200, 200)));
    return form_value(x);
}

static void expect(bool holds, const char *law, const Number *x, const Number *y) {
    if (!holds)
        fail_msg("%s fails for x = %s, y = %s", law, form_text(form_number(x)),
                 form_text(form_number(y)));
}

static void phi_is_the_positive_root(void **state) {
    (void)state;
    Number *phi = number_scratch(2);
    Number *rest = phi + 1;
    number_set_phi(phi);
    number_mul(rest, phi, phi);
    number_sub(rest, rest, phi);
    assert_true(number_equals_si(rest, 1));
    assert_int_equal(number_sign(phi), 1);
}

static void operations_undo_each_other_in_place(void **state) {
    (void)state;
    Number *z = number_scratch(1);
    for (int i = 0; i < CASES; i++) {
        const Number *x = random_operand();
        const Number *y = random_operand();
        number_add(z, x, y);
        number_sub(z, z, y);
        expect(number_equal(z, x), "x + y - y == x", x, y);
        if (number_is_zero(y))
            continue;
        number_mul(z, y, z);
        number_div(z, z, y);
        expect(number_equal(z, x), "y*x/y == x", x, y);
    }
}

static void conjugation_respects_products(void **state) {
    (void)state;
    Number *z = number_scratch(3);
    for (int i = 0; i < CASES; i++) {
        const Number *x = random_operand();
        const Number *y = random_operand();
        number_conjugate(z, x);
        number_mul(z + 1, z, x);
        expect(number_is_rational(z + 1), "a rational norm", x, y);
        number_conjugate(z + 1, y);
        number_mul(z, z, z + 1);
        number_mul(z + 2, x, y);
        number_conjugate(z + 2, z + 2);
        expect(number_equal(z, z + 2), "the conjugate of x*y", x, y);
    }
}

static void powers_are_repeated_products(void **state) {
    (void)state;
    Number *power = number_scratch(2);
    Number *product = power + 1;
    fmpz *exponent = integer_scratch(1);
    for (int i = 0; i < CASES; i++) {
        const Number *x = random_operand();
        const long n = random_between(number_is_zero(x) ? 0 : -9, 9);
        number_set_si(product, 1);
        for (long j = 0; j < FLINT_ABS(n); j++)
            (n < 0 ? number_div : number_mul)(product, product, x);
        fmpz_set_si(exponent, n);
        number_pow(power, x, exponent);
        expect(number_equal(power, product), "x^y", x, form_value(form_si(n)));
    }
}

static void signs_multiply(void **state) {
    (void)state;
    Number *z = number_scratch(1);
    for (int i = 0; i < CASES; i++) {
        const Number *x = random_operand();
        const Number *y = random_operand();
        number_mul(z, x, y);
        expect(number_sign(z) == number_sign(x) * number_sign(y), "the sign of x*y", x, y);
        expect((number_sign(x) == 0) == number_is_zero(x), "the sign of x", x, y);
    }
}

static void a_floor_is_less_than_one_below(void **state) {
    (void)state;
    fmpz *floor = integer_scratch(1);
    for (int i = 0; i < CASES; i++) {
        const Number *x = random_operand();
        number_floor(floor, x);
        const Form *y = form_fmpz(floor);
        expect(number_compare(form_value(y), x) <= 0 &&
                   number_compare(x, form_value(form_add_si(y, 1))) < 0,
               "y <= x < y + 1", x, form_value(y));
    }
}

static void roots_of_squares_alone_are_found(void **state) {
    (void)state;
    Number *square = number_scratch(3);
    Number *root = square + 1;
    Number *size = square + 2;
    for (int i = 0; i < CASES; i++) {
        const Number *x = random_operand();
        number_mul(square, x, x);
        (number_sign(x) < 0 ? number_neg : number_set)(size, x);
        expect(number_sqrt(root, square) && number_equal(root, size), "sqrt(y) == abs(x)", x,
               square);
        number_add(square, square, square);
        expect(number_is_zero(x) || !number_sqrt(root, square), "no root of y", x, square);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(phi_is_the_positive_root),
        SEEDED_TEST(operations_undo_each_other_in_place),
        SEEDED_TEST(conjugation_respects_products),
        SEEDED_TEST(powers_are_repeated_products),
        SEEDED_TEST(signs_multiply),
        SEEDED_TEST(a_floor_is_less_than_one_below),
        SEEDED_TEST(roots_of_squares_alone_are_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
