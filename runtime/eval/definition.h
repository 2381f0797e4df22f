/* What `name = ...`, `name(x) = ...` and `name[i] = ...` bind. */
#ifndef GFS_EVAL_DEFINITION_H
#define GFS_EVAL_DEFINITION_H

#include "eval/scope.h"

/* Held by the pool. NULL if the definition only restates a constant, as F's own rule does. */
Binding *binding_for(const Scope *scope, const Node *definition, bool local);
/* Fails for a constant or a built-in function. */
void require_changeable(const Scope *scope, const char *name);
void define_constants(NameTable *constants);

#endif
