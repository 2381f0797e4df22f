/* What is printed, typed in again, has the value that it was printed for. */
#include <string.h>

#include "tests/unit/support/calculator.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 20, POINTS = 6 };

#define SOME_POINT                                                                                 \
    "n = {#0,9}, x = {3/7|-5/2|2|1|-1}, a = {#-4,4}, b = {#-3,3}, c = {#-4,4}, d = "               \
    "{#-3,3}, " SOME_SEEDS

/* A condition may use the formula's helpers. */
static bool conditions_hold(const char *result, const char *point) {
    const char *conditions = text_after(result, "  # for ");
    const char *helpers = text_after(text_before(result, "  #"), " where ");
    return !*conditions || strcmp(answer("(%s%s%s) where %s", conditions, *helpers ? " where " : "",
                                         helpers, point),
                                  "true") == 0;
}

/* Returns at how many points the conditions let the formula be compared. */
static int check_closed_form(const char *sum) {
    const char *result = answer("%s", sum);
    if (strstr(result, "sum(k"))
        fail_msg("%s has no closed form: %s", sum, result);
    int compared = 0;
    for (int i = 0; i < POINTS; i++) {
        const char *point = random_text(SOME_POINT);
        if (!conditions_hold(result, point))
            continue;
        expect_same(ask("(%s) where %s", text_before(result, "  #"), point),
                    ask("direct(%s) where %s", sum, point));
        compared++;
    }
    return compared;
}

static void check_closed_forms(int count, const char *pattern) {
    answer(OTHER_RULES);
    int compared = 0;
    for (int i = 0; i < count; i++)
        compared += check_closed_form(random_text(pattern));
    /* Conditions that never hold would make any formula right. */
    assert_true(2 * compared > count * POINTS);
}

static void closed_forms_with_a_symbolic_bound(void **state) {
    (void)state;
    check_closed_forms(CASES,
                       "sum(k={0..n|1..n|0..2*n+1|-n..n|n..2*n|a..n|0..floor(n/2)}, " SOME_POWER
                       "*" SOME_POLYNOMIAL "*" SOME_TERM "{|*" SOME_FIBONACCI_TERM "})");
}

static void closed_forms_with_a_symbolic_weight(void **state) {
    (void)state;
    check_closed_forms(CASES, "sum(k=0..n, x^k*{1|k|k^2}*" SOME_TERM "{|*G[a+k]|*H[n-k]})");
}

static void closed_forms_with_symbolic_strides(void **state) {
    (void)state;
    check_closed_forms(CASES / 2, "sum(k=0..n, x^k*{1|k|k^2|k^3}*G[a+b*k]{|*H[c+{d|d|b|-b}*k]})");
}

static void closed_forms_with_symbolic_strides_under_other_rules(void **state) {
    (void)state;
    check_closed_forms(CASES / 2, "sum(k=0..n, {1|x^k|2^k}*{Pell|Jacobsthal|Twice|Tribonacci}"
                                  "[{|a+}{|2*}b*k])");
}

static void closed_forms_of_binomial_sums(void **state) {
    (void)state;
    check_closed_forms(CASES, "sum(k=0..n, binomial({n, k|n, k|n+1, k+1|n, 2*k+1})*{x^k|" SOME_POWER
                              "|" SOME_POWER "}*{1|k|k^2}*" SOME_TERM ")");
}

static void closed_forms_of_nested_sums(void **state) {
    (void)state;
    check_closed_forms(CASES / 2, "sum(k=0..n, " SOME_POWER "*sum(j={0..k|k..n|3..k|0..n-k}, "
                                  "{1|j|(-1)^j}*{F|G|Pell}[j{|+k|-k}]))");
}

/* The points are mostly those that a printed formula excludes. */
static void stored_forms_at_poles_and_on_empty_ranges(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const char *sum = random_text("sum(k={0|a}..n, {|binomial(n, k)*}x^k*{1|k|k^2}*"
                                      "G[a+{1|2|b}*k]*{1|H[c-k]|H[c+d*k]})");
        answer("s = %s", sum);
        for (int j = 0; j < POINTS; j++) {
            const char *point = random_text(
                "n = {#-4,7}, x = {0|1|-1|psi|-psi|psi^2|phi}, a = {#0,3}, b = {#-1,1}, "
                "c = {#-4,4}, d = {#-1,1}, " SOME_SEEDS);
            expect_same(ask("s where %s", point), ask("direct(%s) where %s", sum, point));
        }
    }
}

/* No leaf is zero at any point, and a divisor is a leaf, so every formula has a value. */
#define SOME_LEAF                                                                                  \
    "{x|{#1,9}|(-{#1,9}/{#2,5})|phi|sqrt(5)|(-1)^n|2^(a-n)|x^n|n!|L[n+" SOME_OFFSET "]|L[2*n-a]}"

static const char *random_formula(int depth) {
    if (depth == 0)
        return random_text("{" SOME_LEAF "|n|a|F[n-1]|G[n+a]|Pell[2*n]|floor(n/2)|binomial(n, 2)}");
    const char *left = random_formula(depth - 1);
    const char *right = random_formula((int)random_between(0, depth - 1));
    return random_text(text_format("{(%s){+|-|*}(%s)|(%s){+|-|*}(%s)|{-(%s)|(%s)^2}{|/" SOME_LEAF
                                   "}}",
                                   left, right, right, left, left, left));
}

static void formulas_in_every_style(void **state) {
    (void)state;
    for (int i = 0; i < 5 * CASES; i++) {
        const char *formula = random_formula(3);
        const char *style = random_text("{|simplify|expand|factor|linearize|binet}");
        const char *printed = text_before(answer("%s(%s)", style, formula), "  #");
        const char *point = random_text(SOME_POINT);
        expect_same(ask("(%s) where %s", printed, point), ask("(%s) where %s", formula, point));
    }
}

static void numbers_print_as_they_are_read(void **state) {
    (void)state;
    for (int i = 0; i < 5 * CASES; i++) {
        const Reply number = ask("(%s) where %s", random_formula(3), random_text(SOME_POINT));
        assert_false(number.failed);
        expect_same(ask("%s", number.output), number);
    }
}

static void derived_and_guessed_rules(void **state) {
    (void)state;
    answer(OTHER_RULES "; G = seq(3, 7); H = seq(2, 5); K = seq(1/2, 4)");
    for (int i = 0; i < CASES; i++) {
        const char *term = random_text(SOME_POWER "*" SOME_TERM "{|*k|*F[k]|+k|+delta(k, 2)}");
        const Reply rule = ask("recurrence(k, %s)", term);
        /* The shortest rule is unique, so two methods must find the same. */
        expect_same(ask("guess(list(k=0..30, %s))", term), rule);
        expect_same(ask("%s; U[0..50]; clear U", rule.output), ask("list(k=0..50, %s)", term));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(closed_forms_with_a_symbolic_bound),
        SEEDED_TEST(closed_forms_with_a_symbolic_weight),
        SEEDED_TEST(closed_forms_with_symbolic_strides),
        SEEDED_TEST(closed_forms_with_symbolic_strides_under_other_rules),
        SEEDED_TEST(closed_forms_of_binomial_sums),
        SEEDED_TEST(closed_forms_of_nested_sums),
        SEEDED_TEST(stored_forms_at_poles_and_on_empty_ranges),
        SEEDED_TEST(formulas_in_every_style),
        SEEDED_TEST(numbers_print_as_they_are_read),
        SEEDED_TEST(derived_and_guessed_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
