/* Factoring rational numbers, for display. */
#ifndef GFS_PROOF_FACTOR_H
#define GFS_PROOF_FACTOR_H

#include "algebra/expr.h"

/* A product of prime powers. Fails if a cofactor is too large to split. */
const Expr *factored_number(const Number *x);

#endif
