/* The search for a counterexample. Whatever case suggests a point, it is the claim itself that is
 * evaluated there, term by term if that is feasible. */
#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/hash.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "proof/decide.h"
#include "proof/claim.h"

enum {
    NEAR_ZERO_POINTS = 6,
    RANDOM_POINTS = 48,
    /* Each symbol is then walked this far from its bound, on its own. */
    WALK = 100,
    /* Smaller values that are tried for each symbol of a counterexample. */
    SHRINK_TRIES = 130,
    /* One evaluation gets this much, so that a search takes a second or so in all. */
    POINT_TERMS = 20000,
    POINT_DIGITS = 1000000,
    LOOP_DIGITS = 20000, /* where a loop multiplies the cost of each */
};

typedef struct {
    Prover *prover;
    uint64_t random;
} Sampler;

static const Expr *value_at(Prover *prover, const Expr *x, Point point) {
    return arith_plain(settle(prover->engine, substitute(x, point)));
}

static bool is_true(const Expr *x) {
    return x->kind == EXPR_TRUTH && x->truth;
}

static bool evaluate(Prover *prover, Point point, Refutation *refutation) {
    EACH (i, prover->claim.conditions)
        if (!is_true(value_at(prover, prover->claim.conditions.items[i], point)))
            return false;
    const Expr *test = prover->claim.test;
    if (expr_is_comparison(test)) {
        refutation->left = value_at(prover, test->parts[0], point);
        refutation->right = value_at(prover, test->parts[1], point);
        test = arith_call(test->function, 2, (const Expr *[]){refutation->left, refutation->right});
    }
    test = value_at(prover, test, point);
    prover->refutation.tried += test->kind == EXPR_TRUTH;
    return test->kind == EXPR_TRUTH && !test->truth;
}

static Answer try_method(Prover *prover, Point point, Method method, Refutation *refutation) {
    Engine *engine = prover->engine;
    const Engine saved = *engine;
    const Budget budget = context()->budget;
    const bool loops =
        !prover->refutation.expected && (expr_contains(prover->claim.test, EXPR_SUM) ||
                                         expr_contains(prover->claim.test, EXPR_PRODUCT));
    context()->budget = (Budget){FLINT_MIN(budget.max_digits, loops ? LOOP_DIGITS : POINT_DIGITS),
                                 POINT_TERMS, budget.max_expansion_terms, true};
    engine->method = method;
    engine->record.wanted = false;
    volatile Answer answer = ANSWER_UNKNOWN;
    Trap trap;
    TRY(trap) {
        answer = evaluate(prover, point, refutation) ? ANSWER_YES : ANSWER_NO;
        trap_close(&trap);
    }
    if (answer == ANSWER_UNKNOWN && context()->fault.kind != FAULT_LIMIT)
        answer = ANSWER_NO;
    const uint64_t work = POINT_TERMS - context()->budget.max_loop_terms +
                          prover->claim.test->size / 8 +
                          (answer == ANSWER_UNKNOWN ? POINT_TERMS / 8 : 0);
    prover->refutation.work_left -= FLINT_MIN(work, prover->refutation.work_left);
    context()->budget = budget;
    context()->loop_total = 0;
    *engine = saved;
    return answer;
}

/* Keeps the point if the claim fails there. */
static bool refutes(Prover *prover, Point point) {
    Refutation found = {0};
    Answer answer = try_method(prover, point, METHOD_DIRECT, &found);
    if (answer == ANSWER_UNKNOWN)
        answer = try_method(prover, point, METHOD_AUTO, &found);
    if (answer != ANSWER_YES)
        return false;
    Refutation *kept = &prover->refutation;
    kept->found = true;
    kept->left = found.left;
    kept->right = found.right;
    kept->point = (Point){0};
    EACH (i, point)
        PUSH(kept->point, point.items[i]);
    return true;
}

/* 0, 1, -1, 2, -2, ... */
static slong nth_integer(slong n) {
    return n % 2 ? (n + 1) / 2 : -n / 2;
}

static bool try_instead(Prover *prover, size_t position, const Expr *value) {
    const Point current = prover->refutation.point;
    Point point = {0};
    EACH (i, current)
        PUSH(point,
             (Assignment){current.items[i].symbol, i == position ? value : current.items[i].value});
    return refutes(prover, point);
}

static void shrink_seeds(Prover *prover, size_t position) {
    const size_t order = prover->refutation.point.items[position].value->count;
    const Expr **seeds = SCRATCH(const Expr *, order);
    for (size_t one = order + 1; one-- > 0;) {
        /* A single 1, from the last seed to the first, and then all ones. */
        for (size_t i = 0; i < order; i++)
            seeds[i] = expr_si(one == 0 || i + 1 == one);
        if (try_instead(prover, position, expr_node(EXPR_LIST, order, seeds)))
            return;
    }
}

static void shrink_fraction(Prover *prover, size_t position) {
    static const slong simple[][2] = {{0, 1}, {1, 1},  {-1, 1},  {1, 2},
                                      {1, 4}, {1, 10}, {1, 100}, {1, 1000}};
    for (size_t i = 0; i < COUNT_OF(simple); i++)
        if (try_instead(prover, position, arith_div(expr_si(simple[i][0]), expr_si(simple[i][1]))))
            return;
}

static void shrink(Prover *prover) {
    for (int pass = 0; pass < 2; pass++)
        EACH (i, prover->refutation.point) {
            const Expr *value = prover->refutation.point.items[i].value;
            if (value->kind == EXPR_LIST) {
                shrink_seeds(prover, i);
                continue;
            }
            if (!expr_is_integer(value)) {
                shrink_fraction(prover, i);
                continue;
            }
            for (slong n = 0; n < SHRINK_TRIES && !expr_is_si(value, nth_integer(n)); n++)
                if (try_instead(prover, i, expr_si(nth_integer(n))))
                    break;
        }
}

static slong random_below(Sampler *sampler, slong bound) {
    sampler->random = hash_mix(sampler->random, 1);
    return (slong)((sampler->random >> 16) % (uint64_t)bound);
}

static size_t order_of_key(const Expr *x, const Expr *key) {
    const Sequence *sequence = x->sequence;
    if (!expr_depends(x, key))
        return 0;
    if (sequence && expr_equal(sequence->key, key))
        return sequence->order;
    size_t order = sequence && sequence->seeds ? order_of_key(sequence->seeds, key) : 0;
    if (sequence && !order)
        order = order_of_key(sequence->rule ? sequence->rule : sequence->step, key);
    for (size_t i = 0; i < x->count && !order; i++)
        order = order_of_key(x->parts[i], key);
    return order;
}

/* The number that a condition such as x > 10 compares the symbol with, or else 0. */
static const Expr *landmark_of(const Claim *claim, const Expr *symbol) {
    EACH (i, claim->conditions) {
        const ExprList tests = conjuncts(claim->conditions.items[i]);
        EACH (t, tests) {
            const Expr *test = tests.items[t];
            for (size_t side = 0; side < 2 && expr_is_comparison(test); side++)
                if (expr_equal(test->parts[side], symbol) &&
                    test->parts[1 - side]->kind == EXPR_NUMBER)
                    return test->parts[1 - side];
        }
    }
    return expr_si(0);
}

/* Seeds are small integers. A weight is often a small fraction, so that series converge. */
static const Expr *random_value(Sampler *sampler, const Expr *symbol) {
    static const slong divisors[] = {1, 1, 2, 3, 10, 100, 10000, 100000000};
    const Claim *claim = &sampler->prover->claim;
    if (!symbol_is_key(symbol)) {
        const slong above = nth_integer(1 + random_below(sampler, 6));
        const slong below = divisors[random_below(sampler, COUNT_OF(divisors))];
        const Expr *centre = random_below(sampler, 2) ? landmark_of(claim, symbol) : expr_si(0);
        return arith_add(centre, arith_div(expr_si(above), expr_si(below)));
    }
    size_t order = order_of_key(claim->test, symbol);
    for (size_t i = 0; i < claim->conditions.count && !order; i++)
        order = order_of_key(claim->conditions.items[i], symbol);
    ExprList seeds = {0};
    while (seeds.count < order)
        PUSH(seeds, expr_si(nth_integer(1 + random_below(sampler, 12))));
    return expr_node(EXPR_LIST, seeds.count, seeds.items);
}

/* The value at a distance from zero, or from the bound that keeps the symbol away from zero. */
static const Form *value_in(Range range, const Form *distance) {
    const bool negative = number_sign(form_value(distance)) < 0;
    const Form *size = negative ? form_neg(distance) : distance;
    const Form *value = distance;
    if (range.low && (fmpz_sgn(range.low) >= 0 || fmpz_cmp(form_integer(value), range.low) < 0))
        value = form_add(form_fmpz(range.low), size);
    else if (range.high &&
             (fmpz_sgn(range.high) <= 0 || fmpz_cmp(form_integer(value), range.high) > 0))
        value = form_sub(form_fmpz(range.high), size);
    if (range.high && fmpz_cmp(form_integer(value), range.high) > 0)
        return form_fmpz(range.high);
    return range.low && fmpz_cmp(form_integer(value), range.low) < 0 ? form_fmpz(range.low) : value;
}

/* One symbol may be given its distance; the others get a random one within the radius. */
static Point point_in(Sampler *sampler, Domain facts, slong radius, Assignment chosen) {
    const Prover *prover = sampler->prover;
    const ExprList integers = symbols_list(prover->integers);
    Point local = {0};
    EACH (i, integers) {
        const Form *symbol = form_symbol(integers.items[i]);
        const Form *distance = expr_equal(chosen.symbol, integers.items[i])
                                   ? form_of(chosen.value)
                                   : form_si(nth_integer(random_below(sampler, 2 * radius + 1)));
        const Form *value =
            value_in(facts.count ? domain_range(facts, symbol) : (Range){0}, distance);
        if (facts.count)
            facts =
                domain_with(domain_with(facts, form_sub(symbol, value)), form_sub(value, symbol));
        PUSH(local, (Assignment){integers.items[i], form_expr(value)});
    }
    const ExprList symbols = symbols_list(prover->symbols);
    EACH (i, symbols) {
        const Expr *symbol = symbols.items[i];
        if (!symbols_contain(prover->integers, symbol))
            PUSH(local, (Assignment){symbol, expr_equal(chosen.symbol, symbol)
                                                 ? chosen.value
                                                 : random_value(sampler, symbol)});
    }
    return local;
}

static bool try_point(Sampler *sampler, const Case *c, slong radius, Assignment chosen) {
    Prover *prover = sampler->prover;
    const Point local = point_in(sampler, c->facts, radius, chosen);
    const ExprList symbols = symbols_list(prover->symbols);
    Point point = {0};
    EACH (i, symbols) {
        const Expr *value = symbols.items[i];
        EACH (j, c->origin)
            if (expr_equal(c->origin.items[j].symbol, symbols.items[i]))
                value = c->origin.items[j].value;
        PUSH(point, (Assignment){symbols.items[i], substitute(value, local)});
    }
    if (!refutes(prover, point))
        return false;
    shrink(prover);
    return true;
}

static void add_large_numbers(ExprList *numbers, const Expr *x) {
    enum { MOST = 8 };
    if (expr_is_integer(x) && integer_magnitude(expr_integer(x)) > WALK && numbers->count < MOST)
        PUSH(*numbers, x);
    if (x->kind == EXPR_NUMBER && !expr_is_integer(x))
        add_large_numbers(numbers, expr_fmpz(fmpq_denref(x->number.a)));
    EACH (i, *x)
        add_large_numbers(numbers, x->parts[i]);
}

/* A large number in the claim is a likely place for it to fail. */
static bool walk(Sampler *sampler, const Case *c, const Expr *symbol) {
    Refutation *refutation = &sampler->prover->refutation;
    ExprList numbers = {0};
    add_large_numbers(&numbers, sampler->prover->claim.test);
    EACH (i, numbers)
        for (slong gap = -1; gap <= 1; gap++)
            if (try_point(sampler, &(Case){.origin = c->origin}, 3,
                          (Assignment){symbol, arith_add(numbers.items[i], expr_si(gap))}))
                return true;
    for (slong distance = 0; distance <= WALK && refutation->work_left > 0; distance++) {
        if (try_point(sampler, c, 3, (Assignment){symbol, expr_si(distance)}) ||
            try_point(sampler, c, 3, (Assignment){symbol, expr_si(-distance)}))
            return true;
        refutation->farthest = FLINT_MAX(refutation->farthest, distance);
    }
    return false;
}

/* A gap without symbols has been computed, and was not zero. */
static bool try_expected_point(Sampler *sampler, const Case *c) {
    sampler->prover->refutation.expected = true;
    const bool refuted = try_point(sampler, c, 1, (Assignment){0});
    sampler->prover->refutation.expected = false;
    return refuted;
}

bool search_briefly(Prover *prover, const Case *c) {
    Sampler sampler = {prover, 1};
    for (slong i = 0; i < NEAR_ZERO_POINTS / 2 && prover->refutation.work_left > 0; i++)
        if (try_point(&sampler, c, 2, (Assignment){0}))
            return true;
    return false;
}

bool search_case(Prover *prover, const Case *c) {
    if (prover->searches_left-- <= 0)
        return false;
    Sampler sampler = {prover, (uint64_t)prover->searches_left};
    if (!c->gap->symbols && try_expected_point(&sampler, c))
        return true;
    for (slong i = 0;
         i < RANDOM_POINTS && (i < NEAR_ZERO_POINTS || prover->refutation.work_left > 0); i++)
        if (try_point(&sampler, c, 1 + i, (Assignment){0}))
            return true;
    const ExprList symbols = symbols_list(c->gap->symbols);
    for (int integers = 1; integers >= 0; integers--)
        EACH (i, symbols)
            if (!symbol_is_key(symbols.items[i]) &&
                symbols_contain(prover->integers, symbols.items[i]) == integers &&
                walk(&sampler, c, symbols.items[i]))
                return true;
    return false;
}

/* Small points catch most misprints, and the corners where a symbolic argument is most delicate. */
bool search_near_zero(Prover *prover) {
    Sampler sampler = {prover, 0};
    const Case whole = case_whole(prover);
    for (slong i = 0; i < NEAR_ZERO_POINTS; i++)
        if (try_point(&sampler, &whole, (i + 1) / 2, (Assignment){0}))
            return true;
    return false;
}
