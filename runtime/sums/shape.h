/* The shape of a summand: p(k) * x^k * S1[a1 + b1*k] * S2[a2 + b2*k] * ..., perhaps times a
 * binomial. It is read from a form, so its spelling does not matter. In scratch memory. */
#ifndef GFS_SUMS_SHAPE_H
#define GFS_SUMS_SHAPE_H

#include "algebra/poly.h"

/* sequence[offset + stride*k]^power. */
typedef struct {
    const Sequence *sequence;
    const Form *offset, *stride;
    slong power;
} Strand;
typedef LIST_OF(Strand) StrandList;

typedef struct {
    const Expr *variable;
    Poly polynomial;
    const Form *weight;
    StrandList strands;
    const Atom *binomial; /* or NULL */
} Shape;
typedef LIST_OF(Shape) ShapeList;

/* False unless the form is a sum of shapes. */
bool shapes_of(const Form *summand, const Expr *variable, ShapeList *shapes);

/* The product of the sequence terms at k = at; and the same times the weight's power. */
const Form *shape_terms(const Shape *shape, const Form *at);
const Form *shape_weighted(const Shape *shape, const Form *at);
/* The weighted terms at so many consecutive places. */
FormList shape_window(const Shape *shape, const Form *at, size_t count);

/* The strands with each power written out, if they all follow the Fibonacci rule and are at most
 * so many. Otherwise none. */
StrandList shape_fibonacci_factors(const Shape *shape, size_t most);
bool shape_has_fixed_strides(const Shape *shape);
/* For the record. */
const Expr *shape_sentence(const Shape *shape);

#endif
