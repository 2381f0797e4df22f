/* Sequences that are written as on a blackboard, a value or a rule at a time. Nothing is checked
 * until the sequence is used, so the pieces may come in any order. */
#ifndef GFS_EVAL_DRAFT_H
#define GFS_EVAL_DRAFT_H

#include "eval/scope.h"

/* The draft that `P[index] = value` leaves. A local one may overrule what it inherits. */
Binding *draft_extended(const Scope *scope, const Node *definition, bool local);
bool draft_has_rule(const Binding *draft);
/* `pieces` is the draft's value under the current bindings. */
const Expr *draft_sequence(const Scope *scope, const Binding *draft, const Expr *pieces);
const Expr *draft_term(const Scope *scope, const Binding *draft, const Expr *index);
/* For `vars`: the pieces as a list of EXPR_DEFINEs. */
const Expr *draft_definitions(const Binding *draft);

/* The name in the index of a rule's left side, or NULL if it gives a single value. */
const char *rule_name_in(const Scope *scope, const Node *index);

#endif
