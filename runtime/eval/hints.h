/* Errors and warnings, mostly about names, each with the spelling that was probably meant. */
#ifndef GFS_EVAL_HINTS_H
#define GFS_EVAL_HINTS_H

#include "eval/scope.h"

/* For a name with no value: fails or warns if it is unlikely to be meant as a symbol. */
void check_symbol(const Scope *scope, const Node *node);
/* These warn of G_0 = 3, and of a line that looks like the rest of the one before. */
void check_new_name(const Scope *scope, const Node *target);
void check_leading_sign(const Scope *scope, const Statement *statement);
_Noreturn void fail_unknown_function(const Scope *scope, const Node *call);
_Noreturn void fail_unknown_sequence(const Scope *scope, const Node *name);

/* "did you mean ...?", or "" if no name is near. */
const char *suggest_name(const char *name, TextList names);
/* As the user would write it. The expression must have symbols. */
const char *first_symbol_name(const Expr *x);

#endif
