/* Proof by growth. The trend of a formula in one integer settles an inequality for all large
 * values, or shows that a fact excludes them. The smaller values are a case of their own. */
#include "algebra/arith.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/symbols.h"
#include "proof/decide.h"
#include "proof/claim.h"
#include "proof/growth.h"
#include "proof/whole.h"

static bool holds_with_sign(Function comparison, int sign) {
    return function_compare(comparison, &expr_si(sign)->number, &expr_si(0)->number);
}

/* A case is done with wherever `formula` compares so with zero. */
typedef struct {
    const Form *formula;
    Function comparison;
    CaseResult outcome; /* proved, if that is the claim; vacuous, if it contradicts a fact */
} Goal;

static CaseResult decide_steady(Prover *prover, const Case *c, Goal goal, const Expr *n,
                                Trend trend) {
    const Form *late = form_add_si(form_symbol(n), -trend.start);
    Case part = *c;
    part.depth++;
    if (!holds_with_sign(goal.comparison, trend.sign)) {
        part.facts = domain_with(c->facts, late);
        return search_briefly(prover, &part) ? CASE_REFUTED : CASE_OPEN;
    }
    NOTE(&prover->engine->record,
         text_format("in powers, {} is led by {}, which outweighs the rest and makes it %s for {}",
                     trend.sign > 0 ? "positive" : "negative"),
         layout_plain(goal.formula), layout_plain(trend.leader), layout_fact(late));
    part.facts = domain_with(c->facts, fact_negated(late));
    return worse_of(goal.outcome, decide_case(prover, &part));
}

/* The only symbol of x, if that is an integer and x is more than linear in it. */
static const Expr *growing_symbol(const Prover *prover, const Form *x) {
    const SymbolSet *symbols = form_symbols(x);
    const Form *slope = NULL;
    const Form *offset = NULL;
    if (!symbols || symbols->count > 1 || !symbols_subset(symbols, prover->integers) ||
        (form_affine(x, symbols->items[0], &slope, &offset) && form_is_rational(slope) &&
         form_is_rational(offset)))
        return NULL;
    return symbols->items[0];
}

static bool lies_mostly_below_zero(Range range) {
    return range.high &&
           (!range.low || (fmpz_cmp_si(range.low, -WIDE_RANGE) < 0 &&
                           (fmpz_sgn(range.high) < 0 || fmpz_cmpabs(range.low, range.high) > 0)));
}

static CaseResult decide_by_trend(Prover *prover, const Case *c, Goal goal) {
    const Expr *n = growing_symbol(prover, goal.formula);
    const Trend trend = n ? trend_of(goal.formula, n) : (Trend){.kind = TREND_UNKNOWN};
    if (trend.kind == TREND_ZERO && holds_with_sign(goal.comparison, 0)) {
        NOTE(&prover->engine->record, "by Binet's formula, {} is 0", layout_plain(goal.formula));
        return goal.outcome;
    }
    if (trend.kind == TREND_UNKNOWN || trend.kind == TREND_ZERO)
        return CASE_OPEN;
    const Range range = domain_range(c->facts, form_symbol(n));
    if (lies_mostly_below_zero(range))
        return decide_with(prover, c, n, form_neg(form_symbol(n)));
    if (trend.kind == TREND_ALTERNATING)
        return decide_classes(prover, c, n, 2);
    if (range.high && fmpz_cmp_si(range.high, trend.start) < 0)
        return CASE_OPEN;
    return decide_steady(prover, c, goal, n, trend);
}

/* The two inequalities that abs(x) < y amounts to, or floor(x) == y for an integer y. */
static ExprList bounds_in(const Prover *prover, const Case *c, const Expr *test) {
    ExprList bounds = {0};
    if (test && expr_is_call(test->parts[0], FUNCTION_ABS) &&
        (test->function == FUNCTION_LESS || test->function == FUNCTION_AT_MOST)) {
        const Expr *x = test->parts[0]->parts[0];
        PUSH(bounds, expr_test(test->function, x, test->parts[1]));
        PUSH(bounds, expr_test(test->function, arith_neg(x), test->parts[1]));
    }
    const Isolated floor = isolate_call(c->gap, FUNCTION_FLOOR);
    if (floor.call && expr_is_whole(floor.other, prover->integers, c->facts)) {
        const Expr *x = floor.call->parts[0];
        PUSH(bounds, expr_test(FUNCTION_AT_LEAST, x, floor.other));
        PUSH(bounds, expr_test(FUNCTION_LESS, x, arith_add(floor.other, expr_si(1))));
    }
    return bounds;
}

/* Left minus right, if the gap is that of a comparison in one symbol; else NULL. */
static const Form *compared_with_zero(const Prover *prover, Domain facts, const Expr *gap) {
    const Expr *test = comparison_in(gap);
    if (!test || !test->symbols || test->symbols->count > 1)
        return NULL;
    return form_within(prover, facts, arith_sub(test->parts[0], test->parts[1]));
}

static CaseResult decide_gap(Prover *prover, const Case *c) {
    if (!c->gap->symbols || c->gap->symbols->count > 1)
        return CASE_OPEN;
    const Expr *test = comparison_in(c->gap);
    const ExprList bounds = bounds_in(prover, c, test);
    if (bounds.count == 0) {
        const Form *formula = compared_with_zero(prover, c->facts, c->gap);
        return formula ? decide_by_trend(prover, c, (Goal){formula, test->function, CASE_PROVED})
                       : CASE_OPEN;
    }
    CaseResult result = CASE_VACUOUS;
    for (size_t i = 0; i < bounds.count && result < CASE_OPEN; i++) {
        NOTE(&prover->engine->record, "that needs {}:", layout_expr(bounds.items[i]));
        const Case bound = case_of_test(c, gap_of(bounds.items[i]));
        result = worse_of(result, decide_case(prover, &bound));
    }
    return result;
}

bool gap_has_trend(const Prover *prover, Domain facts, const Expr *gap) {
    const Form *formula = compared_with_zero(prover, facts, gap);
    const Expr *n = formula ? growing_symbol(prover, formula) : NULL;
    const Form *known = n ? form_within(prover, facts, gap) : NULL;
    return n && !(known && form_is_number(known)) && trend_of(formula, n).kind != TREND_UNKNOWN;
}

bool prove_by_growth(Prover *prover, const Case *c, CaseResult *result) {
    const Attempt attempt = attempt_open(prover);
    *result = decide_gap(prover, c);
    if (attempt_succeeds(prover, attempt, *result))
        return true;
    for (size_t i = c->facts.count; i-- > 0;) {
        *result =
            decide_by_trend(prover, c, (Goal){c->facts.items[i], FUNCTION_LESS, CASE_VACUOUS});
        if (attempt_succeeds(prover, attempt, *result))
            return true;
    }
    return false;
}
