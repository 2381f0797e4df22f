/* An explanation shows what the route really did, and ends in the result. The facts are checked
 * here, and not the wording round them. */
#include <string.h>

#include "tests/unit/support/calculator.h"

#include "tests/unit/support/harness.h"

/* The facts must come in this order. */
static void expect_steps(const char *statement, const char *const *facts) {
    const char *steps = answer("explain %s", statement);
    const char *rest = steps;
    for (; *facts; facts++) {
        const char *found = strstr(rest, *facts);
        if (found)
            rest = found;
        else
            fail_msg("'%s' is missing from\n%s", *facts, steps);
    }
    const char *last = strrchr(steps, '\n');
    assert_string_equal(last ? last + 1 : "", answer("%s", statement));
}

#define EXPECT_STEPS(statement, ...) expect_steps(statement, (const char *[]){__VA_ARGS__, NULL})

static void q2_shows_its_deltas_and_values(void **state) {
    (void)state;
    EXPECT_STEPS("closed(sum(k=0..10, F[k]^2))", "x = 1", "route: q2", "a = 0, b = 1, c = 0, d = 1",
                 "(1.5)", "D1 = -1", "D2 = 4", "Q2(1, 0) = 0", "Q2(1, 11) = -4895");
    EXPECT_STEPS("sum(k=0..n, 3^k*k^2*F[1+2*k]*L[2+3*k])", "x = 3", "a = 1, b = 2, c = 2, d = 3",
                 "(1.7)", "D1 = -41");
}

static void a_singular_weight_shows_its_limit(void **state) {
    (void)state;
    EXPECT_STEPS("sum(k=0..1000, (-1)^k*G[k]*H[k])", "x = -1", "D1 = 5", "D2 = 0", "limit");
    assert_null(strstr(answer("explain sum(k=0..1000, G[k]*H[k])"), "limit"));
}

static void each_route_is_named(void **state) {
    (void)state;
    EXPECT_STEPS("closed(sum(k=0..5, F[k]^3))", "route: cubic", "(3.1)");
    EXPECT_STEPS("sum(k=0..n, G[2*k]*H[2*k]*K[2*k])", "route: cubic", "(3.4)");
    EXPECT_STEPS("sum(k=0..n, binomial(n, k)*F[k])", "route: binomial", "t^2 - 3*t + 1");
    EXPECT_STEPS("sum(k=0..inf, F[k]/2^k)", "route: series", "t^2 - t - 1", "1/2", "1/phi");
    EXPECT_STEPS("sum(k=0..n, Pell[k])", "route: general");
}

static void the_direct_route_gives_its_reason(void **state) {
    (void)state;
    EXPECT_STEPS("sum(k=0..3, F[k])", "route: direct", "quicker");
    EXPECT_STEPS("direct(sum(k=0..3, F[k]))", "route: direct", "as asked");
    EXPECT_STEPS("sum(k=1..5000, floor(5000/k))", "route: direct", "no closed form");
}

static void proofs_show_their_argument(void **state) {
    (void)state;
    EXPECT_STEPS("prove F[2*n] == F[n]*L[n]", "Binet", "phi^(2*n)");
    EXPECT_STEPS("prove floor(n/2) + floor((n+1)/2) == n", "2*n", "2*n + 1");
    EXPECT_STEPS("prove sum(k=1..n, k*k!) == (n+1)! - 1", "induction", "base case", "step");
    EXPECT_STEPS("prove F[n] == L[n]", "one point");
}

static void huge_numbers_are_elided_in_the_steps(void **state) {
    (void)state;
    const char *steps = answer("explain digits(sum(k=0..10^5, F[k]^2))");
    assert_non_null(strstr(steps, "route: q2"));
    assert_true(strlen(steps) < 2000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(q2_shows_its_deltas_and_values),
        SEEDED_TEST(a_singular_weight_shows_its_limit),
        SEEDED_TEST(each_route_is_named),
        SEEDED_TEST(the_direct_route_gives_its_reason),
        SEEDED_TEST(proofs_show_their_argument),
        SEEDED_TEST(huge_numbers_are_elided_in_the_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
