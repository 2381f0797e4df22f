#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "algebra/context.h"
#include "algebra/far.h"
#include "algebra/limits.h"
#include "algebra/number.h"
#include "algebra/parallel.h"

/* Last, since its macro `fail` would hide the runtime's function. */
#include <cmocka.h>

static void check_fibonacci(const fmpz_t x, const fmpz_t y, ulong n) {
    fmpz *expected = integer_scratch(1);
    fmpz *value = integer_scratch(1);
    fmpz_fib_ui(expected, n);
    fmpz_fib_ui(value, n + 1);
    fmpz_sub(value, value, expected);
    fmpz_mul(expected, expected, x);
    fmpz_addmul(expected, value, y);
    fmpz_set(value, x);
    far_fibonacci(value, value, y, n);
    if (!fmpz_equal(value, expected))
        fail_msg("wrong at n = %lu", (unsigned long)n);
}

static void fibonacci_combinations(void **state) {
    (void)state;
    fmpz *weights = integer_scratch(4);
    fmpz_set_si(weights + 1, 3);
    fmpz_set_si(weights + 2, -7);
    fmpz_fac_ui(weights + 3, 1000);
    for (ulong i = 0; i < 8; i++) {
        for (size_t pair = 0; pair < 16; pair++) {
            check_fibonacci(weights + pair / 4, weights + pair % 4, i);
            check_fibonacci(weights + pair / 4, weights + pair % 4, 20000 + i);
        }
        check_fibonacci(weights + 2, weights + i % 4, 2300000 + i);
    }
}

static const fmpz *random_integers(slong count, ulong spread, gmp_randstate_t random) {
    fmpz *integers = integer_scratch((size_t)count);
    for (slong i = 0; i < count; i++)
        fmpz_set_si(integers + i, (slong)gmp_urandomm_ui(random, 2 * spread + 1) - (slong)spread);
    return integers;
}

static void check_terms(const fmpz *rule, const fmpz *seeds, slong order, slong n, slong count) {
    const PoolMark mark = pool_mark();
    fmpz *terms = integer_scratch((size_t)(n + count + order));
    for (slong i = 0; i < n + count; i++) {
        if (i < order)
            fmpz_set(terms + i, seeds + i);
        for (slong j = 0; i >= order && j < order; j++)
            fmpz_addmul(terms + i, rule + j, terms + i - 1 - j);
    }
    fmpz *values = integer_scratch((size_t)count);
    fmpz_set_si(values, 99);
    far_terms(values, count, rule, seeds, order, (ulong)n);
    for (slong i = 0; i < count; i++)
        if (!fmpz_equal(values + i, terms + n + i))
            fail_msg("wrong at order %ld, n = %ld + %ld", (long)order, (long)n, (long)i);
    pool_release(mark);
}

static void terms_agree_with_stepping(void **state) {
    (void)state;
    gmp_randstate_t random;
    gmp_randinit_default(random);
    for (slong round = 0; round < 600; round++) {
        const slong order = 1 + round % 15;
        check_terms(random_integers(order, 2, random), random_integers(order, 3, random), order,
                    (slong)gmp_urandomm_ui(random, 300), round % 2 ? 1 : 1 + round % 23);
    }
    check_terms(random_integers(700, 9, random), random_integers(700, 3, random), 700, 1501, 1);
    gmp_randclear(random);
}

static void long_terms_agree_with_stepping(void **state) {
    (void)state;
    gmp_randstate_t random;
    gmp_randinit_default(random);
    for (slong order = 1; order <= 4; order++) {
        fmpz *rule = integer_scratch((size_t)order);
        fmpz_fac_ui(rule, 300);
        fmpz_sub_ui(rule + order - 1, rule + order - 1, 5);
        const fmpz *seeds = random_integers(order, 1000, random);
        check_terms(rule, seeds, order, 300 + order, 1);
        check_terms(rule, seeds, order, 300 + order, 3);
    }
    gmp_randclear(random);
}

static void cubes_at_the_largest_index(void **state) {
    (void)state;
    const fmpz rule[] = {4, -6, 4, -1};
    const fmpz seeds[] = {0, 1, 8, 27};
    fmpz *value = integer_scratch(1);
    fmpz *cube = integer_scratch(1);
    far_terms(value, 1, rule, seeds, 4, UWORD_MAX);
    fmpz_set_ui(cube, UWORD_MAX);
    fmpz_pow_ui(cube, cube, 3);
    assert_true(fmpz_equal(value, cube));
}

static void products_in_place(void **state) {
    (void)state;
    fmpz *x = integer_scratch(3);
    fmpz_fib_ui(x, 2000000);
    fmpz_fib_ui(x + 1, 700000);
    fmpz_neg(x + 1, x + 1);
    fmpz_mul(x + 2, x, x + 1);
    far_mul(x, x, x + 1);
    assert_true(fmpz_equal(x, x + 2));
    fmpz_zero(x + 1);
    far_mul(x, x, x + 1);
    assert_true(fmpz_is_zero(x));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fibonacci_combinations),
        cmocka_unit_test(terms_agree_with_stepping),
        cmocka_unit_test(long_terms_agree_with_stepping),
        cmocka_unit_test(cubes_at_the_largest_index),
        cmocka_unit_test(products_in_place),
    };
    context_open(DEFAULT_MAX_DIGITS);
    parallel_set_threads(3);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    context_close();
    return failures;
}
