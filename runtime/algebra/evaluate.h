/* The big arithmetic, done once: the value of a form whose atoms are far terms and powers. */
#ifndef GFS_ALGEBRA_EVALUATE_H
#define GFS_ALGEBRA_EVALUATE_H

#include "algebra/form.h"

/* Whether the atom is a far term or power of numbers. */
bool atom_is_far(const Atom *atom);
/* NULL if the form has any other atom. */
const Expr *form_evaluate(const Form *x);
/* The same, and NULL too if an index or exponent is larger than `farthest`. */
const Expr *form_evaluate_within(const Form *x, double farthest);
/* Replaces the far atoms by their values, and keeps the others. */
const Form *form_resolve_far(const Form *x);
/* The same for those whose index or exponent is at most `farthest`. */
const Form *form_resolve_within(const Form *x, double farthest);
/* The same for a value that comes from one stride, unless that is symbolic or astronomical. */
const Form *form_resolve_stride(const Form *x, const Form *stride);

#endif
