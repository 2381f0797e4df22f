/* The value at N of a sequence that is known by its rule and first terms, for the binomial route.
 * Each factor of the rule gives one part: deltas for the root 0, a power, Fibonacci numbers where
 * the roots are multiples of powers of phi, and otherwise a sequence of its own. */
#ifndef GFS_SUMS_ROW_SUM_H
#define GFS_SUMS_ROW_SUM_H

#include "sums/closer.h"
#include "sums/shape.h"

typedef struct {
    Closer *closer;
    const Shape *shape;
    const Form *top; /* N */
    /* With z the shift, the value is the sum of differences[i]*binomial(N, i)*(z - 1)^i*z^(N-i). */
    FormList differences;
} Run;

const Form *row_sum(const Run *run, Poly rule, FormList first_terms);

#endif
