/* Binet's formula, and the way back from it.
 *
 * Under the Fibonacci rule, S[i] = A*phi^i + B*psi^i, and psi^i = (-1)^i/phi^i. So every term is
 * a Laurent polynomial in the atoms phi^v and (-1)^v, for the monomials v of its index. */
#ifndef GFS_ALGEBRA_BINET_H
#define GFS_ALGEBRA_BINET_H

#include "algebra/domain.h"

/* Which terms of the Fibonacci rule are rewritten. */
typedef enum {
    REACH_STANDARD, /* F and L */
    REACH_SEEDED,   /* all whose seeds are not open */
    REACH_ALL,
} Reach;

bool atom_in_reach(const Atom *atom, Reach reach);

/* A form of the same value that is zero if x is zero throughout the domain, as far as the rules of
 * its sequences one by one, and Binet's formula, can tell. Open seeds become private symbols. */
const Form *form_normal(const Form *x, Domain domain);
/* Its numerator's normal form is zero, so x is zero wherever it is defined. */
bool form_vanishes(const Form *x);

/* In powers of phi, and of psi where phi's exponent would be negative. */
const Form *form_binet(const Form *x);
/* Products of terms become single terms of F. */
const Form *form_linearize(const Form *x, Reach reach);
/* The same, but a product with a term of the host becomes terms of the host, by equation (4.9).
 * If an anchor is given, only the host's terms at that anchor count. */
const Form *form_absorb(const Form *x, const Sequence *host, const Form *anchor, Reach reach);

#endif
