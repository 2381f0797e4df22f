/* The table of built-in functions. */
#ifndef GFS_EVAL_BUILTINS_H
#define GFS_EVAL_BUILTINS_H

#include "eval/scope.h"

typedef struct Builtin Builtin;

/* NULL if there is none. */
const Builtin *builtin_named(const char *name);
const Expr *builtin_call(const Builtin *builtin, const Scope *scope, const Node *call);
void builtin_add_names(TextList *names);

#endif
