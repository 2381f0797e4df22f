/* The planner's estimate of what a loop and a closed form would cost. */
#ifndef GFS_SUMS_COST_H
#define GFS_SUMS_COST_H

#include "algebra/expr.h"

/* For a sum or product with integer bounds. */
bool loop_is_cheaper(const Expr *loop);

#endif
