/* Exact numbers a + b*sqrt(5), with rational a and b.
 *
 * As in FLINT, the output comes first and may be one of the inputs. Nothing here raises an
 * error or checks a size: callers do both beforehand. */
#ifndef GFS_ALGEBRA_NUMBER_H
#define GFS_ALGEBRA_NUMBER_H

#include <stdbool.h>

#include "algebra/flint.h"

typedef struct {
    fmpq_t a, b;
} Number;

void number_init(Number *x);
void number_clear(Number *x);
/* Zeros that the pool clears, for use where an error may unwind. */
Number *number_scratch(size_t count);
fmpz *integer_scratch(size_t count);

void number_set(Number *x, const Number *y);
void number_set_si(Number *x, slong value);
void number_set_fmpz(Number *x, const fmpz_t value);
void number_set_phi(Number *x);
void number_swap(Number *x, Number *y);

static inline bool number_is_rational(const Number *x) {
    return fmpq_is_zero(x->b);
}
static inline bool number_is_integer(const Number *x) {
    return fmpq_is_zero(x->b) && fmpz_is_one(fmpq_denref(x->a));
}
static inline bool number_is_zero(const Number *x) {
    return fmpq_is_zero(x->a) && fmpq_is_zero(x->b);
}
bool number_equals_si(const Number *x, slong value);
bool number_equal(const Number *x, const Number *y);
int number_sign(const Number *x);
int number_compare(const Number *x, const Number *y);
/* |x| for estimates. It saturates rather than overflow. */
double integer_magnitude(const fmpz_t x);
/* The bits that it takes to write the number down. */
double number_bits(const Number *x);
/* About how many bits each further factor x adds to a power of x; 0 for 0, 1 and -1. */
double number_growth(const Number *x);

void number_add(Number *x, const Number *y, const Number *z);
void number_sub(Number *x, const Number *y, const Number *z);
void number_neg(Number *x, const Number *y);
void number_mul(Number *x, const Number *y, const Number *z);
/* Takes sqrt(5) to -sqrt(5). */
void number_conjugate(Number *x, const Number *y);
/* The divisor, or a base under a negative exponent, must not be zero. */
void number_inv(Number *x, const Number *y);
void number_div(Number *x, const Number *y, const Number *z);
void number_pow(Number *x, const Number *y, const fmpz_t exponent);
void number_floor(fmpz_t floor, const Number *x);
/* False if the root is not in Q(sqrt 5). */
bool number_sqrt(Number *x, const Number *y);

#endif
