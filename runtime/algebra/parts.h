/* Taking forms apart. Lists are in scratch memory. */
#ifndef GFS_ALGEBRA_PARTS_H
#define GFS_ALGEBRA_PARTS_H

#include "algebra/form.h"

typedef struct {
    const Atom *atom;
    slong exponent;
} Factor;

/* A monomial in some chosen atoms, and its coefficient in the others. */
typedef struct {
    LIST_OF(Factor) factors;
    const Form *coefficient;
} Part;
typedef LIST_OF(Part) PartList;

typedef bool AtomTest(const Atom *atom, const Expr *subject);

/* False if the denominator is more than a monomial in the atoms that pass the test. */
bool form_collect(const Form *x, AtomTest *chosen, const Expr *subject, PartList *parts);
/* The same for a form that is known to have no chosen atom below, or just a monomial. */
PartList form_parts(const Form *x, AtomTest *chosen, const Expr *subject);
/* The terms of a polynomial, with rational coefficients. */
PartList form_terms(const Form *x);
const Form *part_monomial(const Part *part);
const Form *factor_value(Factor factor);

/* Tests for the above. */
bool atom_is_subject(const Atom *atom, const Expr *subject);
bool atom_is_variable(const Atom *atom, const Expr *subject); /* all but sqrt(5) */
bool atom_is_term(const Atom *atom, const Expr *subject);
bool atom_is_not_term(const Atom *atom, const Expr *subject);

/* Replaces each atom by the image at its position, where that is not NULL. */
const Form *form_map(const Form *x, const Form *const *images);
const Form *form_replace(const Form *x, const Atom *atom, const Form *image);

/* The constant term of a polynomial. */
const Form *form_constant(const Form *x);
/* The rational c that leaves x/c with coprime coefficients, the first of them positive. */
const Form *form_content(const Form *x);
/* True if x = slope*symbol + offset. */
bool form_affine(const Form *x, const Expr *symbol, const Form **slope, const Form **offset);

typedef struct {
    const Form *base;
    slong exponent; /* negative in the denominator */
} Power;

typedef struct {
    const Form *unit; /* rational */
    LIST_OF(Power) powers;
} Factorization;

/* Into irreducible polynomials over Q. One that is too large to factor quickly stays whole. */
Factorization form_factor(const Form *x);
bool form_is_factorable(const Form *x);
/* Fails if it is not. */
void require_factorable(const Form *x);

#endif
