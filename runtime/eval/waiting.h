/* Calls that need numbers, and stay as an EXPR_APPLY until their symbols have values. */
#ifndef GFS_EVAL_WAITING_H
#define GFS_EVAL_WAITING_H

#include "eval/scope.h"

/* Such a call holds only its arguments, so nothing else may bear on it. */
bool can_wait(const Session *session, const Binding *function);
/* The session keeps the function, since a stored value may refer to it. */
const Expr *left_as_call(Session *session, const Binding *function, ExprList arguments);
const Binding *function_of_call(const Session *session, const Expr *call);

#endif
