/* Forms are canonical, so the laws of a field must hold as plain equality. */
#include "algebra/atoms.h"
#include "algebra/convert.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "tests/unit/support/forms.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 150 };

static const Form *random_quotient(void) {
    const Form *top = random_polynomial();
    return form_div(top, random_divisor());
}

static const char *both(const Form *u, const Form *v) {
    return text_format("%s and %s", form_text(u), form_text(v));
}

static void squares_of_the_root_and_of_signs(void **state) {
    (void)state;
    const Form *sign = form_sign(named("n"));
    assert_true(form_is_si(form_mul(form_root5(), form_root5()), 5));
    assert_true(form_is_si(form_mul(sign, sign), 1));
    assert_true(form_is_si(form_mul(form_phi(), form_psi()), -1));
    assert_false(form_is_regular(form_add_si(sign, 1)));
    assert_true(form_is_regular(form_add_si(sign, 2)));
}

static void products_distribute(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Form *u = random_quotient();
        const Form *v = random_polynomial();
        const Form *w = random_polynomial();
        const Form *gap =
            form_sub(form_mul(u, form_add(v, w)), form_add(form_mul(w, u), form_mul(v, u)));
        expect_equal_forms(gap, form_si(0), text_format("%s, %s", form_text(u), both(v, w)));
    }
}

static void what_cancels_leaves_no_trace(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Form *u = random_polynomial();
        const Form *v = random_polynomial();
        const Form *same = form_sub(form_add(v, u), v);
        expect_equal_forms(same, u, both(u, v));
        assert_int_equal(form_hash(same), form_hash(u));
        v = random_divisor();
        expect_equal_forms(form_sub(form_div(form_mul(u, v), v), u), form_si(0), both(u, v));
    }
}

static void division_by_zero_is_a_fault(void **state) {
    (void)state;
    Trap trap;
    TRY(trap) {
        (void)form_div(named("x"), form_si(0));
        trap_close(&trap);
        fail_msg("%s", "x/0 has a value");
    }
    assert_int_equal(context()->fault.kind, FAULT_UNDEFINED);
}

static void substitution_respects_products(void **state) {
    (void)state;
    const Expr *x = expr_symbol("x");
    for (int i = 0; i < CASES; i++) {
        const Form *u = random_polynomial();
        const Form *v = random_polynomial();
        const Form *value = form_add(named("y"), random_number());
        const Form *whole = form_substitute(form_mul(u, v), x, value);
        assert_false(form_depends(whole, x));
        expect_equal_forms(whole,
                           form_mul(form_substitute(u, x, value), form_substitute(v, x, value)),
                           text_format("%s at x = %s", both(u, v), form_text(value)));
    }
}

static void factors_multiply_back(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Form *u = random_divisor();
        u = form_mul(form_pow_si(u, 2), random_divisor());
        const Factorization factors = form_factor(u);
        const Form *product = factors.unit;
        EACH (f, factors.powers) {
            const Power power = factors.powers.items[f];
            product = form_mul(product, form_pow_si(power.base, power.exponent));
        }
        expect_equal_forms(product, u, "its factors");
    }
}

static void every_layout_keeps_the_value(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const Form *u = random_quotient();
        for (Arrangement a = LAYOUT_COMPACT; a <= LAYOUT_FACTORED; a++) {
            const Form *again = form_of(layout_form(u, (Layout){.arrangement = a}));
            expect_equal_forms(form_sub(again, u), form_si(0), both(u, again));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(squares_of_the_root_and_of_signs), SEEDED_TEST(products_distribute),
        SEEDED_TEST(what_cancels_leaves_no_trace),     SEEDED_TEST(division_by_zero_is_a_fault),
        SEEDED_TEST(substitution_respects_products),   SEEDED_TEST(factors_multiply_back),
        SEEDED_TEST(every_layout_keeps_the_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
