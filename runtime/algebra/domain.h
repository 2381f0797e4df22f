/* What is known about integer symbols: a list of forms, each at least zero. */
#ifndef GFS_ALGEBRA_DOMAIN_H
#define GFS_ALGEBRA_DOMAIN_H

#include "algebra/form.h"

typedef FormList Domain;

/* Bounds that are sure to hold, though tighter ones may exist. NULL stands for none. */
typedef struct {
    bool empty; /* the facts contradict each other */
    const fmpz *low, *high;
} Range;

/* A copy with one more fact. */
Domain domain_with(Domain domain, const Form *fact);
/* The fact that holds just where the given one does not. */
const Form *fact_negated(const Form *fact);
/* The same fact with integer coefficients that have no common factor. */
const Form *fact_tightened(const Form *fact);

/* These take forms whose values are integers. */
Range domain_range(Domain domain, const Form *x);
bool domain_implies(Domain domain, const Form *fact);
bool domain_excludes_zero(Domain domain, const Form *x);
bool domain_is_empty(Domain domain);

#endif
