/* Far terms of integer recurrences, in O(log n) multiplications. Callers check sizes first. */
#ifndef GFS_ALGEBRA_FAR_H
#define GFS_ALGEBRA_FAR_H

#include "algebra/flint.h"

/* x*F[n] + y*F[n-1]. */
void far_fibonacci(fmpz_t value, const fmpz_t x, const fmpz_t y, ulong n);
/* The terms s[n], ..., s[n+count-1] of s[j] = rule[0]*s[j-1] + ... + rule[order-1]*s[j-order],
 * whose first terms are seeds[0], ..., seeds[order-1]. */
void far_terms(fmpz *values, slong count, const fmpz *rule, const fmpz *seeds, slong order,
               ulong n);
/* fmpz_mul, on several threads where that is faster. */
void far_mul(fmpz_t product, const fmpz_t x, const fmpz_t y);

#endif
