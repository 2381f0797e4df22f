/* Polynomials in one unnamed variable whose coefficients are forms: the algebra of rules.
 * FLINT has no such type over rational functions. They live in scratch memory. */
#ifndef GFS_ALGEBRA_POLY_H
#define GFS_ALGEBRA_POLY_H

#include "algebra/form.h"

/* items[i] belongs to the i-th power. The last is not zero, so zero has none. */
typedef FormList Poly;
typedef LIST_OF(Poly) PolyList;

Poly poly_of(size_t count, const Form *const *coefficients);
Poly poly_constant(const Form *value);
/* t - root. */
Poly poly_linear(const Form *root);
Poly poly_monomial(size_t degree);
/* The characteristic polynomial of a rule, given as a list, and the reverse. */
Poly poly_of_rule(const Expr *rule);
const Expr *poly_rule(Poly monic);
/* False unless the form is a polynomial in the symbol. */
bool poly_of_form(const Form *x, const Expr *symbol, Poly *poly);

static inline size_t poly_degree(Poly p) {
    return p.count ? p.count - 1 : 0;
}
const Form *poly_coefficient(Poly p, size_t power);
const Form *poly_at(Poly p, const Form *point);
bool poly_equal(Poly p, Poly q);
bool poly_is_numeric(Poly p);

Poly poly_add(Poly p, Poly q);
Poly poly_sub(Poly p, Poly q);
Poly poly_scale(Poly p, const Form *factor);
Poly poly_mul(Poly p, Poly q);
Poly poly_pow(Poly p, size_t exponent);
Poly poly_monic(Poly p);
Poly poly_derivative(Poly p);
/* p(t + offset). */
Poly poly_shift(Poly p, const Form *offset);
/* p(t + 1) - p(t). */
Poly poly_difference(Poly p);
/* The q with q(t + 1) - q(t) = p(t) and q(0) = 0. */
Poly poly_antidifference(Poly p);
/* The monic polynomial whose roots are those of p, times a factor. */
Poly poly_scale_roots(Poly p, const Form *factor);

Poly poly_quotient(Poly p, Poly divisor);
Poly poly_remainder(Poly p, Poly divisor);
Poly poly_mulmod(Poly p, Poly q, Poly modulus);
/* t^exponent. For a negative exponent, t must be invertible. */
Poly poly_powmod(const fmpz_t exponent, Poly modulus);
/* Fails unless the two are coprime. */
Poly poly_invmod(Poly p, Poly modulus);
/* Both monic. */
Poly poly_gcd(Poly p, Poly q);
Poly poly_lcm(Poly p, Poly q);
/* Monic and coprime factors, each a power of an irreducible polynomial. */
PolyList poly_primary_factors(Poly p);

#endif
