/* Terms of numeric sequences, at any index. Sizes are checked before anything is computed. */
#ifndef GFS_ALGEBRA_TERMS_H
#define GFS_ALGEBRA_TERMS_H

#include "algebra/expr.h"

/* The terms at index, index + 1, ...; at most as many as the sequence's order. */
void sequence_terms(Number *terms, size_t count, const Sequence *sequence, const fmpz_t index);
/* Fails if the weights of the seeds, so many steps on, would be too large. For any linear rule. */
void rule_require_room(const Sequence *sequence, const fmpz_t steps);
/* x*F[n] + y*F[n-1]. */
void fibonacci_combination(Number *value, const Number *x, const Number *y, const fmpz_t n);

/* Brings a fraction to lowest terms, given a small number that every prime of its positive
 * denominator divides. A general gcd would cost many times the rest of a closed form. */
void fraction_reduce(fmpq_t fraction, const fmpz_t primes);

#endif
