#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "algebra/memory.h"
#include "algebra/parallel.h"

enum { BRANCHES = 3, MOST_THREADS = 7 };

typedef struct {
    Job job;
    unsigned depth;
    unsigned leaves, share;
} Tree;

static void count_leaves(Job *job) {
    Tree *tree = (Tree *)job;
    tree->share = parallel_threads();
    if (tree->depth == 0) {
        tree->leaves++;
        return;
    }
    Tree branches[BRANCHES];
    Job *jobs[BRANCHES];
    for (size_t i = 0; i < BRANCHES; i++) {
        branches[i] = (Tree){.job = {count_leaves}, .depth = tree->depth - 1};
        jobs[i] = &branches[i].job;
    }
    parallel_run(jobs, BRANCHES);
    for (size_t i = 0; i < BRANCHES; i++)
        tree->leaves += branches[i].leaves;
}

static void nested_jobs_run_once_each(void **state) {
    (void)state;
    for (unsigned threads = 1; threads <= MOST_THREADS; threads++) {
        parallel_set_threads(threads);
        Tree tree = {.job = {count_leaves}, .depth = 4};
        parallel_run((Job *const[]){&tree.job}, 1);
        assert_int_equal(tree.leaves, 81);
        assert_int_equal(parallel_threads(), threads);
    }
}

static void jobs_share_the_threads(void **state) {
    (void)state;
    parallel_set_threads(6);
    Tree first = {.job = {count_leaves}};
    Tree second = first;
    parallel_run((Job *const[]){&first.job, &second.job}, 2);
    assert_int_equal(first.share, 3);
    assert_int_equal(second.share, 3);
    parallel_set_threads(0);
    assert_true(parallel_threads() >= 1);
}

static void check_product(const mpz_t x, const mpz_t y) {
    mpz_t expected, product;
    mpz_inits(expected, product, NULL);
    mpz_mul(expected, x, y);
    mpz_set(product, x);
    parallel_mul(product, product, y);
    assert_int_equal(mpz_cmp(product, expected), 0);
    mpz_set(product, y);
    parallel_mul(product, x, product);
    assert_int_equal(mpz_cmp(product, expected), 0);
    mpz_clears(expected, product, NULL);
}

static void products_agree_with_gmp(void **state) {
    (void)state;
    const size_t limbs[] = {0, 1, 100, PARALLEL_MIN_LIMBS, 2 * PARALLEL_MIN_LIMBS + 1};
    gmp_randstate_t random;
    gmp_randinit_default(random);
    mpz_t x, y;
    mpz_inits(x, y, NULL);
    for (size_t round = 0; round < 4 * COUNT_OF(limbs) * COUNT_OF(limbs); round++) {
        parallel_set_threads(2 + round % 4);
        mpz_rrandomb(x, random, GMP_NUMB_BITS * limbs[round % COUNT_OF(limbs)]);
        mpz_rrandomb(y, random, GMP_NUMB_BITS * limbs[round / COUNT_OF(limbs) % COUNT_OF(limbs)]);
        if (round % 3 == 0)
            mpz_neg(x, x);
        if (round % 7 < 3)
            mpz_neg(y, y);
        check_product(x, y);
    }
    /* Whole pieces of a power of two are zero. */
    mpz_ui_pow_ui(x, 2, 5 * GMP_NUMB_BITS * PARALLEL_MIN_LIMBS);
    check_product(x, y);
    check_product(y, y);
    mpz_clears(x, y, NULL);
    gmp_randclear(random);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_jobs_run_once_each),
        cmocka_unit_test(jobs_share_the_threads),
        cmocka_unit_test(products_agree_with_gmp),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
