#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "algebra/context.h"
#include "algebra/decimal.h"
#include "algebra/limits.h"
#include "algebra/parallel.h"

/* Last, since its macro `fail` would hide the runtime's function. */
#include <cmocka.h>

static Number *fraction(slong above, ulong below) {
    Number *x = number_scratch(1);
    fmpq_set_si(x->a, above, below);
    return x;
}

static Number *power(const Number *base, slong exponent) {
    Number *x = number_scratch(1);
    fmpz *count = integer_scratch(1);
    fmpz_set_si(count, exponent);
    number_pow(x, base, count);
    return x;
}

static Number *plus(const Number *x, const Number *y) {
    Number *sum = number_scratch(1);
    number_add(sum, x, y);
    return sum;
}

static Number *phi(void) {
    Number *x = number_scratch(1);
    number_set_phi(x);
    return x;
}

static void check_integer(const fmpz_t x) {
    const char *expected = fmpz_get_str(SCRATCH(char, fmpz_sizeinbase(x, 10) + 2), 10, x);
    const int sign = fmpz_sgn(x) < 0;
    const size_t length = strlen(expected);
    assert_int_equal(strcmp(decimal_integer(x), expected), 0);
    assert_int_equal(decimal_count(x), length - sign);
    if (length - sign > 23)
        expected = text_format("%.*s...%s", sign + 10, expected, expected + length - 10);
    assert_string_equal(decimal_ends(x, 23), expected);
}

static void integers_round_powers_of_ten(void **state) {
    (void)state;
    const slong exponents[] = {0, 1, 18, 19, 20, 22, 23, 24, 500, 40000, 170001};
    for (size_t i = 0; i < COUNT_OF(exponents); i++) {
        for (slong offset = -1; offset <= 1; offset++) {
            parallel_set_threads((unsigned)(3 + 2 * offset + i % 2));
            fmpz *x =
                fmpq_numref(plus(power(fraction(10, 1), exponents[i]), fraction(offset, 1))->a);
            check_integer(x);
            fmpz_neg(x, x);
            check_integer(x);
        }
    }
}

static void integers_with_no_pattern(void **state) {
    (void)state;
    for (slong exponent = 1; exponent < 400000; exponent = exponent * 3 / 2 + 1) {
        parallel_set_threads((unsigned)(1 + exponent % 7));
        check_integer(fmpq_numref(power(fraction(-7, 1), exponent)->a));
    }
}

static void approximations_are_valid_input(void **state) {
    (void)state;
    assert_string_equal(decimal_approximation(fraction(0, 1), 5), "0");
    assert_string_equal(decimal_approximation(fraction(2, 3), 5), "0.66667");
    assert_string_equal(decimal_approximation(fraction(-25, 2), 4), "-12.50");
    assert_string_equal(decimal_approximation(fraction(123, 1), 3), "123");
    assert_string_equal(decimal_approximation(fraction(1234, 1), 3), "1.23e3");
    assert_string_equal(decimal_approximation(fraction(1234, 1), 1), "1e3");
    assert_string_equal(decimal_approximation(fraction(1, 80000), 3), "0.0000125");
    assert_string_equal(decimal_approximation(fraction(-1, 800000), 3), "-1.25e-6");
    assert_string_equal(decimal_approximation(phi(), 12), "1.61803398875");
}

static void ties_go_to_even(void **state) {
    (void)state;
    assert_string_equal(decimal_approximation(fraction(1, 8), 2), "0.12");
    assert_string_equal(decimal_approximation(fraction(-3, 8), 2), "-0.38");
    assert_string_equal(decimal_approximation(fraction(1999, 200), 3), "10.0");
    assert_string_equal(decimal_approximation(fraction(9995, 1), 3), "1.00e4");
}

static void near_ties_are_decided_exactly(void **state) {
    (void)state;
    Number *psi = phi();
    number_conjugate(psi, psi);
    const Number *tie = fraction(1, 8);
    assert_string_equal(decimal_approximation(plus(tie, power(fraction(3, 1), -900)), 2), "0.13");
    assert_string_equal(decimal_approximation(plus(tie, power(psi, 1000)), 2), "0.13");
    assert_string_equal(decimal_approximation(plus(tie, power(psi, 1001)), 2), "0.12");
}

static void huge_tiny_and_cancelling(void **state) {
    (void)state;
    Number *term = number_scratch(1);
    fmpz_fib_ui(fmpq_numref(term->a), 1000);
    assert_string_equal(decimal_approximation(term, 5), "4.3467e208");
    assert_string_equal(decimal_approximation(power(phi(), -1000), 8), "1.0288682e-209");
    assert_string_equal(decimal_approximation(power(fraction(1, 2), 1000000), 6),
                        "1.01003e-301030");
}

static void rounding_gives_the_same_digits(void **state) {
    (void)state;
    Number *x = fraction(-2, 3);
    decimal_round(x, x, 3);
    assert_true(number_equal(x, fraction(-667, 1000)));
    decimal_round(x, power(phi(), 30), 2);
    assert_true(number_equals_si(x, 1900000));
}

static void too_many_digits_are_refused(void **state) {
    (void)state;
    Trap trap;
    TRY(trap) {
        decimal_approximation(fraction(1, 3), (size_t)DEFAULT_MAX_DIGITS * 2);
        trap_close(&trap);
        fail_msg("%s", "no refusal");
    }
    assert_int_equal(context()->fault.kind, FAULT_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_round_powers_of_ten),
        cmocka_unit_test(integers_with_no_pattern),
        cmocka_unit_test(approximations_are_valid_input),
        cmocka_unit_test(ties_go_to_even),
        cmocka_unit_test(near_ties_are_decided_exactly),
        cmocka_unit_test(huge_tiny_and_cancelling),
        cmocka_unit_test(rounding_gives_the_same_digits),
        cmocka_unit_test(too_many_digits_are_refused),
    };
    context_open(DEFAULT_MAX_DIGITS);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    context_close();
    return failures;
}
