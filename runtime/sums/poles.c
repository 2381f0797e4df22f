#include "sums/poles.h"

#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/parts.h"
#include "algebra/poly.h"
#include "algebra/symbols.h"

/* Beyond it, factoring a divisor such as k^600 - 1 takes seconds. */
enum { MAX_SIFTED_DEGREE = 128 };

static bool atom_is_continuous(const Atom *atom, const Expr *integers) {
    const bool seed = atom->kind == ATOM_TERM && form_is_integer(atom->first) && atom->symbols;
    return (atom->kind == ATOM_SYMBOL || seed) &&
           !symbols_overlap(atom->symbols, integers->symbols);
}

bool pole_is_isolated(const Form *pole, const SymbolSet *integers) {
    ExprList list = symbols_list(integers);
    const ExprList own = symbols_list(form_symbols(pole));
    EACH (i, own)
        if (own.items[i]->serial != 0)
            PUSH(list, own.items[i]);
    const PartList parts =
        form_parts(pole, atom_is_continuous, expr_node(EXPR_LIST, list.count, list.items));
    EACH (i, parts) {
        const Form *coefficient = form_normal(parts.items[i].coefficient, (Domain){0});
        if (!form_is_zero(coefficient) && form_is_number(coefficient))
            return true;
    }
    return false;
}

bool poles_are_isolated(const Closer *closer) {
    EACH (i, closer->poles)
        if (!pole_is_isolated(closer->poles.items[i], closer->integers))
            return false;
    return true;
}

bool closer_is_unconditional(const Closer *closer) {
    return closer->assumptions.count == 0 && closer->conditions.count == 0 &&
           poles_are_isolated(closer);
}

static bool any_alternates(FormList forms, const Expr *symbol) {
    EACH (f, forms)
        EACH (i, *forms.items[f])
            if (forms.items[f]->atoms[i]->kind == ATOM_SIGN &&
                atom_depends(forms.items[f]->atoms[i], symbol))
                return true;
    return false;
}

bool poles_alternate(const Closer *closer, const Expr *symbol) {
    return any_alternates(closer->poles, symbol) || any_alternates(closer->divisors, symbol);
}

static bool polynomial_never_vanishes(const Closer *closer, const Form *factor) {
    Poly poly = {0};
    if (!poly_of_form(factor, closer->frame->variable, &poly) || !poly_is_numeric(poly))
        return false;
    const bool irreducible = !form_has_kind(factor, ATOM_ROOT5) && form_is_factorable(factor);
    return (poly_degree(poly) > 1 && irreducible) ||
           (form_is_integral(factor) && domain_excludes_zero(closer_domain(closer), factor));
}

/* Adds the factors without the frame's variable to the list. False if another may be zero. */
static bool sift_factors(const Closer *closer, const Form *divisor, FormList *steady) {
    const Expr *k = closer->frame->variable;
    if (!form_depends(divisor, k)) {
        if (form_symbols(divisor))
            PUSH(*steady, divisor);
        return true;
    }
    if (form_length(divisor) > 1 &&
        fmpz_mpoly_total_degree_si(divisor->top, form_ring(divisor->count)) > MAX_SIFTED_DEGREE)
        return false;
    const Factorization factors = form_factor(form_numerator(divisor));
    EACH (i, factors.powers) {
        const Form *factor = factors.powers.items[i].base;
        const Atom *atom = form_as_atom(factor);
        if (atom && atom->kind == ATOM_SIGN)
            continue;
        const bool power = atom && atom->kind == ATOM_POWER;
        if (power || !form_depends(factor, k)
                ? !sift_factors(closer, power ? atom->first : factor, steady)
                : !polynomial_never_vanishes(closer, factor))
            return false;
    }
    return true;
}

static bool sift_from(const Closer *closer, FormList divisors, size_t first, FormList *steady) {
    EACH (i, divisors)
        if (i < first)
            PUSH(*steady, divisors.items[i]);
        else if (!sift_factors(closer, divisors.items[i], steady))
            return false;
    return true;
}

bool closer_holds_over_frame(Closer *closer, const Closer *before) {
    for (size_t i = before->conditions.count; i < closer->conditions.count; i++)
        if (expr_depends(closer->conditions.items[i], closer->frame->variable))
            return false;
    FormList poles = {0};
    if (!sift_from(closer, closer->poles, before->poles.count, &poles) ||
        !sift_from(closer, closer->divisors, before->divisors.count, &(FormList){0}))
        return false;
    closer->poles = poles;
    return true;
}
