/* Calls: of built-ins, of the user's functions, and of sequences written with round brackets. */
#ifndef GFS_EVAL_CALL_H
#define GFS_EVAL_CALL_H

#include "eval/scope.h"

const Expr *evaluate_call(const Scope *scope, const Node *call);
/* The engine's way back into a function that was left as an EXPR_APPLY. */
const Expr *apply_function(Engine *engine, const Expr *call);
const Expr *define_function(Engine *engine, const Expr *call);

#endif
