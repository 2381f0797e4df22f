/* Spelling a form as a mathematician would: over one factored denominator, with common factors
 * pulled out, and terms in a fixed order. The result is for printing. */
#ifndef GFS_ALGEBRA_LAYOUT_H
#define GFS_ALGEBRA_LAYOUT_H

#include "algebra/form.h"

typedef enum {
    LAYOUT_COMPACT,  /* factored where that is shorter */
    LAYOUT_GROUPED,  /* the same without trying to factor, which is quicker */
    LAYOUT_EXPANDED, /* a plain sum of terms */
    LAYOUT_FACTORED,
} Arrangement;

typedef struct {
    Arrangement arrangement;
    /* These are written in rising powers, as in 1 - x - x^2. */
    const SymbolSet *weights;
    bool alone; /* it is a whole result, so that -(-1)^n may be written (-1)^(n+1) */
} Layout;

const Expr *layout_form(const Form *x, Layout layout);
/* With the compact arrangement, and no weights. */
const Expr *layout_plain(const Form *x);
/* coefficient*x as a term of a sum, with the sign of a bracket in front of it. */
const Expr *layout_times(const Form *coefficient, const Expr *x);
/* As an index is written: p+2*n+1. */
const Expr *layout_index(const Form *x);
/* Keeps the structure of an expression, and tidies its indices, exponents and signs. */
const Expr *layout_expr(const Expr *x);
/* `fact >= 0` as a test such as n >= 1. */
const Expr *layout_fact(const Form *fact);

#endif
