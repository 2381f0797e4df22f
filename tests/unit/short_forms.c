/* The examples of sections 11 to 14 of M.J. Kronenburg, "Some Weighted Generalized Fibonacci Number
 * Summation Identities, Part 2": no closed form may have more sequence terms than the paper's. */
#include <string.h>

#include "tests/unit/support/calculator.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

typedef struct {
    const char *equation;
    size_t terms; /* on the paper's right side */
    const char *sum;
} Example;

static const Example examples[] = {
    {"11.1", 8, "sum(k=0..n, G[p+k]*H[q+k])"},
    {"11.2", 12, "sum(k=0..n, k*G[p+k]*H[q+k])"},
    {"11.3", 16, "sum(k=0..n, k^2*G[p+k]*H[q+k])"},
    {"11.4", 24, "sum(k=0..n, k^3*G[p+k]*H[q+k])"},
    {"11.5", 8, "sum(k=0..n, G[p+2*k]*H[q+k])"},
    {"11.6", 12, "sum(k=0..n, k*G[p+2*k]*H[q+k])"},
    {"11.7", 16, "sum(k=0..n, k^2*G[p+2*k]*H[q+k])"},
    {"11.8", 14, "sum(k=0..n, G[p+2*k]*H[q+2*k])"},
    {"11.9", 22, "sum(k=0..n, k*G[p+2*k]*H[q+2*k])"},
    {"11.10", 24, "sum(k=0..n, k^2*G[p+2*k]*H[q+2*k])"},
    {"11.11", 8, "sum(k=0..n, G[p+3*k]*H[q+k])"},
    {"11.12", 8, "sum(k=0..n, G[p+3*k]*H[q+3*k])"},
    {"11.13", 16, "sum(k=0..n, G[p+4*k]*H[q+4*k])"},
    {"11.14", 8, "sum(k=0..n, G[p+5*k]*H[q+5*k])"},
    {"11.15", 14, "sum(k=0..n, G[p+k]*H[q-k])"},
    {"11.16", 22, "sum(k=0..n, k*G[p+k]*H[q-k])"},
    {"11.17", 24, "sum(k=0..n, k^2*G[p+k]*H[q-k])"},
    {"11.18", 32, "sum(k=0..n, k^3*G[p+k]*H[q-k])"},
    {"11.19", 8, "sum(k=0..n, G[p+2*k]*H[q-k])"},
    {"11.20", 8, "sum(k=0..n, G[p+k]*H[q-2*k])"},
    {"11.21", 14, "sum(k=0..n, G[p+2*k]*H[q-2*k])"},
    {"11.22", 22, "sum(k=0..n, k*G[p+2*k]*H[q-2*k])"},
    {"11.23", 24, "sum(k=0..n, k^2*G[p+2*k]*H[q-2*k])"},
    {"11.24", 8, "sum(k=0..n, G[p+3*k]*H[q-k])"},
    {"11.25", 8, "sum(k=0..n, G[p+k]*H[q-3*k])"},
    {"11.26", 16, "sum(k=0..n, G[p+3*k]*H[q-3*k])"},
    {"11.27", 16, "sum(k=0..n, G[p+4*k]*H[q-4*k])"},
    {"11.28", 16, "sum(k=0..n, G[p+5*k]*H[q-5*k])"},
    {"11.29", 14, "sum(k=0..n, (-1)^k*G[p+k]*H[q+k])"},
    {"11.30", 22, "sum(k=0..n, (-1)^k*k*G[p+k]*H[q+k])"},
    {"11.31", 24, "sum(k=0..n, (-1)^k*k^2*G[p+k]*H[q+k])"},
    {"11.32", 32, "sum(k=0..n, (-1)^k*k^3*G[p+k]*H[q+k])"},
    {"11.33", 8, "sum(k=0..n, (-1)^k*G[p+2*k]*H[q+k])"},
    {"11.34", 12, "sum(k=0..n, (-1)^k*k*G[p+2*k]*H[q+k])"},
    {"11.35", 16, "sum(k=0..n, (-1)^k*k^2*G[p+2*k]*H[q+k])"},
    {"11.36", 8, "sum(k=0..n, (-1)^k*G[p+2*k]*H[q+2*k])"},
    {"11.37", 16, "sum(k=0..n, (-1)^k*k*G[p+2*k]*H[q+2*k])"},
    {"11.38", 18, "sum(k=0..n, (-1)^k*k^2*G[p+2*k]*H[q+2*k])"},
    {"11.39", 8, "sum(k=0..n, (-1)^k*G[p+3*k]*H[q+k])"},
    {"11.40", 16, "sum(k=0..n, (-1)^k*G[p+3*k]*H[q+3*k])"},
    {"11.41", 8, "sum(k=0..n, (-1)^k*G[p+4*k]*H[q+4*k])"},
    {"11.42", 16, "sum(k=0..n, (-1)^k*G[p+5*k]*H[q+5*k])"},
    {"11.43", 8, "sum(k=0..n, (-1)^k*G[p+k]*H[q-k])"},
    {"11.44", 16, "sum(k=0..n, (-1)^k*k*G[p+k]*H[q-k])"},
    {"11.45", 18, "sum(k=0..n, (-1)^k*k^2*G[p+k]*H[q-k])"},
    {"11.46", 26, "sum(k=0..n, (-1)^k*k^3*G[p+k]*H[q-k])"},
    {"11.47", 8, "sum(k=0..n, (-1)^k*G[p+2*k]*H[q-k])"},
    {"11.48", 8, "sum(k=0..n, (-1)^k*G[p+k]*H[q-2*k])"},
    {"11.49", 8, "sum(k=0..n, (-1)^k*G[p+2*k]*H[q-2*k])"},
    {"11.50", 16, "sum(k=0..n, (-1)^k*k*G[p+2*k]*H[q-2*k])"},
    {"11.51", 18, "sum(k=0..n, (-1)^k*k^2*G[p+2*k]*H[q-2*k])"},
    {"11.52", 8, "sum(k=0..n, (-1)^k*G[p+3*k]*H[q-k])"},
    {"11.53", 8, "sum(k=0..n, (-1)^k*G[p+k]*H[q-3*k])"},
    {"11.54", 8, "sum(k=0..n, (-1)^k*G[p+3*k]*H[q-3*k])"},
    {"11.55", 8, "sum(k=0..n, (-1)^k*G[p+4*k]*H[q-4*k])"},
    {"11.56", 8, "sum(k=0..n, (-1)^k*G[p+5*k]*H[q-5*k])"},
    {"11.57", 8, "sum(k=0..n, 2^k*G[p+k]*H[q+k])"},
    {"11.58", 16, "sum(k=0..n, 2^k*k*G[p+k]*H[q+k])"},
    {"11.59", 22, "sum(k=0..n, 2^k*k^2*G[p+k]*H[q+k])"},
    {"11.60", 8, "sum(k=0..n, 2^k*G[p+2*k]*H[q+2*k])"},
    {"11.61", 12, "sum(k=0..n, 2^k*G[p+k]*H[q-k])"},
    {"11.62", 8, "sum(k=0..n, 3^k*G[p+k]*H[q+k])"},
    {"11.63", 8, "sum(k=0..n, 2^(-k)*G[p+k]*H[q+k])"},
    {"11.64", 16, "sum(k=0..n, 2^(-k)*k*G[p+k]*H[q+k])"},
    {"11.65", 22, "sum(k=0..n, 2^(-k)*k^2*G[p+k]*H[q+k])"},
    {"11.66", 8, "sum(k=0..n, 2^(-k)*G[p+2*k]*H[q+2*k])"},
    {"11.67", 12, "sum(k=0..n, 2^(-k)*G[p+k]*H[q-k])"},
    {"11.68", 8, "sum(k=0..n, 3^(-k)*G[p+k]*H[q+k])"},
    {"11.69", 12, "sum(k=0..n, (-1)^k*2^k*G[p+k]*H[q+k])"},
    {"11.70", 12, "sum(k=0..n, (-1)^k*2^k*G[p+2*k]*H[q+2*k])"},
    {"11.71", 12, "sum(k=0..n, (-1)^k*3^k*G[p+k]*H[q+k])"},
    {"11.72", 12, "sum(k=0..n, (-1)^k*2^(-k)*G[p+k]*H[q+k])"},
    {"11.73", 12, "sum(k=0..n, (-1)^k*2^(-k)*G[p+2*k]*H[q+2*k])"},
    {"11.74", 12, "sum(k=0..n, (-1)^k*3^(-k)*G[p+k]*H[q+k])"},
    {"12.1", 18, "sum(k=0..n, G[p+k]*H[q+k]*K[r+k])"},
    {"12.2", 18, "sum(k=0..n, (-1)^k*G[p+k]*H[q+k]*K[r+k])"},
    {"12.3", 18, "sum(k=0..n, G[p+k]*H[q+k]*K[r-k])"},
    {"12.4, mended", 18, "sum(k=0..n, (-1)^k*G[p+k]*H[q+k]*K[r-k])"},
    {"12.5", 18, "sum(k=0..n, G[p+k]*H[q-k]*K[r-k])"},
    {"12.6", 18, "sum(k=0..n, (-1)^k*G[p+k]*H[q-k]*K[r-k])"},
    {"12.7", 18, "sum(k=0..n, G[p+2*k]*H[q+2*k]*K[r+2*k])"},
    {"12.8", 3, "sum(k=0..n, F[k]^3)"},
    {"12.9", 2, "sum(k=0..n, F[k]^3)"},
    {"12.10", 4, "sum(k=0..n, k*F[k]^3)"},
    {"12.11", 6, "sum(k=0..n, k^2*F[k]^3)"},
    {"12.12", 4, "sum(k=0..n, 2^(-k)*F[k]^3)"},
    {"12.13", 3, "sum(k=0..n, 3^(-k)*F[k]^3)"},
    {"12.14", 2, "sum(k=0..n, F[2*k]^3)"},
    {"12.15", 3, "sum(k=0..n, (-1)^k*F[k]^3)"},
    {"12.16", 2, "sum(k=0..n, (-1)^k*F[k]^3)"},
    {"12.17", 4, "sum(k=0..n, (-1)^k*k*F[k]^3)"},
    {"12.18", 6, "sum(k=0..n, (-1)^k*k^2*F[k]^3)"},
    {"12.19", 3, "sum(k=0..n, L[k]^3)"},
    {"12.20", 2, "sum(k=0..n, L[k]^3)"},
    {"12.21", 4, "sum(k=0..n, k*L[k]^3)"},
    {"12.22", 6, "sum(k=0..n, k^2*L[k]^3)"},
    {"12.23", 4, "sum(k=0..n, F[k]^4)"},
    {"12.24", 4, "sum(k=0..n, L[k]^4)"},
    {"13.1", 15, "sum(k=0..n, binomial(n,k)*G[p+k]*H[q+k])"},
    {"13.2", 15, "sum(k=0..n, binomial(n,k)*k*G[p+k]*H[q+k])"},
    {"13.3", 24, "sum(k=0..n, binomial(n,k)*k^2*G[p+k]*H[q+k])"},
    {"13.4", 33, "sum(k=0..n, binomial(n,k)*k^3*G[p+k]*H[q+k])"},
    {"13.5", 12, "sum(k=0..n, binomial(n,k)*G[p+2*k]*H[q+k])"},
    {"13.6", 12, "sum(k=0..n, binomial(n,k)*k*G[p+2*k]*H[q+k])"},
    {"13.7", 24, "sum(k=0..n, binomial(n,k)*k^2*G[p+2*k]*H[q+k])"},
    {"13.8", 12, "sum(k=0..n, binomial(n,k)*G[p+2*k]*H[q+2*k])"},
    {"13.9", 12, "sum(k=0..n, binomial(n,k)*k*G[p+2*k]*H[q+2*k])"},
    {"13.10", 18, "sum(k=0..n, binomial(n,k)*k^2*G[p+2*k]*H[q+2*k])"},
    {"13.11", 12, "sum(k=0..n, binomial(n,k)*G[p+k]*H[q-k])"},
    {"13.12", 12, "sum(k=0..n, binomial(n,k)*k*G[p+k]*H[q-k])"},
    {"13.13", 18, "sum(k=0..n, binomial(n,k)*k^2*G[p+k]*H[q-k])"},
    {"13.14", 24, "sum(k=0..n, binomial(n,k)*k^3*G[p+k]*H[q-k])"},
    {"13.15", 12, "sum(k=0..n, binomial(n,k)*G[p+2*k]*H[q-k])"},
    {"13.16", 12, "sum(k=0..n, binomial(n,k)*G[p+2*k]*H[q-2*k])"},
    {"13.17", 12, "sum(k=0..n, binomial(n,k)*k*G[p+2*k]*H[q-2*k])"},
    {"13.18", 18, "sum(k=0..n, binomial(n,k)*k^2*G[p+2*k]*H[q-2*k])"},
    {"13.19", 12, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+k]*H[q+k])"},
    {"13.20", 12, "sum(k=0..n, binomial(n,k)*(-1)^k*k*G[p+k]*H[q+k])"},
    {"13.21", 18, "sum(k=0..n, binomial(n,k)*(-1)^k*k^2*G[p+k]*H[q+k])"},
    {"13.22", 24, "sum(k=0..n, binomial(n,k)*(-1)^k*k^3*G[p+k]*H[q+k])"},
    {"13.23", 12, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+2*k]*H[q+k])"},
    {"13.24", 12, "sum(k=0..n, binomial(n,k)*(-1)^k*k*G[p+2*k]*H[q+k])"},
    {"13.25", 24, "sum(k=0..n, binomial(n,k)*(-1)^k*k^2*G[p+2*k]*H[q+k])"},
    {"13.26", 15, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+2*k]*H[q+2*k])"},
    {"13.27", 15, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+k]*H[q-k])"},
    {"13.28", 15, "sum(k=0..n, binomial(n,k)*(-1)^k*k*G[p+k]*H[q-k])"},
    {"13.29", 24, "sum(k=0..n, binomial(n,k)*(-1)^k*k^2*G[p+k]*H[q-k])"},
    {"13.30", 12, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+2*k]*H[q-k])"},
    {"13.31", 15, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+2*k]*H[q-2*k])"},
    {"14.1", 25, "sum(k=0..n, binomial(n,k)*G[p+k]*H[q+k]*K[r+k])"},
    {"14.2", 25, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+k]*H[q+k]*K[r+k])"},
    {"14.3", 25, "sum(k=0..n, binomial(n,k)*G[p+k]*H[q+k]*K[r-k])"},
    {"14.4", 25, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+k]*H[q+k]*K[r-k])"},
    {"14.5", 25, "sum(k=0..n, binomial(n,k)*G[p+k]*H[q-k]*K[r-k])"},
    {"14.6", 25, "sum(k=0..n, binomial(n,k)*(-1)^k*G[p+k]*H[q-k]*K[r-k])"},
};

static size_t count_terms(const char *formula) {
    size_t count = 0;
    for (; *formula; formula++)
        count += *formula == '[';
    return count;
}

static void check_example(const Example *example) {
    const char *formula = text_before(answer("%s", example->sum), "  #");
    if (count_terms(formula) > example->terms || strstr(formula, "sum(") ||
        strstr(formula, "phi") || strstr(formula, "psi") || strstr(formula, "sqrt"))
        fail_msg("(%s) has %zu terms in the paper, but here it is %s", example->equation,
                 example->terms, formula);
    /* Shortness is worth nothing in a wrong formula. */
    for (int n = 0; n <= 6; n += 3) {
        const char *point = random_text("p = {#-5,5}, q = {#-5,5}, r = {#-5,5}, " SOME_SEEDS);
        expect_same(ask("(%s) where n = %d, %s", formula, n, point),
                    ask("direct(%s) where n = %d, %s", example->sum, n, point));
    }
}

static void closed_forms_are_as_short_as_the_papers(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        check_example(&examples[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(closed_forms_are_as_short_as_the_papers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
