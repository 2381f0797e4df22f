#include "proof/factor.h"

#include <stdlib.h>

#include "algebra/flint.h"

#include <flint/fmpz_factor.h>

#include "algebra/context.h"
#include "algebra/decimal.h"
#include "algebra/functions.h"
#include "algebra/limits.h"

enum {
    TRIAL_PRIMES = 3000,
    /* Elliptic curves look for factors of so many bits before the sieve is considered. */
    SMOOTH_BITS = 48,
    /* Beyond this, even a test for primality takes minutes. */
    MAX_TESTED_DIGITS = 2000,
};

typedef struct {
    const Expr *prime;
    slong exponent;
} PrimePower;
typedef LIST_OF(PrimePower) PrimePowers;

typedef enum { EFFORT_TRIAL, EFFORT_CURVES, EFFORT_SIEVE } Effort;

static void add_prime(PrimePowers *powers, const fmpz_t prime, slong exponent) {
    EACH (i, *powers)
        if (fmpz_equal(expr_integer(powers->items[i].prime), prime)) {
            powers->items[i].exponent += exponent;
            return;
        }
    PUSH(*powers, (PrimePower){expr_fmpz(prime), exponent});
}

/* What one effort makes of n. The parts need not be prime. */
static PrimePowers split(const fmpz_t n, Effort effort) {
    PrimePowers parts = {0};
    fmpz *rest = integer_scratch(2);
    fmpz_factor_t factors;
    fmpz_factor_init(factors);
    if (effort == EFFORT_TRIAL)
        (void)fmpz_factor_trial_range(factors, n, 0, TRIAL_PRIMES);
    else if (effort == EFFORT_CURVES)
        (void)fmpz_factor_smooth(factors, n, SMOOTH_BITS, 0);
    else
        fmpz_factor(factors, n);
    fmpz_set(rest, n);
    for (slong i = 0; i < factors->num; i++)
        add_prime(&parts, factors->p + i, fmpz_remove(rest, rest, factors->p + i));
    fmpz_factor_clear(factors);
    if (!fmpz_is_one(rest))
        add_prime(&parts, rest, 1);
    return parts;
}

static void add_factors(PrimePowers *powers, const fmpz_t n, slong exponent, Effort effort) {
    const size_t digits = decimal_count(n);
    if (fmpz_is_one(n) || exponent == 0)
        return;
    if (effort != EFFORT_TRIAL && digits <= MAX_TESTED_DIGITS && fmpz_is_probabprime(n)) {
        add_prime(powers, n, exponent);
        return;
    }
    if (effort != EFFORT_TRIAL &&
        digits > (effort == EFFORT_SIEVE ? MAX_FACTOR_DIGITS : MAX_TESTED_DIGITS))
        fail(FAULT_LIMIT, "a factor of %zu digits is too large to split: the limit is %d digits",
             digits, MAX_FACTOR_DIGITS);
    const PrimePowers parts = split(n, effort);
    EACH (i, parts)
        add_factors(powers, expr_integer(parts.items[i].prime), exponent * parts.items[i].exponent,
                    effort == EFFORT_TRIAL ? EFFORT_CURVES : EFFORT_SIEVE);
}

static int by_prime(const void *left, const void *right) {
    return fmpz_cmp(expr_integer(((const PrimePower *)left)->prime),
                    expr_integer(((const PrimePower *)right)->prime));
}

const Expr *factored_number(const Number *x) {
    if (!number_is_rational(x))
        fail(FAULT_INVALID, "factor needs a rational number or a polynomial, not %s",
             number_brief(x));
    if (number_is_zero(x) || fmpq_is_pm1(x->a))
        return expr_number(x);
    PrimePowers powers = {0};
    fmpz *size = integer_scratch(1);
    fmpz_abs(size, fmpq_numref(x->a));
    add_factors(&powers, size, 1, EFFORT_TRIAL);
    add_factors(&powers, fmpq_denref(x->a), -1, EFFORT_TRIAL);
    if (powers.count > 1)
        qsort(powers.items, powers.count, sizeof *powers.items, by_prime);
    ExprList factors = {0};
    if (number_sign(x) < 0)
        PUSH(factors, expr_si(-1));
    EACH (i, powers) {
        const PrimePower power = powers.items[i];
        PUSH(factors, power.exponent == 1
                          ? power.prime
                          : expr_pair(EXPR_POWER, power.prime, expr_si(power.exponent)));
    }
    return factors.count == 1 ? factors.items[0]
                              : expr_node(EXPR_MUL, factors.count, factors.items);
}
