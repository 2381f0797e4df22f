/* Ways to rewrite a sum that has no closed form as it stands. */
#ifndef GFS_SUMS_REARRANGE_H
#define GFS_SUMS_REARRANGE_H

#include "sums/closer.h"

/* The same loop over another body. */
const Expr *loop_with_body(const Expr *loop, const Expr *body);

/* A double sum over a rectangle or a triangle, in the other order. NULL if it is none. */
const Expr *sum_in_other_order(Closer *closer, const Expr *loop, const Frame *frame);

/* A range that is one half of a symmetric one. */
typedef struct {
    const Form *low, *high;
    const Form *middle; /* the place that both halves have, or NULL */
} Mirror;
/* True if the body has a binomial, and is symmetric about its middle, at an end of the range. */
bool mirror_range(Closer *closer, const Form *body, const Frame *frame, Mirror *mirror);

/* binomial(n, k)/(k + 1) becomes binomial(n + 1, k + 1)/(n + 1), and likewise for n - k + 1. */
const Form *with_divisors_absorbed(Closer *closer, const Form *body, const Expr *k);

#endif
