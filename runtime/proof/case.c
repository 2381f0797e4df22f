#include "proof/case.h"

#include "algebra/atoms.h"
#include "algebra/context.h"
#include "algebra/parts.h"
#include "algebra/symbols.h"

CaseResult worse_of(CaseResult x, CaseResult y) {
    return x > y ? x : y;
}

Attempt attempt_open(const Prover *prover) {
    return (Attempt){record_mark(&prover->engine->record), prover->obstacle};
}

bool attempt_succeeds(Prover *prover, Attempt attempt, CaseResult result) {
    if (result != CASE_OPEN)
        return true;
    record_undo(&prover->engine->record, attempt.mark);
    prover->obstacle = attempt.obstacle;
    return false;
}

Closer case_closer(const Prover *prover, Domain facts) {
    Closer closer = closer_new(prover->engine, expr_si(0));
    closer.purpose = PURPOSE_PROOF;
    closer.integers = prover->integers;
    closer.facts = facts;
    return closer;
}

const Form *form_within(const Prover *prover, Domain facts, const Expr *x) {
    Closer *closer = SCRATCH(Closer, 1);
    *closer = case_closer(prover, facts);
    Trap trap;
    TRY(trap) {
        const Form *form = closer_convert(closer, x);
        trap_close(&trap);
        const size_t needs = closer->assumptions.count + closer->conditions.count;
        return needs == 0 && closer->poles.count == 0 ? form : NULL;
    }
    /* It may be undefined only on what this closer assumed, which the caller knows nothing of. */
    if (!fault_is_local())
        fail_again();
    return NULL;
}

Case case_whole(const Prover *prover) {
    Case whole = {0};
    const ExprList integers = symbols_list(prover->integers);
    EACH (i, integers)
        PUSH(whole.origin, (Assignment){integers.items[i], integers.items[i]});
    return whole;
}

/* An undefined part becomes a failure, which leaves the new case out when it is reached. */
static const Expr *with_value(const Expr *x, const Expr *symbol, const Expr *value) {
    Trap trap;
    TRY(trap) {
        const Expr *result = substitute_one(x, symbol, value);
        trap_close(&trap);
        return result;
    }
    return deferred_failure();
}

/* Facts are converted anew, since a floor in them may now be a polynomial. */
static const Form *fact_with(const Form *fact, const Expr *symbol, const Expr *value) {
    const Expr *x = with_value(form_expr(fact), symbol, value);
    if (x->kind == EXPR_FAILURE)
        return form_si(failure_kind(x) == FAULT_UNDEFINED ? -1 : 0);
    Engine engine = {0};
    Closer closer = closer_new(&engine, x);
    closer.integers = x->symbols;
    const Form *form = closer_convert(&closer, x);
    return closer.assumptions.count ? form_si(0) : fact_tightened(form);
}

Case case_with_expr(const Case *c, const Expr *symbol, const Expr *image) {
    Case next = {
        .gap = with_value(c->gap, symbol, image), .depth = c->depth + 1, .is_test = c->is_test};
    EACH (i, c->conditions)
        PUSH(next.conditions, with_value(c->conditions.items[i], symbol, image));
    EACH (i, c->facts)
        PUSH(next.facts, fact_with(c->facts.items[i], symbol, image));
    EACH (i, c->origin)
        PUSH(next.origin, (Assignment){c->origin.items[i].symbol,
                                       substitute_one(c->origin.items[i].value, symbol, image)});
    return next;
}

Case case_with(const Case *c, const Expr *symbol, const Form *value) {
    return case_with_expr(c, symbol, form_expr(value));
}

Case case_of_test(const Case *c, const Expr *gap) {
    Case next = *c;
    next.gap = gap;
    next.is_test = true;
    next.depth++;
    return next;
}

bool has_unit_slope(const Form *x, const Expr *symbol, slong *slope, const Form **offset) {
    const Form *factor = NULL;
    return form_affine(x, symbol, &factor, offset) && form_get_si(factor, slope) &&
           FLINT_ABS(*slope) == 1 && form_is_integral(*offset);
}

Domain ray_domain(Ray ray, const Expr *symbol) {
    return ray.first ? domain_with(ray.others, form_sub(form_symbol(symbol), ray.first))
                     : ray.others;
}

Ray ray_of(Domain facts, const Expr *symbol) {
    Ray ray = {.exact = true};
    EACH (i, facts)
        if (!form_depends(facts.items[i], symbol))
            PUSH(ray.others, facts.items[i]);
    const Form *n = form_symbol(symbol);
    EACH (i, facts) {
        slong slope = 0;
        const Form *offset = NULL;
        if (has_unit_slope(facts.items[i], symbol, &slope, &offset) && slope > 0 &&
            (!ray.first || domain_implies(ray.others, form_sub(form_neg(offset), ray.first))))
            ray.first = form_neg(offset);
    }
    const Range range = domain_range(facts, n);
    if (!ray.first && range.low)
        ray.first = form_fmpz(range.low);
    const Domain loose = ray_domain(ray, symbol);
    EACH (i, facts)
        ray.exact = ray.exact && domain_implies(loose, facts.items[i]);
    return ray;
}
