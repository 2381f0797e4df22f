#include "algebra/convert.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/context.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/symbols.h"

/* A typed power of a symbolic base is expanded up to this, so that x^1000 is a polynomial. */
enum { MAX_EXPANDED_EXPONENT = 100000 };

static const Form *convert_sum(Converter *converter, const Expr *x) {
    FormList terms = {0};
    EACH (i, *x) {
        const Form *term = convert(converter, x->parts[i]);
        PUSH(terms, term);
    }
    return form_sum(terms);
}

static const Form *convert_product(Converter *converter, const Expr *x) {
    const Form *product = form_si(1);
    EACH (i, *x)
        product = form_mul(product, convert(converter, x->parts[i]));
    return product;
}

const Form *convert_power(Converter *converter, const Form *base, const Form *exponent) {
    slong small = 0;
    if (form_is_integer(exponent) && fmpz_sgn(form_integer(exponent)) < 0 && converter->divides_by)
        converter->divides_by(converter, base);
    if (form_get_si(exponent, &small) && FLINT_ABS(small) <= MAX_EXPANDED_EXPONENT &&
        form_symbols(base))
        return form_pow_si(base, small);
    return form_power(base, exponent);
}

const Form *convert_term(const Sequence *sequence, const Form *index) {
    return form_is_number(index) ? form_term(sequence, index)
                                 : form_term_as_written(sequence, index);
}

static const Form *convert_call(Converter *converter, const Expr *x) {
    if (x->function < FUNCTION_FACTORIAL || x->function == FUNCTION_IF)
        return form_opaque(x);
    const Form *first = convert(converter, x->parts[0]);
    const Form *second = x->count > 1 ? convert(converter, x->parts[1]) : NULL;
    if (form_is_number(first) && (!second || form_is_number(second))) {
        const Expr *arguments[] = {form_expr(first), second ? form_expr(second) : NULL};
        const Expr *value = arith_call(x->function, x->count, arguments);
        if (value->kind == EXPR_NUMBER)
            return form_number(&value->number);
    }
    return form_call(x->function, first, second);
}

static const Form *convert_node(Converter *converter, const Expr *x) {
    switch (x->kind) {
    case EXPR_NUMBER:
        return form_number(&x->number);
    case EXPR_SYMBOL:
        return form_symbol(x);
    case EXPR_ADD:
        return convert_sum(converter, x);
    case EXPR_MUL:
        return convert_product(converter, x);
    case EXPR_POWER: {
        const Form *base = convert(converter, x->parts[0]);
        return convert_power(converter, base, convert(converter, x->parts[1]));
    }
    case EXPR_TERM:
        return convert_term(x->sequence, convert(converter, x->parts[0]));
    case EXPR_CALL:
        return convert_call(converter, x);
    case EXPR_SHOWN:
        return convert(converter, x->parts[0]);
    case EXPR_FAILURE:
        fail(failure_kind(x), "%s", x->text);
    default:
        return form_opaque(arith_scalar(x));
    }
}

const Form *convert(Converter *converter, const Expr *x) {
    require_stack();
    const Form *form = converter->intercept ? converter->intercept(converter, x) : NULL;
    return form ? form : convert_node(converter, x);
}

const Form *form_of(const Expr *x) {
    Converter plain = {0};
    return convert(&plain, x);
}

const Expr *atom_expr(const Atom *atom) {
    switch (atom->kind) {
    case ATOM_ROOT5:
        return expr_number(form_value(form_atom(atom)));
    case ATOM_SIGN:
        return expr_pair(EXPR_POWER, expr_si(-1), form_expr(atom->second));
    case ATOM_POWER:
        return expr_pair(EXPR_POWER, form_expr(atom->first), form_expr(atom->second));
    case ATOM_INVERSE:
        return expr_pair(EXPR_POWER, form_expr(atom->first), expr_si(-1));
    case ATOM_TERM:
        return expr_term(atom->sequence, form_expr(atom->first));
    case ATOM_CALL: {
        const Expr *parts[] = {form_expr(atom->first),
                               atom->second ? form_expr(atom->second) : NULL};
        return expr_call(atom->function, atom->second ? 2 : 1, parts);
    }
    default:
        return atom->expr;
    }
}

static const Expr *polynomial_expr(const Form *x, const fmpz_mpoly_t poly,
                                   const Expr *const *atoms) {
    ulong *exponents = SCRATCH(ulong, x->count + 1);
    ExprList terms = {0};
    for (slong t = 0; t < poly->length; t++) {
        ExprList factors = {0};
        fmpz_mpoly_get_term_exp_ui(exponents, poly, t, form_ring(x->count));
        PUSH(factors, expr_fmpz(poly->coeffs + t));
        EACH (i, *x)
            if (exponents[i] > 0)
                PUSH(factors, arith_power(atoms[i], expr_si((slong)exponents[i])));
        PUSH(terms, arith_product(factors));
    }
    return arith_sum(terms);
}

const Expr *form_expr(const Form *x) {
    if (form_is_number(x))
        return expr_number(form_value(x));
    const PoolMark mark = pool_mark();
    const Expr **atoms = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        atoms[i] = atom_expr(x->atoms[i]);
    const Expr *result =
        arith_div(polynomial_expr(x, x->top, atoms), polynomial_expr(x, x->bottom, atoms));
    KEEP(mark, result);
    return result;
}

const Form *form_substitute(const Form *x, const Expr *symbol, const Form *value) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        if (atom_is_subject(atom, symbol))
            images[i] = value;
        else if (atom_depends(atom, symbol))
            images[i] = form_of(substitute_one(atom_expr(atom), symbol, form_expr(value)));
    }
    return form_map(x, images);
}
