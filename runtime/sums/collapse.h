/* Binomial sums of one Fibonacci-rule term with a symbolic stride b. If 1 + x*phi^b is c*phi^e,
 * with c free of phi, the sum of binomial(N, k)*x^k*G[a + b*k] is just c^N*G[a + e*N]. */
#ifndef GFS_SUMS_COLLAPSE_H
#define GFS_SUMS_COLLAPSE_H

#include "sums/row_sum.h"

/* Over a whole row that starts at k = origin. NULL if the shape does not collapse so. */
const Form *collapsed_row(const Run *run, const Form *origin);

#endif
