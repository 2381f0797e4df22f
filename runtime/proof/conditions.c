#include "proof/conditions.h"

#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/layout.h"
#include "algebra/order.h"
#include "algebra/substitute.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "proof/shorten.h"
#include "sums/poles.h"

/* More deltas than this read worse than the condition. */
enum { MAX_MENDED = 8 };
/* A bound this little below zero is stated as zero. */
enum { LENIENCE = 3 };

/* True if the fact is symbol >= least. */
static bool is_lower_bound(const Form *fact, const Expr **symbol, slong *least) {
    if (fact->count != 1 || fact->atoms[0]->kind != ATOM_SYMBOL)
        return false;
    *symbol = fact->atoms[0]->expr;
    return form_get_si(form_sub(form_symbol(*symbol), fact), least);
}

static slong least_in(Domain facts, const Expr *symbol) {
    slong highest = 0;
    EACH (i, facts) {
        const Expr *bounded = NULL;
        slong least = 0;
        if (is_lower_bound(facts.items[i], &bounded, &least) && expr_equal(bounded, symbol))
            highest = FLINT_MAX(highest, least);
    }
    return highest;
}

/* The true value at one point, less the formula's. NULL if either is not to be had. */
static const Form *error_at(const Closer *closer, const Expr *x, const Form *form,
                            const Expr *symbol, slong value) {
    Trap trap;
    TRY(trap) {
        Closer inner = closer_new(closer->engine, x);
        inner.facts = closer->assumptions;
        const Form *truth = closer_convert(&inner, substitute_one(x, symbol, expr_si(value)));
        const Form *error = form_sub(
            truth, closer_convert(&inner, substitute_one(form_expr(form), symbol, expr_si(value))));
        trap_close(&trap);
        if (inner.assumptions.count > 0 || !poles_are_isolated(&inner) ||
            form_has_kind(error, ATOM_OPAQUE))
            return NULL;
        return form_vanishes(error) ? form_si(0) : error;
    }
    return NULL;
}

static const Form *mended(Closer *closer, const Expr *x, const Form *form, const Expr *symbol) {
    const slong from = least_in(closer->ranges, symbol);
    const slong to = least_in(closer->assumptions, symbol);
    Domain rest = {0};
    EACH (i, closer->assumptions) {
        const Expr *bounded = NULL;
        slong least = 0;
        if (!is_lower_bound(closer->assumptions.items[i], &bounded, &least) ||
            !expr_equal(bounded, symbol))
            PUSH(rest, closer->assumptions.items[i]);
        if (rest.count > 0 && form_depends(rest.items[rest.count - 1], symbol))
            return form;
    }
    if (to == from || to - from > MAX_MENDED)
        return form;
    Closer others = *closer;
    others.assumptions = rest;
    const Form *total = form;
    for (slong value = from; value < to; value++) {
        const Form *error = error_at(&others, x, form, symbol, value);
        if (!error)
            return form;
        total = form_add(
            total, form_mul(error, form_call(FUNCTION_DELTA, form_symbol(symbol), form_si(value))));
    }
    closer->assumptions = domain_with(rest, form_add_si(form_symbol(symbol), -from));
    return total;
}

const Form *mend_small_cases(Closer *closer, const Expr *x, const Form *form) {
    if (closer->helpers.count > 0 || closer->assumptions.count == closer->ranges.count)
        return form;
    Record *record = &closer->engine->record;
    const Record saved = *record;
    record->wanted = false;
    const ExprList symbols = symbols_list(x->symbols);
    EACH (i, symbols)
        form = mended(closer, x, form, symbols.items[i]);
    *record = saved;
    return form;
}

void add_test(ExprList *tests, const Expr *test) {
    EACH (i, *tests)
        if (expr_equal(tests->items[i], test))
            return;
    PUSH(*tests, test);
}

/* A sum from 0 to n is right at n = -1 too, but n >= 0 is what a reader expects. */
static const Form *as_stated(const Form *fact) {
    const Expr *symbol = NULL;
    slong least = 0;
    const bool lenient = is_lower_bound(fact, &symbol, &least) && least < 0 && least >= -LENIENCE;
    return lenient ? form_symbol(symbol) : fact;
}

static void add_assumptions(ExprList *conditions, Domain facts) {
    EACH (i, facts) {
        Domain later = {0};
        for (size_t j = i + 1; j < facts.count; j++)
            PUSH(later, facts.items[j]);
        if (!domain_implies(later, facts.items[i]))
            add_test(conditions, layout_fact(as_stated(facts.items[i])));
    }
}

static bool is_never_zero(const Closer *closer, const Form *x) {
    bool positive = fmpz_mpoly_max_bits(x->top) > 0;
    EACH (i, *x)
        positive =
            positive && x->atoms[i]->kind == ATOM_POWER && form_is_rational(x->atoms[i]->first);
    if (positive)
        return true;
    return closer_is_integral(closer, x) && domain_excludes_zero(closer_domain(closer), x);
}

/* x != 1 rather than x - 1 != 0. */
static const Expr *nonzero_test(const Form *x) {
    const Layout layout = {.arrangement = LAYOUT_EXPANDED};
    const Form *slope = NULL;
    const Form *offset = NULL;
    if (x->count == 1 && x->atoms[0]->kind == ATOM_SYMBOL &&
        form_affine(x, x->atoms[0]->expr, &slope, &offset))
        return expr_test(FUNCTION_UNEQUAL, x->atoms[0]->expr,
                         form_expr(form_neg(form_div(offset, slope))));
    return expr_test(FUNCTION_UNEQUAL, layout_form(x, layout), expr_si(0));
}

/* Also inside a function, as in floor(1/(x - 1)). */
static bool divides_by(const Form *form, const Form *factor) {
    EACH (i, *form) {
        const Atom *atom = form->atoms[i];
        if ((atom->first && divides_by(atom->first, factor)) ||
            (atom->second && divides_by(atom->second, factor)))
            return true;
    }
    return form_is_polynomial(form_div(form_denominator(form), factor));
}

static void add_pole(ExprList *conditions, const Closer *closer, const Form *factor,
                     const Form *form) {
    const Atom *atom = form_as_atom(factor);
    if (atom && atom->kind == ATOM_POWER) {
        add_pole(conditions, closer, atom->first, form_div(form_si(1), atom->first));
        return;
    }
    /* A product of factors with signs in them may no longer show those factors. */
    const bool remains = form_has_kind(factor, ATOM_SIGN) || divides_by(form, factor);
    if (!form_symbols(factor) || (atom && atom->kind == ATOM_SIGN) ||
        (!remains && pole_is_isolated(factor, closer->integers)) || is_never_zero(closer, factor))
        return;
    if (form_has_kind(factor, ATOM_TERM))
        factor = form_numerator(form_shorten(factor, vocabulary_of(form_expr(factor)), false));
    const PartList terms = form_terms(factor);
    sort_parts(terms, NULL);
    if (number_sign(form_value(terms.items[0].coefficient)) < 0)
        factor = form_neg(factor);
    add_test(conditions, nonzero_test(factor));
}

static void add_poles(ExprList *conditions, const Closer *closer, const Form *divisor,
                      const Form *form) {
    const Factorization factors = form_factor(divisor);
    EACH (f, factors.powers)
        add_pole(conditions, closer, factors.powers.items[f].base, form);
}

/* What a formula divides by that no Delta accounts for, such as the y of (x/y)^k*y^n. */
static void add_other_divisors(ExprList *conditions, const Closer *closer, const Form *form) {
    const Factorization factors = form_factor(form_denominator(form));
    EACH (f, factors.powers)
        if (!form_has_kind(factors.powers.items[f].base, ATOM_SIGN) &&
            !form_has_kind(factors.powers.items[f].base, ATOM_OPAQUE))
            add_pole(conditions, closer, factors.powers.items[f].base, form);
}

/* A term before the seeds divides by the last coefficient of its rule. */
static void add_backward_steps(ExprList *conditions, const Closer *closer, const Form *form) {
    Domain stated = closer_domain(closer);
    EACH (i, stated)
        stated.items[i] = as_stated(stated.items[i]);
    EACH (i, *form) {
        const Sequence *sequence = form->atoms[i]->sequence;
        if (form->atoms[i]->kind != ATOM_TERM || !sequence->rule || !sequence->rule->symbols ||
            domain_implies(stated, form_add_si(form->atoms[i]->first, -sequence->start)))
            continue;
        const Form *last = form_numerator(form_of(sequence->rule->parts[sequence->order - 1]));
        if (form_symbols(last))
            add_poles(conditions, closer, last, form_div(form_si(1), last));
    }
}

void add_conditions(ExprList *conditions, const Closer *closer, const Form *form) {
    add_assumptions(conditions, closer->assumptions);
    EACH (i, closer->poles)
        add_poles(conditions, closer, closer->poles.items[i], form);
    /* Inside its radius, a generating function has no poles. */
    if (closer->purpose != PURPOSE_TIDY && closer->conditions.count == 0 &&
        closer->engine->record.routes & ~(1U << ROUTE_DIRECT)) {
        add_other_divisors(conditions, closer, form);
        add_backward_steps(conditions, closer, form);
    }
    EACH (i, closer->conditions)
        add_test(conditions, closer->conditions.items[i]);
}
