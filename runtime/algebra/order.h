/* The order in which atoms and monomials are written. Each comparison is negative if its first
 * operand comes first. */
#ifndef GFS_ALGEBRA_ORDER_H
#define GFS_ALGEBRA_ORDER_H

#include "algebra/parts.h"

typedef enum {
    ORDER_FALLING, /* x^2 - 3*x + 1, and far terms before near ones */
    ORDER_RISING,  /* 1 - 3*x + x^2 */
    ORDER_INDEX,   /* p+2*n+1 */
} TermOrder;

/* Within a product. */
int compare_atoms(const Atom *x, const Atom *y);
/* Between the monomials of a sum, each with its factors sorted. */
int compare_monomials(const Part *x, const Part *y);
void sort_factors(Part *part);
/* Sorts the parts, and the factors of each. */
void sort_parts(PartList parts, TermOrder order);

#endif
