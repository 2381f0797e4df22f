/* Powers and the built-in functions, on numbers. Each checks its arguments and its size. */
#ifndef GFS_ALGEBRA_FUNCTIONS_H
#define GFS_ALGEBRA_FUNCTIONS_H

#include "algebra/expr.h"

/* Fails unless x is an integer. `role` completes "... must be an integer". */
void require_integer(const Number *x, const char *role);
/* For messages. Held by the pool. */
const char *number_brief(const Number *x);

/* In all of these, the result must not be one of the arguments. */
void function_power(Number *result, const Number *base, const Number *exponent);
/* For every function from FUNCTION_FACTORIAL on, but `if`. `second` is NULL if there is none. */
void function_apply(Function function, Number *result, const Number *first, const Number *second);
bool function_compare(Function comparison, const Number *left, const Number *right);

#endif
