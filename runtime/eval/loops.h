/* Everything that runs over `k=lo..hi`. */
#ifndef GFS_EVAL_LOOPS_H
#define GFS_EVAL_LOOPS_H

#include "eval/scope.h"

/* A range with integer bounds. */
typedef struct {
    const char *variable; /* NULL in a slice */
    const Expr *low;
    size_t count;
} Sweep;

/* Fails, with the spelling that works, unless the call starts with a range and has more. */
void require_loop_syntax(const Scope *scope, const Node *call);
/* Of a call's first argument. Fails if it is longer than a list may be. */
Sweep sweep_of(const Scope *scope, const Node *call);
/* The scope in which the variable has its value at a position. */
Scope sweep_scope(const Scope *scope, Sweep sweep, size_t position);

const Expr *evaluate_loop(const Scope *scope, const Node *call, ExprKind kind);
const Expr *evaluate_list(const Scope *scope, const Node *call);
/* F[0..10]. */
const Expr *evaluate_slice(const Scope *scope, const Node *node);
void require_list_item(const Scope *scope, const Node *node, const Expr *item);

#endif
