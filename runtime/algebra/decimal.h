/* Decimal digits of exact numbers. Strings are held by the pool. */
#ifndef GFS_ALGEBRA_DECIMAL_H
#define GFS_ALGEBRA_DECIMAL_H

#include "algebra/number.h"

/* All the digits, after a '-' if negative. */
const char *decimal_integer(const fmpz_t x);
/* The same into a buffer of decimal_room(x) bytes. Returns the length, without the final NUL. */
size_t decimal_write(char *buffer, const fmpz_t x);
size_t decimal_room(const fmpz_t x);
/* How many digits |x| has; 1 for zero. */
size_t decimal_count(const fmpz_t x);
/* As decimal_integer up to `most` digits. Beyond, the two ends around "...", found without
 * converting the whole. */
const char *decimal_ends(const fmpz_t x, size_t most);
/* Sets `rounded` to x at so many significant digits, correctly rounded, ties to even. */
void decimal_round(Number *rounded, const Number *x, size_t digits);
/* The same digits as valid input: "0.66667", "12.50", "4.3466e208". */
const char *decimal_approximation(const Number *x, size_t digits);
/* log10 |x| to about the precision of a double, whatever the size of x, which is not zero. */
double decimal_logarithm(const Number *x);

#endif
