/* Functions that are polynomials piece by piece: floor, abs, delta, if, and their kin. Each is
 * replaced by its piece where the closer's facts tell which, and is an atom otherwise. */
#ifndef GFS_SUMS_PIECEWISE_H
#define GFS_SUMS_PIECEWISE_H

#include "sums/closer.h"

/* NULL for a call that the algebra handles as well. */
const Form *closer_call(Closer *closer, const Expr *call);
Answer closer_test(Closer *closer, const Expr *test);

/* For an argument whose symbols are integers. */
const Form *closer_floor(Closer *closer, const Form *x);
/* 1 where x is zero, else 0. */
const Form *closer_delta(Closer *closer, const Form *x);
const Form *closer_binomial(Closer *closer, const Form *top, const Form *bottom);

#endif
