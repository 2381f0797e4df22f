/* Each closed route against the direct one, which shares no code with them. */
#include <string.h>

#include "tests/unit/support/calculator.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 40 };

/* Either side of zero, of one term and more, and beyond the offsets that are kept near. */
#define SOME_RANGE                                                                                 \
    "{0..{#0,40}|{#-20,0}..{#0,20}|{#-300,-295}..{#-290,-280}|{#250,255}..{#286,300}}"

static const char *with_seeds(const char *sum) {
    return text_format("(%s) where %s", sum, random_text(SOME_SEEDS));
}

static void check_value(const char *sum) {
    const char *point = random_text(SOME_SEEDS);
    const Reply witness = ask("direct(%s) where %s", sum, point);
    assert_false(witness.failed);
    expect_same(ask("closed(%s) where %s", sum, point), witness);
}

static void check_route(const char *route, const char *sum) {
    const char *taken = route_of("closed(%s)", with_seeds(sum));
    if (!strstr(taken, route))
        fail_msg("%s takes the route %s, not %s", sum, taken, route);
    check_value(sum);
}

static void check_routes(const char *route, const char *pattern) {
    for (int i = 0; i < CASES; i++)
        check_route(route, random_text(pattern));
}

static void q2_with_one_factor(void **state) {
    (void)state;
    check_routes("q2", "sum(k=" SOME_RANGE ", " SOME_POWER "*" SOME_POLYNOMIAL
                       "*" SOME_FIBONACCI_TERM ")");
}

static void q2_with_two_factors(void **state) {
    (void)state;
    check_routes("q2", "sum(k=" SOME_RANGE ", " SOME_POWER "*{k^6|" SOME_POLYNOMIAL
                       "}*" SOME_FIBONACCI_TERM "*" SOME_FIBONACCI_TERM ")");
}

/* A Delta vanishes just if the weight undoes one of the four products of roots. */
static void q2_at_every_singular_weight(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const char *b = random_text(SOME_STRIDE);
        const char *d = random_text(SOME_STRIDE);
        const char *sum = random_text(
            text_format("sum(k=" SOME_RANGE ", ({phi|psi}^%s*{phi|psi}^%s)^(-k)*" SOME_POLYNOMIAL
                        "*G[" SOME_OFFSET "+%s*k]*H[" SOME_OFFSET "+%s*k])",
                        b, d, b, d));
        check_route("q2", sum);
        if (!strstr(answer("explain closed(%s)", with_seeds(sum)), "limit"))
            fail_msg("no limit is taken in %s", sum);
    }
}

#define TRIPLE(b, d, f) "G[" SOME_OFFSET b "]*H[" SOME_OFFSET d "]*K[" SOME_OFFSET f "]"

static void cubic_identities(void **state) {
    (void)state;
    static const char *const products[] = {TRIPLE("+k", "+k", "+k"), TRIPLE("+k", "+k", "-k"),
                                           TRIPLE("-k", "+k", "-k"),
                                           TRIPLE("+2*k", "+2*k", "+2*k")};
    for (size_t i = 0; i < CASES; i++)
        check_route("cubic", random_text(text_format("sum(k=" SOME_RANGE ", " SOME_POWER "*%s)",
                                                     products[i % COUNT_OF(products)])));
}

static void cubic_at_the_poles_of_its_identities(void **state) {
    (void)state;
    for (int i = 0; i < CASES / 3; i++)
        check_value(random_text("sum(k=" SOME_RANGE ", ({|-}{phi|psi}^({1|3|-1|-3}))^k*" TRIPLE(
            "+k", "+k", "{+|-}k") ")"));
}

static void general_with_four_factors(void **state) {
    (void)state;
    check_routes("general", "sum(k=" SOME_RANGE ", " SOME_POWER "*" SOME_POLYNOMIAL
                            "*{F|L}" SOME_INDEX "^2*G" SOME_INDEX "*{H|K}" SOME_INDEX ")");
}

static void general_with_other_rules(void **state) {
    (void)state;
    answer(OTHER_RULES);
    check_routes("general", "sum(k=" SOME_RANGE ", " SOME_POWER "*" SOME_POLYNOMIAL
                            "*" SOME_OTHER_TERM "{|*" SOME_TERM "})");
}

static void high_powers(void **state) {
    (void)state;
    for (int i = 0; i < CASES / 5; i++)
        check_value(
            random_text("sum(k={#-9,0}..{#0,30}, " SOME_POWER "*" SOME_FIBONACCI_TERM "^{#5,16})"));
}

static void check_rows(const char *pattern) {
    answer(OTHER_RULES);
    for (int i = 0; i < CASES; i++) {
        /* The first rows are where the deltas of section 8 count. */
        answer("n = %s", random_text("{{#0,3}|{#4,40}}"));
        check_route("binomial", random_text(pattern));
    }
}

static void binomial_rows(void **state) {
    (void)state;
    check_rows("sum(k=0..n, binomial(n, k)*{phi^k|" SOME_POWER "|" SOME_POWER "}*" SOME_POLYNOMIAL
               "*" SOME_TERM "{|*" SOME_FIBONACCI_TERM "})");
}

static void binomial_rows_in_part(void **state) {
    (void)state;
    check_rows(
        "sum(k={#-2,2}..n+{#3,6}, binomial(n+{#2,7}, {k|k+1|k-2|n-k|2*k|2*k+1|3*k+2})*" SOME_POWER
        "*" SOME_POLYNOMIAL "*" SOME_TERM ")");
}

static void summands_in_pieces(void **state) {
    (void)state;
    answer(OTHER_RULES);
    for (int i = 0; i < CASES; i++)
        check_value(random_text(
            "sum(k={#-12,0}..{#0,40}, " SOME_POWER "*" SOME_TERM
            "*{abs(k-{#0,9})|delta(k, {#-3,9})|if(k < {#0,9}, k, 2)|mod(k, {#2,4})|min(k, 4)|"
            "floor(k/{#2,3})|ceil(k/3)|0^abs(k)|L[floor(k/2)]|(-1)^(k*(k+1)/2)|"
            "sum(j={#-3,3}..k, F[j])|sum(j=k..20, j)})"));
}

/* The inner sum's pole moves with k, and the factor before it cancels its denominator. */
static void inner_poles_at_outer_values(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const char *ratio = random_text("{(-1)^k|(-1)^(k+1)|2^(k-{#0,30})|(k-{#0,30})|phi^k}");
        const char *sum = random_text(text_format(
            "sum(k=0..{#100,120}, {1|(1-%s)|(1-%s)*F[k]}*sum(j=0..{k|25|26|k+30}, (%s)^j))", ratio,
            ratio, ratio));
        const Reply closed = ask("closed(%s)", sum);
        expect_same(closed.failed ? ask("%s", sum) : closed, ask("direct(%s)", sum));
    }
}

/* No product here gains more than a factor of 30 a step, so the tail is far below the bound. */
static void series_against_partial_sums(void **state) {
    (void)state;
    answer(OTHER_RULES);
    for (int i = 0; i < CASES; i++) {
        const char *low = random_text("{#-5,5}");
        const char *body = random_text("({1|-1|2|phi}/{#500,999})^k*" SOME_POLYNOMIAL "*" SOME_TERM
                                       "{|*{F|L|G}[k]}");
        const char *test = with_seeds(text_format(
            "abs(sum(k=%s..inf, %s) - direct(sum(k=%s..60, %s))) < 10^-40", low, body, low, body));
        assert_non_null(strstr(route_of("%s", test), "series"));
        expect_same(ask("%s", test), ask("1 == 1"));
    }
}

/* The convergents of 1/phi^p lie on either side of it in turn, and closer than any float. */
static void series_at_the_edge_of_their_radius(void **state) {
    (void)state;
    for (int power = 1; power <= 5; power++)
        for (int n = 200; n < 204; n++) {
            const Reply reply = ask("sum(k=0..inf, (%s*F[%d]/F[%d])^k*L[k]^%d)",
                                    random_text("{1|-1}"), n, n + power, power);
            const bool diverges = reply.failed && strstr(reply.errors, "diverges");
            if (reply.failed != diverges || diverges != (n % 2 == 1))
                fail_msg("%s\n%s", reply.input, reply.errors);
        }
}

/* The direct route steps its factors from one k to the next; a call computes each afresh. */
static void direct_steps_agree_with_single_terms(void **state) {
    (void)state;
    answer(OTHER_RULES "; G = seq(3, 7); H = seq(2, 5); K = seq(1/2, 4)");
    for (int i = 0; i < 4 * CASES; i++) {
        answer("f(k) = %s",
               random_text("{" SOME_TERM "|" SOME_POWER
                           "|(2^62+k)|F[k^2]}{*|+}{binomial({#-3,9}, " SOME_OFFSET "+" SOME_STRIDE
                           "*k)|binomial(k, {#0,3})|binomial(1/2, k)|1/(2*k+1)}"));
        const long low = random_between(-9, 3);
        const char *terms = "0";
        for (long k = low; k < low + 9; k++)
            terms = text_format("%s + f(%ld)", terms, k);
        expect_same(ask("direct(sum(k=%ld..%ld, f(k)))", low, low + 8), ask("%s", terms));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(q2_with_one_factor),
        SEEDED_TEST(q2_with_two_factors),
        SEEDED_TEST(q2_at_every_singular_weight),
        SEEDED_TEST(cubic_identities),
        SEEDED_TEST(cubic_at_the_poles_of_its_identities),
        SEEDED_TEST(general_with_four_factors),
        SEEDED_TEST(general_with_other_rules),
        SEEDED_TEST(high_powers),
        SEEDED_TEST(binomial_rows),
        SEEDED_TEST(binomial_rows_in_part),
        SEEDED_TEST(summands_in_pieces),
        SEEDED_TEST(inner_poles_at_outer_values),
        SEEDED_TEST(series_against_partial_sums),
        SEEDED_TEST(series_at_the_edge_of_their_radius),
        SEEDED_TEST(direct_steps_agree_with_single_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
