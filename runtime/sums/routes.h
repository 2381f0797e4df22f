/* The closed routes. Each sums one shape from `low` to `end` - 1, where end >= low, and adds the
 * divisors that it brings in to the closer's poles. */
#ifndef GFS_SUMS_ROUTES_H
#define GFS_SUMS_ROUTES_H

#include "sums/closer.h"
#include "sums/shape.h"

typedef struct {
    const Expr *variable;
    const Form *low, *end;
} Stretch;

/* Finds the shapes of a summand and gives each to its route. NULL if one has none. */
const Form *route_sum(Closer *closer, const Form *summand, const Frame *frame);

/* These return NULL if the shape is not theirs. The q2 and binomial routes also take a
 * series, whose end is NULL.
 */
const Form *route_q2(Closer *closer, const Shape *shape, Stretch stretch);
const Form *route_cubic(Closer *closer, const Shape *shape, Stretch stretch);
const Form *route_binomial(Closer *closer, const Shape *shape, Stretch stretch);
const Form *route_general(Closer *closer, const Shape *shape, Stretch stretch);
/* From `low` on. Fails if the series diverges. */
const Form *route_series(Closer *closer, ShapeList shapes, const Form *low);

/* The sum of p(k)*w(k), for any w that obeys the rule, given w's first terms at both ends. */
const Form *telescope(Closer *closer, Poly p, Poly rule, Stretch stretch, FormList at_low,
                      FormList at_end);

/* One of the two quadratics of equations (1.1) and (1.2): 1 - trace*x + sign*x^2. */
typedef struct {
    const Form *trace, *sign, *delta;
} Delta;
/* For one factor, both are the same. */
void q2_deltas(Delta deltas[2], StrandList factors, const Form *x);
/* The Q2 formula with Q2 as a named helper, for display. The end is NULL for a series. NULL if
 * the plain form reads better or a Delta is zero. */
const Form *q2_outline(Closer *closer, const Shape *shape, Stretch stretch);

void closer_add_pole(Closer *closer, const Form *divisor);
/* Records "name = value", after some words. */
void note_value(Record *record, const char *before, const Expr *name, const Form *value);
/* A rule as a polynomial in t, for the record. */
const Expr *rule_formula(Poly rule);

#endif
