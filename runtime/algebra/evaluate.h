/* The big arithmetic, done once: the value of a form whose atoms are far terms and powers. */
#ifndef GFS_ALGEBRA_EVALUATE_H
#define GFS_ALGEBRA_EVALUATE_H

#include "algebra/form.h"

/* Whether the atom is a far term or power of numbers. */
bool atom_is_far(const Atom *atom);
/* NULL if the form has any other atom. */
const Expr *form_evaluate(const Form *x);
/* Replaces the far atoms by their values, and keeps the others. */
const Form *form_resolve_far(const Form *x);

#endif
