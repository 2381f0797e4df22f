/* Powers, sequence terms and floors as forms, each in a canonical spelling. */
#ifndef GFS_ALGEBRA_ATOMS_H
#define GFS_ALGEBRA_ATOMS_H

#include "algebra/form.h"

/* A constant in an index or exponent is far beyond this. It then stays inside its atom, rounded
 * to a nearby anchor, and the big arithmetic waits for algebra/evaluate.h. */
enum { NEAR_OFFSET = 256 };

/* Takes integer values whenever its symbols do. */
bool form_is_integral(const Form *x);
/* Vanishes for no choice of its signs, as a polynomial in its other atoms. */
bool form_is_regular(const Form *x);

/* Splits the base into primes and the exponent into monomials. */
const Form *form_power(const Form *base, const Form *exponent);
const Form *form_sign(const Form *exponent);
/* Writes a nonzero number as rest*phi^exponent, with the rest rational if it can be. */
const Form *form_without_unit(const Form *number, slong *exponent);

/* The term as one atom. */
const Form *form_term_as_written(const Sequence *sequence, const Form *index);
/* The term as a combination of those at anchor, anchor + 1, ..., which differ from the index
 * by a constant. The sequence must be reversible. */
const Form *form_term_from(const Sequence *sequence, const Form *index, const Form *anchor);
/* The index without its near constant. */
const Form *index_anchor(const Form *index);
/* From the index's own anchor; at a near constant, from the seeds. */
const Form *form_term(const Sequence *sequence, const Form *index);
/* Respells every term with form_term. */
const Form *form_reduce_terms(const Form *x);

/* For an argument whose symbols are integers. */
const Form *form_floor(const Form *x);
const Form *form_call(Function function, const Form *first, const Form *second);
const Form *form_opaque(const Expr *x);

/* 1/x, as an atom if x is a sum with sequence terms in it. Over one denominator, the formulas of
 * section 1 would have hundreds of thousands of terms. */
const Form *form_inverse_atom(const Form *x);
/* Replaces those atoms by the inverses of their forms' images. The function may be NULL. */
const Form *form_resolve_inverses(const Form *x, const Form *(*image_of)(const Form *divisor));

#endif
