/* From syntax trees to values. */
#ifndef GFS_EVAL_EXPRESSION_H
#define GFS_EVAL_EXPRESSION_H

#include "algebra/context.h"
#include "eval/scope.h"

const Expr *evaluate(const Scope *scope, const Node *node);
/* Computed even under mod, and with the fault's place at the node. */
const Expr *evaluate_now(const Scope *scope, const Node *node);
/* Fails unless the value is an integer. `role` completes "... must be an integer". */
const Expr *evaluate_integer(const Scope *scope, const Node *node, const char *role);
/* NULL on a fault of one kind, which is then the context's latest. Inexact counts as undefined. */
const Expr *evaluate_unless(const Scope *scope, const Node *node, FaultKind kind);
/* For what may never be needed: an undefined value becomes an EXPR_FAILURE. */
const Expr *evaluate_perhaps(const Scope *scope, const Node *node);

/* The term of what the target names or is. A call stands for its name, as in F(10). */
const Expr *evaluate_term(const Scope *scope, const Node *target, const Expr *index);
/* Adds the bindings of the `where`s round a node to the scope, and returns what is inside them. */
const Node *enter_wheres(Scope *scope, const Node *node);
Function comparison_function(Comparison comparison);

#endif
