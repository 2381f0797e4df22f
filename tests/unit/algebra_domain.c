/* What a domain claims, against going through its points. Every proof by cases rests on this. */
#include "algebra/atoms.h"
#include "algebra/domain.h"
#include "tests/unit/support/forms.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

enum { CASES = 1500, MAX_FACTS = 3, BOX = 9 };

/* of_m*m + of_n*n + of_product*m*n + of_half*floor(n/2) + constant. */
typedef struct {
    long of_m, of_n, of_product, of_half, constant;
} Formula;

static Formula random_formula(void) {
    Formula f = {0};
    f.of_m = random_between(-3, 3);
    f.of_n = random_between(-3, 3);
    f.of_product = random_between(0, 5) ? 0 : random_between(-1, 1);
    f.of_half = random_between(0, 2) ? 0 : random_between(-3, 3);
    f.constant = random_between(-6, 6);
    return f;
}

static long value_at(Formula f, long m, long n) {
    const long half = (n - (n & 1)) / 2;
    return f.of_m * m + f.of_n * n + f.of_product * m * n + f.of_half * half + f.constant;
}

static const Form *as_form(Formula f) {
    const Form *m = named("m");
    const Form *n = named("n");
    const Form *linear = form_add(form_mul_si(m, f.of_m), form_mul_si(n, f.of_n));
    const Form *others = form_add(form_mul_si(form_mul(m, n), f.of_product),
                                  form_mul_si(form_floor(form_div_si(n, 2)), f.of_half));
    return form_add_si(form_add(linear, others), f.constant);
}

typedef struct {
    LIST_OF(Formula) facts;
    Formula subject;
    const char *text;
    Range range;
    bool empty, implied;
} Case;

static Case random_case(void) {
    Case c = {.subject = random_formula(), .text = ""};
    Domain domain = {0};
    for (long i = random_between(1, MAX_FACTS); i > 0; i--) {
        const Formula fact = random_formula();
        PUSH(c.facts, fact);
        domain = domain_with(domain, as_form(fact));
        c.text = text_format("%s%s >= 0, ", c.text, form_text(as_form(fact)));
    }
    c.range = domain_range(domain, as_form(c.subject));
    c.empty = c.range.empty || domain_is_empty(domain);
    c.implied = domain_implies(domain, as_form(c.subject));
    return c;
}

static void check_point(const Case *c, long m, long n) {
    EACH (i, c->facts)
        if (value_at(c->facts.items[i], m, n) < 0)
            return;
    const long value = value_at(c->subject, m, n);
    if (c->empty || (c->implied && value < 0) ||
        (c->range.low && fmpz_cmp_si(c->range.low, value) > 0) ||
        (c->range.high && fmpz_cmp_si(c->range.high, value) < 0))
        fail_msg("with %s%s is %ld at m = %ld, n = %ld", c->text, form_text(as_form(c->subject)),
                 value, m, n);
}

static void claims_hold_at_every_point(void **state) {
    (void)state;
    int implied = 0;
    for (int i = 0; i < CASES; i++) {
        const PoolMark mark = pool_mark();
        const Case c = random_case();
        for (long m = -BOX; m <= BOX; m++)
            for (long n = -BOX; n <= BOX; n++)
                check_point(&c, m, n);
        implied += c.implied && !c.empty;
        pool_release(mark);
    }
    /* Claiming nothing would be sound too. */
    assert_true(implied > CASES / 50);
}

static void bounds_follow_a_chain(void **state) {
    (void)state;
    Domain domain = domain_with((Domain){0}, form_add_si(named("m"), -2));
    domain = domain_with(domain, form_sub(named("n"), form_mul_si(named("m"), 3)));
    const Range range = domain_range(domain, named("n"));
    assert_true(range.low && fmpz_equal_si(range.low, 6));
    assert_null(range.high);
    assert_false(domain_is_empty(domain));
    assert_true(domain_is_empty(domain_with(domain, form_sub(form_si(5), named("n")))));
}

static void facts_are_about_integers(void **state) {
    (void)state;
    const Form *n = named("n");
    const Form *fact = form_add_si(form_mul_si(n, 2), -1);
    expect_equal_forms(fact_tightened(fact), form_add_si(n, -1), "2*n >= 1");
    expect_equal_forms(fact_negated(n), form_sub(form_si(-1), n), "n >= 0");
    assert_true(domain_is_empty(domain_with(domain_with((Domain){0}, fact), form_neg(fact))));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SEEDED_TEST(claims_hold_at_every_point),
        SEEDED_TEST(bounds_follow_a_chain),
        SEEDED_TEST(facts_are_about_integers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
