/* Giving values to symbols. */
#ifndef GFS_ALGEBRA_SUBSTITUTE_H
#define GFS_ALGEBRA_SUBSTITUTE_H

#include "algebra/context.h"
#include "algebra/expr.h"

/* The key of a sequence takes an EXPR_SEQUENCE, or a list of seeds, as its value. */
typedef struct {
    const Expr *symbol, *value;
} Assignment;
typedef LIST_OF(Assignment) Point;

/* Replaces all the symbols at once, and redoes the arithmetic as algebra/arith.h does. An error
 * in a branch or a loop's body becomes an EXPR_FAILURE, since it may never be reached. */
const Expr *substitute(const Expr *x, Point point);
const Expr *substitute_one(const Expr *x, const Expr *symbol, const Expr *value);
/* The body of a loop at one value of its variable. */
const Expr *loop_term(const Expr *loop, const Expr *value);

/* Whether a part of x is evaluated only on some condition. */
bool expr_part_is_lazy(const Expr *x, size_t position);
/* In a handler: the latest fault as an EXPR_FAILURE. Fails again unless the fault is local. */
const Expr *deferred_failure(void);
FaultKind failure_kind(const Expr *failure);

#endif
