#include "proof/present.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/evaluate.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/symbols.h"
#include "proof/conditions.h"
#include "proof/factor.h"
#include "proof/helpers.h"
#include "proof/pin.h"
#include "proof/shorten.h"
#include "sums/closer.h"
#include "sums/discover.h"

/* What was typed without asking for an expansion is left as it is beyond this many terms. */
enum { MAX_TIDIED_TERMS = 5000 };
/* In a closed form, a term of numbers up to this index is written as a number. */
enum { MAX_WRITTEN_INDEX = 1024 };

typedef struct {
    Engine *engine;
    const SymbolSet *names;
    ExprList helpers, conditions;
} Presenter;

static bool has_symbolic_index(const Form *x) {
    EACH (i, *x)
        if (x->atoms[i]->kind == ATOM_TERM && !form_is_zero(index_anchor(x->atoms[i]->first)))
            return true;
    return false;
}

/* By (4.9), with the first sequence that is not F or L as the one that remains. */
static const Form *linearized(const Form *x, Vocabulary vocabulary) {
    EACH (i, vocabulary)
        if (sequence_has_fibonacci_rule(vocabulary.items[i]) && vocabulary.items[i]->key)
            return form_shift_terms(form_absorb(x, vocabulary.items[i], NULL, REACH_ALL),
                                    vocabulary);
    return form_shift_terms(form_linearize(x, REACH_ALL), vocabulary);
}

static const Form *restyled(const Form *x, const Expr *source, Style style, bool summed) {
    const Vocabulary vocabulary = vocabulary_of(source);
    switch (style) {
    case STYLE_SIMPLIFIED:
        return form_shorten(x, vocabulary, true);
    case STYLE_LINEARIZED:
        return linearized(x, vocabulary);
    case STYLE_BINET:
        return form_binet(form_with_explicit_terms(x, true));
    default:
        if (!summed)
            return form_resolve_far(x);
        x = form_with_explicit_terms(form_resolve_within(form_reduce_terms(x), MAX_WRITTEN_INDEX),
                                     false);
        return has_symbolic_index(x) ? form_shorten(x, vocabulary, false) : x;
    }
}

/* Such as the x of a generating function. */
static const SymbolSet *weights_of(const Expr *x) {
    const SymbolSet *integers = integer_symbols(x, true);
    const ExprList symbols = symbols_list(x->symbols);
    const SymbolSet *weights = NULL;
    EACH (i, symbols)
        if (!symbols_contain(integers, symbols.items[i]) &&
            (symbol_looks_continuous(symbols.items[i]) ||
             (expr_contains(x, EXPR_INFINITY) && symbol_is_weight(symbols.items[i], x))))
            weights = symbols_union(weights, symbols.items[i]->symbols);
    return weights;
}

static Purpose purpose_of(Style style, bool summed) {
    if (style == STYLE_BINET || style == STYLE_LINEARIZED)
        return PURPOSE_VALUE;
    return summed || style == STYLE_SIMPLIFIED ? PURPOSE_DISPLAY : PURPOSE_TIDY;
}

static Arrangement arrangement_of(const Presenter *presenter, const Form *form, Style style) {
    const bool written_out = presenter->engine->record.routes == 1U << ROUTE_DIRECT &&
                             form_is_polynomial(form) && !has_symbolic_index(form);
    if (style == STYLE_EXPANDED || (style == STYLE_PLAIN && written_out))
        return LAYOUT_EXPANDED;
    return style == STYLE_FACTORED ? LAYOUT_FACTORED : LAYOUT_COMPACT;
}

static bool has_open_loop(const Form *x) {
    EACH (i, *x)
        if (x->atoms[i]->kind == ATOM_OPAQUE && expr_is_loop(x->atoms[i]->expr))
            return true;
    return false;
}

/* A sum that has no closed form for every n may still be written out for its own. */
static const Form *close_pinned(Closer *closer, const Expr *x, Pin *pin) {
    Record *record = &closer->engine->record;
    const RecordMark mark = record_mark(record);
    if (pin->symbol) {
        Closer pinned = *closer;
        pinned.facts = pin->facts;
        NOTE(record, "with {} = {}:", pin->symbol, pin->value);
        const Form *form = closer_convert(&pinned, pin->expr);
        if (!has_open_loop(form) && pinned.assumptions.count == 0) {
            *closer = pinned;
            return form;
        }
        record_undo(record, mark);
        *pin = (Pin){0};
    }
    return mend_small_cases(closer, x, closer_convert(closer, x));
}

static const Expr *present_formula(Presenter *presenter, const Expr *x, Style style) {
    const bool summed = expr_contains(x, EXPR_SUM) || expr_contains(x, EXPR_PRODUCT);
    Closer closer = closer_new(presenter->engine, x);
    closer.names = presenter->names;
    closer.purpose = purpose_of(style, summed);
    const bool pins =
        (style == STYLE_PLAIN || style == STYLE_SIMPLIFIED) && closer.engine->method == METHOD_AUTO;
    Pin pin = pins ? pin_long_bound(x) : (Pin){0};
    const Form *form = close_pinned(&closer, x, &pin);
    presenter->names = closer.names;
    add_conditions(&presenter->conditions, &closer, form);
    EACH (i, closer.helpers)
        PUSH(presenter->helpers, closer.helpers.items[i]);
    if (form_symbols(form))
        form = unpinned(restyled(form, x, style, summed), pin);
    if (!form_symbols(form))
        return settle(presenter->engine, form_expr(form));
    if (style == STYLE_FACTORED)
        require_factorable(form);
    return layout_form(
        form, (Layout){arrangement_of(presenter, form, style),
                       summed || form_has_kind(form, ATOM_TERM) || form_has_kind(form, ATOM_POWER)
                           ? weights_of(x)
                           : NULL,
                       true});
}

/* A formula that is too large to tidy is still a fine answer as it was typed. */
static const Expr *present_as_typed(Presenter *presenter, const Expr *x) {
    const Budget budget = context()->budget;
    context()->budget.max_expansion_terms = FLINT_MIN(budget.max_expansion_terms, MAX_TIDIED_TERMS);
    Trap trap;
    TRY(trap) {
        const Expr *formula = present_formula(presenter, x, STYLE_PLAIN);
        trap_close(&trap);
        context()->budget = budget;
        return formula->size > 8 * x->size + 200 ? layout_expr(x) : formula;
    }
    context()->budget = budget;
    if (context()->fault.kind != FAULT_LIMIT)
        fail_again();
    return layout_expr(x);
}

static const Expr *present_any(Presenter *presenter, const Expr *x) {
    const Style style = x->kind == EXPR_SHOWN ? x->style : STYLE_PLAIN;
    const Expr *plain = arith_plain(x);
    if (plain->kind == EXPR_NUMBER && style == STYLE_FACTORED)
        return factored_number(&plain->number);
    if (plain->kind == EXPR_LIST || expr_is_predicate(plain)) {
        const Expr **parts = SCRATCH(const Expr *, plain->count);
        EACH (i, *plain)
            parts[i] = present_any(presenter, plain->parts[i]);
        return expr_with_parts(plain, parts);
    }
    if (!plain->symbols || plain->kind == EXPR_SEQUENCE || expr_is_test(plain))
        return style == STYLE_DECIMAL ? x : plain;
    if (style == STYLE_PLAIN && plain->kind != EXPR_TERM && !expr_contains(plain, EXPR_SUM) &&
        !expr_contains(plain, EXPR_PRODUCT))
        return present_as_typed(presenter, plain);
    return present_formula(presenter, plain, style);
}

Presentation present(Engine *engine, const Expr *value) {
    if (value->kind == EXPR_SEQUENCE)
        return (Presentation){.value = sequence_definitions(value->sequence)};
    Presenter presenter = {.engine = engine, .names = value->symbols};
    const Expr *formula = present_any(&presenter, value);
    const Presentation bare = {formula, presenter.conditions};
    return value->symbols ? with_helpers(engine, bare, presenter.helpers, value) : bare;
}
