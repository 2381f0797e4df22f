/* The operations of the language, on expressions.
 *
 * Numbers are combined at once. What has symbols is kept as written. What has none but would be
 * large, a far term or power, is deferred: sums/settle.h computes it, or only its residue. */
#ifndef GFS_ALGEBRA_ARITH_H
#define GFS_ALGEBRA_ARITH_H

#include "algebra/expr.h"
#include "algebra/functions.h"

/* The value without its style. */
const Expr *arith_plain(const Expr *x);
/* The same, and fails unless it is a number or a formula for one, or a test. */
const Expr *arith_scalar(const Expr *x);
const Expr *arith_test(const Expr *x);
bool expr_is_test(const Expr *x);
/* "a list", "a test" and so on, for messages. */
const char *expr_kind_name(const Expr *x);

const Expr *arith_sum(ExprList terms);
const Expr *arith_product(ExprList factors);
const Expr *arith_add(const Expr *x, const Expr *y);
const Expr *arith_sub(const Expr *x, const Expr *y);
const Expr *arith_mul(const Expr *x, const Expr *y);
const Expr *arith_div(const Expr *x, const Expr *y);
const Expr *arith_neg(const Expr *x);
const Expr *arith_power(const Expr *base, const Expr *exponent);
const Expr *arith_term(const Sequence *sequence, const Expr *index);
/* With as many arguments as the function takes: at most two, but for `if`, `and` and `or`. */
const Expr *arith_call(Function function, size_t count, const Expr *const *arguments);
/* Checks the bounds, and leaves the loop to be computed later. */
const Expr *arith_loop(ExprKind kind, Method method, const Expr *const parts[LOOP_PARTS]);
/* The operation of the model, applied to other parts. */
const Expr *arith_again(const Expr *model, const Expr *const *parts);

_Noreturn void fail_before_start(const Sequence *sequence);

#endif
