#include "proof/pin.h"

#include "algebra/atoms.h"
#include "algebra/convert.h"
#include "algebra/parts.h"
#include "algebra/symbols.h"
#include "sums/closer.h"
#include "sums/direct.h"

static const Expr *long_bound_in(const Expr *x) {
    if (!x->symbols)
        return NULL;
    if (x->kind == EXPR_SUM && x->method != METHOD_DIRECT && expr_is_integer(x->parts[LOOP_LOW]) &&
        expr_is_integer(x->parts[LOOP_HIGH]) && loop_length(x) > SHORT_RANGE)
        return x->parts[LOOP_HIGH];
    const Expr *bound = NULL;
    for (size_t i = 0; i < x->count && !bound; i++)
        bound = long_bound_in(x->parts[i]);
    return bound;
}

static bool holds_count(const Expr *x, size_t position) {
    return (x->kind == EXPR_SUM && position == LOOP_HIGH) ||
           (x->kind == EXPR_POWER && position == 1 && x->parts[1]->symbols) ||
           x->kind == EXPR_TERM || expr_is_call(x, FUNCTION_BINOMIAL);
}

/* Only where it is added in a bound, an index or a binomial: not as a stride or a weight. */
static const Expr *with_symbol(const Expr *x, Pin pin, bool counts) {
    if (counts && expr_equal(x, pin.value))
        return pin.symbol;
    if (!x->symbols)
        return x;
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        parts[i] =
            with_symbol(x->parts[i], pin, holds_count(x, i) || (counts && x->kind == EXPR_ADD));
    return expr_with_parts(x, parts);
}

Pin pin_long_bound(const Expr *x) {
    Pin pin = {.expr = x, .value = long_bound_in(x)};
    if (!pin.value)
        return pin;
    pin.symbol = expr_fresh(expr_depends(x, expr_symbol("n")) ? "N" : "n");
    pin.expr = with_symbol(x, pin, false);
    const Form *gap = form_sub(form_symbol(pin.symbol), form_of(pin.value));
    pin.facts = domain_with(domain_with(pin.facts, gap), form_neg(gap));
    return pin;
}

static const Form *unpinned_atom(const Atom *atom, Pin pin) {
    if (atom->kind == ATOM_TERM)
        return form_term_as_written(atom->sequence, unpinned(atom->first, pin));
    if (atom->kind != ATOM_POWER)
        return form_substitute(form_atom(atom), pin.symbol, form_of(pin.value));
    return form_atom(atom_new(
        (Atom){.kind = ATOM_POWER, .first = atom->first, .second = unpinned(atom->second, pin)}));
}

const Form *unpinned(const Form *x, Pin pin) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x)
        if (pin.symbol && atom_depends(x->atoms[i], pin.symbol))
            images[i] = unpinned_atom(x->atoms[i], pin);
    return form_map(x, images);
}
