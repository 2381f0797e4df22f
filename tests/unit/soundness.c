/* Claims that are true by construction must be proved. Spoiled, they must be refuted, at a point
 * where the two sides do differ. */
#include <string.h>

#include "tests/unit/support/calculator.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 5 };

typedef struct {
    const char *left, *right, *domain;
} Equation;

static const char *verdict_on(Equation claim) {
    return answer("prove %s == %s %s", claim.left, claim.right, claim.domain);
}

static void expect_verdict(Equation claim, const char *verdict, const char *word) {
    if (!starts_with(verdict, word))
        fail_msg("%s == %s %s\n  %s", claim.left, claim.right, claim.domain, verdict);
}

static void check_counterexample(Equation claim, const char *verdict) {
    const char *point = text_before(text_after(verdict, "false at "), ": left is ");
    const char *left = answer("direct(%s) where %s", claim.left, point);
    const char *right = answer("direct(%s) where %s", claim.right, point);
    assert_string_not_equal(left, right);
    expect_verdict(claim, verdict,
                   text_format("false at %s: left is %s, right is %s", point, left, right));
}

/* Trying the first few values would miss each of these, or floating point would. */
#define SOME_FLAW                                                                                  \
    "{delta(n, {#120,300})|binomial(n, {#30,60})*binomial(n+9, "                                   \
    "9)|1/10^40|floor(abs(n)/{#120,300})|"                                                         \
    "if(n > {#120,300}, 1, 0)}"

/* A far flaw in a claim with the stride m may stay unknown: its closed form has poles. */
static void check_claim(Equation claim) {
    expect_verdict(claim, verdict_on(claim), "proved");
    claim.right = text_format("%s + %s", claim.right, random_text(SOME_FLAW));
    const char *verdict = verdict_on(claim);
    if (strstr(claim.left, "m*k") && starts_with(verdict, "unknown"))
        return;
    expect_verdict(claim, verdict, "false");
    check_counterexample(claim, verdict);
}

/* Defines f(k) at random for each case, and checks a law that holds for every f. */
static void check_law(const char *function, Equation law) {
    answer(OTHER_RULES);
    for (int i = 0; i < CASES; i++) {
        const char *body = random_text(function);
        /* In the claim itself, so that a failure shows it. */
        Equation claim = law;
        claim.left = text_format("(%s where f(k) = %s)", law.left, body);
        claim.right = text_format("(%s where f(k) = %s)", law.right, body);
        check_claim(claim);
    }
}

#define SOME_FUNCTION "{x^k|" SOME_POWER "|" SOME_POWER "}*{1|k|k^2}*" SOME_TERM

static void telescoping_sums(void **state) {
    (void)state;
    check_law(SOME_FUNCTION "{|*" SOME_FIBONACCI_TERM "}",
              (Equation){"sum(k=0..n, f(k+1) - f(k))", "f(n+1) - f(0)", ""});
}

static void telescoping_sums_with_symbolic_strides(void **state) {
    (void)state;
    check_law("{1|(-1)^k|(-1)^(m*k)|k}*{F|L|G|Pell}[m*k+{#0,3}]",
              (Equation){"sum(k=0..n, f(k+1) - f(k))", "f(n+1) - f(0)", ""});
}

static void telescoping_sums_without_a_closed_form(void **state) {
    (void)state;
    check_law("{1|(-1)^k|k|F[k]}/{F[k+{#1,4}]|L[k]|(k+{#1,4})|Pell[k+1]|k!}",
              (Equation){"sum(k=0..n, f(k+1) - f(k))", "f(n+1) - f(0)", ""});
}

static void telescoping_products(void **state) {
    (void)state;
    check_law("{F[k+{#1,4}]|L[2*k]|(k+{#1,4})|Pell[k+1]}",
              (Equation){"prod(k=0..n, f(k+1)/f(k))", "f(n+1)/f(0)", ""});
}

static void sums_read_backwards(void **state) {
    (void)state;
    check_law(SOME_FUNCTION, (Equation){"sum(k=0..n, f(k))", "sum(k=0..n, f(n-k))", "for n >= -5"});
}

static void sums_split_by_parity(void **state) {
    (void)state;
    check_law(SOME_FUNCTION,
              (Equation){"sum(k=0..n, f(k))",
                         "sum(k=0..floor(n/2), f(2*k)) + sum(k=1..ceil(n/2), f(2*k-1))",
                         "for n >= 0"});
}

static void pascals_rule_under_a_sum(void **state) {
    (void)state;
    check_law(SOME_FUNCTION,
              (Equation){"sum(k=0..n+1, binomial(n+1, k)*f(k))",
                         "sum(k=0..n, binomial(n, k)*(f(k) + f(k+1)))", "for n >= 0"});
}

static void nested_sums_counted_by_column(void **state) {
    (void)state;
    check_law(SOME_FUNCTION,
              (Equation){"sum(i=0..n, sum(k=0..i, f(k)))", "sum(k=0..n, (n-k+1)*f(k))", ""});
}

static void addition_formulas(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const char *name = random_text("{F|L|G|H}");
        const char *u = random_text("({#-3,3}*n+{#-2,2}*m+{#-9,9})");
        const char *v = random_text("({n|2*n|-n|m*n|n^2}+{#-9,9})");
        const char *factor = random_text("{1|L[n]|K[n-m]|x^n|(-1)^floor(n/2)|Pell[n]}");
        check_claim((Equation){
            text_format("%s*%s[%s+%s]", factor, name, u, v),
            text_format("%s*(F[%s-1]*%s[%s] + F[%s]*%s[%s+1])", factor, u, name, v, u, name, v),
            "for n >= -9"});
    }
}

/* The formula of a geometric sum says nothing where its ratio is 1, however far out that is. */
static void a_pole_hides_no_counterexample(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const long far = random_between(150, 5000);
        const Equation claim = {
            text_format("sum(k=0..n, (m-%ld)^k)", far - 1),
            text_format("if(m == %ld, n, ((m-%ld)^(n+1) - 1)/(m-%ld))", far, far - 1, far), ""};
        const char *verdict = verdict_on(claim);
        expect_verdict(claim, verdict, "false");
        check_counterexample(claim, verdict);
    }
}

/* Whether these can be refuted is left open, since the flaw is hard to find. */
static void hidden_flaws_are_never_proved(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const char *flaw = random_text("{delta(n^2, {#1000,9999}^2)|delta(F[n], F[{#500,999}])|"
                                       "(gcd(n^2+1, 1000033) - 1)|delta(2^n, 2^{#500,999})|"
                                       "delta(mod(n, 10007), {#3000,7000})|floor(F[n]^2/10^999)}");
        const Equation claim = {"sum(k=0..n, F[k])", text_format("F[n+2] - 1 + %s", flaw), ""};
        const char *verdict = verdict_on(claim);
        if (!starts_with(verdict, "unknown"))
            expect_verdict(claim, verdict, "false");
    }
}

/* A test that is proved must hold at each n of a long range. One that is refuted must fail. */
static void check_tests(const char *pattern, int count) {
    int proved = 0;
    int refuted = 0;
    for (int i = 0; i < count; i++) {
        const char *test = random_text(pattern);
        const long low = random_between(0, 1) ? random_between(0, 30) : -random_between(1, 30);
        const char *verdict = answer("prove %s for n >= %ld", test, low);
        if (starts_with(verdict, "proved")) {
            proved++;
            answer("assert sum(n=%ld..300, if(%s, 0, 1)) == 0", low, test);
        } else if (starts_with(verdict, "false")) {
            refuted++;
            answer("assert not (%s where %s)", test,
                   text_before(text_after(verdict, "false at "), ":"));
        }
    }
    assert_true(proved > 0 && refuted > 0);
}

#define SOME_GROWTH                                                                                \
    "{1|{#-9,9}|10^{#1,30}}*{1|1|n|n^3}*{F[n+{#-3,3}]|L[{#1,3}*n]|F[n]^2|F[-n]|phi^n|(3/2)^n|"     \
    "(-2)^n|2^n|1}"

static void inequalities_agree_with_their_values(void **state) {
    (void)state;
    check_tests(SOME_GROWTH " + " SOME_GROWTH " {<|<=|>|>=|!=} " SOME_GROWTH, 12 * CASES);
}

static void congruences_agree_with_their_values(void **state) {
    (void)state;
    check_tests("mod({1|2|n|n*(n-1)*(n-2)}*{F|L|Pell|Tribonacci}[{3|4|6|12}*n+{0|0|3}]"
                "{||+(-1)^n|*binomial(n,8)}, {2|2|3|4|5|8}) == {0|0|0|1|mod(F[3*n], 2)}",
                12 * CASES);
}

static void gcds_agree_with_their_values(void **state) {
    (void)state;
    check_tests("gcd({1|1|2}*{F|F|L}[n+{#0,2}]{||+n}, {1|1|-1|2}*{F|F|L}[n+{#-1,3}]) == "
                "{1|1|2|gcd(F[n], 2*F[n+1])}",
                12 * CASES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(telescoping_sums),
        SEEDED_TEST(telescoping_sums_with_symbolic_strides),
        SEEDED_TEST(telescoping_sums_without_a_closed_form),
        SEEDED_TEST(telescoping_products),
        SEEDED_TEST(sums_read_backwards),
        SEEDED_TEST(sums_split_by_parity),
        SEEDED_TEST(pascals_rule_under_a_sum),
        SEEDED_TEST(nested_sums_counted_by_column),
        SEEDED_TEST(addition_formulas),
        SEEDED_TEST(a_pole_hides_no_counterexample),
        SEEDED_TEST(hidden_flaws_are_never_proved),
        SEEDED_TEST(inequalities_agree_with_their_values),
        SEEDED_TEST(congruences_agree_with_their_values),
        SEEDED_TEST(gcds_agree_with_their_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
