/* Between expressions and forms. */
#ifndef GFS_ALGEBRA_CONVERT_H
#define GFS_ALGEBRA_CONVERT_H

#include "algebra/form.h"

/* The first member of a struct that knows more than the algebra does. Any hook may be NULL. */
typedef struct Converter Converter;
struct Converter {
    /* Sees every node first, and returns NULL to leave it to the algebra. */
    const Form *(*intercept)(Converter *self, const Expr *x);
    /* Hears of each divisor, which the form itself may cancel. */
    void (*divides_by)(Converter *self, const Form *divisor);
};

const Form *convert(Converter *converter, const Expr *x);
/* For hooks that have converted the operands themselves. */
const Form *convert_power(Converter *converter, const Form *base, const Form *exponent);
const Form *convert_term(const Sequence *sequence, const Form *index);
/* Without hooks: sums stay opaque, and terms at symbolic indices stay as written. */
const Form *form_of(const Expr *x);

/* The plain expanded spelling. */
const Expr *form_expr(const Form *x);
const Expr *atom_expr(const Atom *atom);

const Form *form_substitute(const Form *x, const Expr *symbol, const Form *value);

#endif
