/* The order in which atoms and monomials are written. Each comparison is negative if its first
 * operand comes first. */
#ifndef GFS_ALGEBRA_ORDER_H
#define GFS_ALGEBRA_ORDER_H

#include "algebra/parts.h"

/* Within a product. */
int compare_atoms(const Atom *x, const Atom *y);
/* Between the monomials of a sum, each with its factors sorted: far terms before near ones, and
 * falling powers, but rising ones in the weights, as in 1 - x - x^2. */
int compare_monomials(const Part *x, const Part *y, const SymbolSet *weights);
void sort_factors(Part *part);
/* Both sort the parts, and the factors of each; the second as in the index p+2*n+1. */
void sort_parts(PartList parts, const SymbolSet *weights);
void sort_index_parts(PartList parts);

#endif
