/* The canonical spellings of powers, terms and floors keep their values, near zero and far off. */
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/convert.h"
#include "algebra/evaluate.h"
#include "algebra/sequence.h"
#include "tests/unit/support/forms.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 200, FAR = 3 * NEAR_OFFSET };

static const Form *at_n(const Form *x, long n) {
    return form_resolve_far(form_substitute(x, expr_symbol("n"), form_si(n)));
}

static const Form *times_n_plus(long slope, long offset) {
    return form_add_si(form_mul_si(named("n"), slope), offset);
}

static const Expr *list_of(slong first, slong second) {
    return expr_pair(EXPR_LIST, expr_si(first), expr_si(second));
}

/* S[n] = p*S[n-1] + q*S[n-2], from 3 and 7, stepped one index at a time in either direction. */
static void check_terms(slong p, slong q, slong direction) {
    const Sequence *sequence = sequence_linear("S", list_of(p, q), list_of(3, 7), 0);
    const Form *here = form_si(3);
    const Form *next = form_si(7);
    for (slong i = 0; FLINT_ABS(i) < FAR; i += direction) {
        const char *place = text_format("the rule %ld, %ld at %ld", (long)p, (long)q, (long)i);
        expect_equal_forms(form_resolve_far(form_term(sequence, form_si(i))), here, place);
        expect_equal_forms(at_n(form_term(sequence, times_n_plus(1, i - 5)), 5), here, place);
        const Form *before = form_div_si(form_sub(next, form_mul_si(here, p)), q);
        const Form *after = form_add(form_mul_si(next, p), form_mul_si(here, q));
        const Form *kept = direction > 0 ? next : here;
        here = direction > 0 ? kept : before;
        next = direction > 0 ? after : kept;
    }
}

static void terms_across_every_anchor(void **state) {
    (void)state;
    for (slong direction = -1; direction <= 1; direction += 2) {
        check_terms(1, 1, direction);
        check_terms(1, 2, direction);
    }
}

static void the_rule_holds_across_anchors(void **state) {
    (void)state;
    const Sequence *lucas = sequence_lucas();
    for (long i = -FAR; i < FAR; i += 5) {
        const Form *sum = form_add(form_term(lucas, times_n_plus(1, i)),
                                   form_term(lucas, times_n_plus(1, i + 1)));
        const Form *gap = form_sub(sum, form_term(lucas, times_n_plus(1, i + 2)));
        if (!form_is_zero(form_resolve_far(form_normal(gap, (Domain){0}))))
            fail_msg("at the offset %ld, %s is not zero", i, form_text(gap));
    }
}

static void powers_keep_their_values(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Form *base = random_number();
        const long slope = random_between(-3, 3);
        const long offset = random_between(-FAR, FAR);
        const long n = random_between(-4, 4);
        if (!form_is_zero(base))
            expect_equal_forms(
                at_n(form_power(base, times_n_plus(slope, offset)), n),
                form_pow_si(base, slope * n + offset),
                text_format("(%s)^(%ld*n + %ld) at %ld", form_text(base), slope, offset, n));
    }
}

static void equal_powers_are_spelled_alike(void **state) {
    (void)state;
    const Form *n = named("n");
    expect_equal_forms(form_mul(form_power(form_si(-2), n), form_power(form_si(6), n)),
                       form_power(form_si(-12), n), "primes");
    expect_equal_forms(form_mul(form_power(form_phi(), n), form_power(form_psi(), n)), form_sign(n),
                       "units");
    expect_equal_forms(form_sign(form_add(form_mul(n, n), times_n_plus(2, 1))),
                       form_neg(form_sign(n)), "parity");
}

static void floors_keep_their_values(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const long slope = random_between(-7, 7);
        const long offset = random_between(-20, 20);
        const long divisor = random_between(1, 6);
        const Form *quotient = form_div_si(times_n_plus(slope, offset), divisor);
        for (long n = -6; n <= 6; n++) {
            const long top = slope * n + offset;
            expect_equal_forms(at_n(form_floor(quotient), n),
                               form_si(top / divisor - (top % divisor < 0)),
                               text_format("%s at %ld", form_text(quotient), n));
        }
    }
}

static void binet_and_single_terms_keep_a_products_value(void **state) {
    (void)state;
    for (int i = 0; i < CASES / 4; i++) {
        const Form *product = form_si(1);
        for (long factors = random_between(1, 4); factors > 0; factors--) {
            const Sequence *sequence =
                random_between(0, 1) ? sequence_fibonacci() : sequence_lucas();
            const long slope = random_between(-3, 3);
            product =
                form_mul(product, form_term(sequence, times_n_plus(slope, random_between(-9, 9))));
        }
        const long n = random_between(-9, 9);
        const char *place = text_format("%s at %ld", form_text(product), n);
        expect_equal_forms(at_n(form_binet(product), n), at_n(product, n), place);
        expect_equal_forms(at_n(form_linearize(product, REACH_ALL), n), at_n(product, n), place);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(terms_across_every_anchor),
        SEEDED_TEST(the_rule_holds_across_anchors),
        SEEDED_TEST(powers_keep_their_values),
        SEEDED_TEST(equal_powers_are_spelled_alike),
        SEEDED_TEST(floors_keep_their_values),
        SEEDED_TEST(binet_and_single_terms_keep_a_products_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
