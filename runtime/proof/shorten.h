/* Short forms: the fewest sequence terms, then the smallest coefficients. */
#ifndef GFS_PROOF_SHORTEN_H
#define GFS_PROOF_SHORTEN_H

#include "proof/family.h"

/* The sequences that occur in an expression. */
Vocabulary vocabulary_of(const Expr *x);

/* An equal form, checked exactly, whose terms may be at any shifts. With `thorough`, products of
 * sequences with open seeds may be rewritten in those seeds too. */
const Form *form_shorten(const Form *x, Vocabulary vocabulary, bool thorough);
/* The same by shifting alone: no product is made or undone. */
const Form *form_shift_terms(const Form *x, Vocabulary vocabulary);

#endif
