/* `mod` reduces inside terms, powers and closed forms, and must agree with the exact value. */
#include "tests/unit/support/calculator.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 300 };

/* Most share a prime with a denominator of some closed form. */
#define SOME_MODULUS "{1|2|4|5|10|11|25|30|1024|6655|10^9|1000000007|2^64|2^89-1|{#2,200}}"

/* An assignment computes the exact value at once. A value with no residue is an error both ways. */
static void check_residues(const char *pattern) {
    answer(OTHER_RULES "; G = seq(3, 7); H = seq(2, 5); K = seq(1/2, 4)");
    int defined = 0;
    for (int i = 0; i < CASES; i++) {
        answer("n = %s", random_text("{#257,420}"));
        const char *value = random_text(pattern);
        const char *modulus = random_text(SOME_MODULUS);
        answer("exact = direct(%s)", value);
        const Reply witness = ask("mod(exact, %s)", modulus);
        expect_same(ask("mod(closed(%s), %s) where n = %s", value, modulus, answer("n")), witness);
        defined += !witness.failed;
    }
    assert_true(2 * defined > CASES);
}

#define FAR_TERM "{F|L|G|K|Pell|Jacobsthal|Tribonacci|Twice|Half|Leonardo}[{|-}{#1,40}*n+{#0,9}]"

static void terms_and_powers(void **state) {
    (void)state;
    check_residues(FAR_TERM "{+|-|*}{" FAR_TERM "|({#-6,6}/{1|1|2|3})^(30*n)|n!}");
}

static void quotients_whose_divisor_has_no_inverse(void **state) {
    (void)state;
    check_residues("{F[{#2,5}*60*n]/F[60*n]|(L[30*n]^2-4)/5|F[300*n]/{#2,400}|6^(50*n)/4^(20*n)}");
}

static void sums(void **state) {
    (void)state;
    check_residues("sum(k={0|1|-7}..n, " SOME_POWER "*" SOME_POLYNOMIAL "*" SOME_TERM
                   "{|*" SOME_FIBONACCI_TERM "})");
}

static void binomial_sums(void **state) {
    (void)state;
    check_residues("sum(k=0..n, binomial(n, {k|k|2*k+1})*" SOME_POWER "*{1|k|k^2}*" SOME_TERM ")");
}

/* No exact value exists to compare with, but one more term must make just that difference. */
static void astronomical_sums_grow_by_their_terms(void **state) {
    (void)state;
    answer("G = seq(3, 7); H = seq(2, 5); K = seq(-1, 4)");
    for (int i = 0; i < CASES / 3; i++) {
        const char *body = random_text("({1|-1|2|-3})^k*" SOME_POLYNOMIAL "*" SOME_FIBONACCI_TERM
                                       "*{1|Pell[k]|Tribonacci[k]|" SOME_FIBONACCI_TERM "}");
        const char *point = random_text("n = 10^{#18,60} + {#0,99}, m = " SOME_MODULUS);
        expect_same(ask("mod(mod(sum(k=0..n, %s), m) - mod(sum(k=0..n-1, %s), m), m) where %s",
                        body, body, point),
                    (Reply){.input = body,
                            .output = answer("mod(%s, m) where %s, k = n", body, point),
                            .errors = ""});
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(terms_and_powers),
        SEEDED_TEST(quotients_whose_divisor_has_no_inverse),
        SEEDED_TEST(sums),
        SEEDED_TEST(binomial_sums),
        SEEDED_TEST(astronomical_sums_grow_by_their_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
