#include "sums/shape.h"

#include <string.h>

#include "algebra/atoms.h"
#include "algebra/convert.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "sums/record.h"

static bool varies_beyond_polynomial(const Atom *atom, const Expr *variable) {
    return atom->kind != ATOM_SYMBOL && atom_depends(atom, variable);
}

static bool add_weight(Shape *shape, Factor factor) {
    const Atom *atom = factor.atom;
    const Form *base = atom->kind == ATOM_SIGN ? form_si(-1) : atom->first;
    const Form *slope = NULL;
    const Form *offset = NULL;
    if (form_depends(base, shape->variable) ||
        !form_affine(atom->second, shape->variable, &slope, &offset))
        return false;
    shape->weight = form_mul(shape->weight, form_power(base, form_mul_si(slope, factor.exponent)));
    return form_is_zero(offset);
}

static bool add_strand(Shape *shape, Factor factor) {
    Strand strand = {.sequence = factor.atom->sequence, .power = factor.exponent};
    if (strand.power < 0 || !sequence_is_reversible(strand.sequence) ||
        symbols_contain(strand.sequence->symbols, shape->variable) ||
        !form_affine(factor.atom->first, shape->variable, &strand.stride, &strand.offset))
        return false;
    /* In order of name, so that G is the first factor and H the second. */
    PUSH(shape->strands, strand);
    Strand *items = shape->strands.items;
    for (size_t i = shape->strands.count - 1;
         i > 0 && strcmp(items[i - 1].sequence->name, strand.sequence->name) > 0; i--) {
        items[i] = items[i - 1];
        items[i - 1] = strand;
    }
    return form_is_integral(strand.stride);
}

static bool add_factor(Shape *shape, Factor factor) {
    const Atom *atom = factor.atom;
    if (atom->kind == ATOM_SIGN || atom->kind == ATOM_POWER)
        return add_weight(shape, factor);
    if (atom->kind == ATOM_TERM)
        return add_strand(shape, factor);
    if (atom->kind != ATOM_CALL || atom->function != FUNCTION_BINOMIAL || shape->binomial ||
        factor.exponent != 1)
        return false;
    shape->binomial = atom;
    return true;
}

bool shapes_of(const Form *summand, const Expr *variable, ShapeList *shapes) {
    PartList parts = {0};
    *shapes = (ShapeList){0};
    if (!form_collect(summand, varies_beyond_polynomial, variable, &parts))
        return false;
    EACH (i, parts) {
        const Part *part = &parts.items[i];
        Shape shape = {.variable = variable, .weight = form_si(1)};
        if (!poly_of_form(part->coefficient, variable, &shape.polynomial))
            return false;
        EACH (f, part->factors)
            if (!add_factor(&shape, part->factors.items[f]))
                return false;
        PUSH(*shapes, shape);
    }
    return true;
}

static const Form *index_at(const Strand *strand, const Form *at) {
    return form_add(strand->offset, form_mul(strand->stride, at));
}

const Form *shape_terms(const Shape *shape, const Form *at) {
    const PoolMark mark = pool_mark();
    const Form *product = form_si(1);
    EACH (i, shape->strands) {
        const Strand *strand = &shape->strands.items[i];
        const Form *term = form_term(strand->sequence, index_at(strand, at));
        product = form_mul(product, form_pow_si(term, strand->power));
    }
    KEEP(mark, product);
    return product;
}

const Form *shape_weighted(const Shape *shape, const Form *at) {
    return form_mul(form_power(shape->weight, at), shape_terms(shape, at));
}

FormList shape_window(const Shape *shape, const Form *at, size_t count) {
    FormList window = {0};
    const Form *power = form_power(shape->weight, at);
    for (size_t i = 0; i < count; i++) {
        PUSH(window, form_mul(power, shape_terms(shape, form_add_si(at, (slong)i))));
        power = form_mul(power, shape->weight);
    }
    return window;
}

StrandList shape_fibonacci_factors(const Shape *shape, size_t most) {
    StrandList factors = {0};
    EACH (i, shape->strands) {
        Strand strand = shape->strands.items[i];
        const size_t count = factors.count + (size_t)strand.power;
        if (!sequence_has_fibonacci_rule(strand.sequence) || count > most)
            return (StrandList){0};
        strand.power = 1;
        while (factors.count < count)
            PUSH(factors, strand);
    }
    return factors;
}

bool shape_has_fixed_strides(const Shape *shape) {
    EACH (i, shape->strands)
        if (!form_is_integer(shape->strands.items[i].stride))
            return false;
    return true;
}

const Expr *shape_sentence(const Shape *shape) {
    const Form *k = form_symbol(shape->variable);
    ExprList factors = {0};
    if (shape->binomial)
        PUSH(factors, layout_plain(form_atom(shape->binomial)));
    PUSH(factors, expr_pair(EXPR_POWER, expr_symbol("x"), shape->variable));
    PUSH(factors, expr_named(EXPR_APPLY, "f", 1, &shape->variable));
    EACH (i, shape->strands) {
        const Strand *strand = &shape->strands.items[i];
        const Form *term = form_term_as_written(strand->sequence, index_at(strand, k));
        PUSH(factors, layout_plain(form_pow_si(term, strand->power)));
    }
    return SENTENCE(text_format("shape: {} with weight x = {} and {} = {}, of degree %zu",
                                poly_degree(shape->polynomial)),
                    expr_node(EXPR_MUL, factors.count, factors.items), layout_plain(shape->weight),
                    factors.items[shape->binomial ? 2 : 1],
                    layout_plain(poly_at(shape->polynomial, k)));
}
