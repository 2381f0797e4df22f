/* The sign that a formula in one integer n has for all large n.
 *
 * By Binet's formula it is a sum of parts c*n^d*r^n, with c and r in Q(sqrt 5). One of them
 * outgrows the others, and exact arithmetic finds a point from which it outweighs them all. */
#ifndef GFS_PROOF_GROWTH_H
#define GFS_PROOF_GROWTH_H

#include "algebra/form.h"

typedef enum {
    TREND_UNKNOWN,
    TREND_ZERO,        /* at every n */
    TREND_ALTERNATING, /* even and odd n must be taken apart */
    TREND_STEADY,
} TrendKind;

typedef struct {
    TrendKind kind;
    /* If it is steady, the formula has this sign from `start` on, because of its leading part. */
    int sign;
    slong start;
    const Form *leader;
} Trend;

/* Says nothing about the points at which x has no value. */
Trend trend_of(const Form *x, const Expr *n);

#endif
