#include "algebra/functions.h"

#include <math.h>

#include "algebra/context.h"
#include "algebra/decimal.h"

enum { BRIEF_DIGITS = 30 };

static const char *fraction_brief(const fmpq_t x) {
    const char *top = decimal_ends(fmpq_numref(x), BRIEF_DIGITS);
    if (fmpz_is_one(fmpq_denref(x)))
        return top;
    return text_format("%s/%s", top, decimal_ends(fmpq_denref(x), BRIEF_DIGITS));
}

const char *number_brief(const Number *x) {
    enum { SHOWN_DIGITS = 7 };
    if (number_is_rational(x))
        return fraction_brief(x->a);
    return text_format("about %s", decimal_approximation(x, SHOWN_DIGITS));
}

void require_integer(const Number *x, const char *role) {
    if (!number_is_integer(x))
        fail(FAULT_UNDEFINED, "%s must be an integer, not %s", role, number_brief(x));
}

static const fmpz *whole(const Number *x, const char *role) {
    require_integer(x, role);
    return fmpq_numref(x->a);
}

static const fmpq *rational(const Number *x, Function function) {
    if (!number_is_rational(x))
        fail(FAULT_UNDEFINED, "%s needs a rational number, not %s", function_name(function),
             number_brief(x));
    return x->a;
}

static void square_root(Number *result, const Number *x) {
    if (!number_sqrt(result, x))
        fail_with_hint(number_sign(x) < 0 ? FAULT_UNDEFINED : FAULT_INEXACT,
                       text_format("the square root of %s is not in Q(sqrt 5)", number_brief(x)),
                       "exact numbers have the form a + b*sqrt(5), with rational a and b");
}

static void root(Number *result, const Number *x, const fmpz_t degree) {
    if (fmpz_equal_si(degree, 2)) {
        square_root(result, x);
        return;
    }
    slong n = 0;
    number_set_si(result, 0);
    if (!number_is_rational(x) || number_sign(x) < 0 || !integer_get_si(degree, &n) ||
        !fmpz_root(fmpq_numref(result->a), fmpq_numref(x->a), n) ||
        !fmpz_root(fmpq_denref(result->a), fmpq_denref(x->a), n))
        fail(FAULT_INEXACT, "this root of %s is not exact: the exponent must be an integer",
             number_brief(x));
}

void function_power(Number *result, const Number *base, const Number *exponent) {
    if (!number_is_rational(exponent))
        fail(FAULT_INEXACT, "an exponent must be an integer, not %s", number_brief(exponent));
    if (!number_is_integer(exponent)) {
        root(result, base, fmpq_denref(exponent->a));
        base = result;
    }
    const fmpz *times = fmpq_numref(exponent->a);
    if (number_is_zero(base) && fmpz_sgn(times) < 0)
        fail(FAULT_UNDEFINED, "division by zero");
    /* The rough bound saves a logarithm in every step of a loop. */
    enum { SURELY_SMALL = 64 };
    if (number_bits(base) * integer_magnitude(times) > SURELY_SMALL)
        require_bits(number_growth(base) * integer_magnitude(times));
    number_pow(result, base, times);
}

static void factorial(Number *result, const Number *x) {
    const fmpz *n = whole(x, "the argument of a factorial");
    if (fmpz_sgn(n) < 0)
        fail(FAULT_UNDEFINED, "the factorial of the negative number %s is undefined",
             number_brief(x));
    require_bits(lgamma(integer_magnitude(n) + 1) / log(2));
    number_set_si(result, 0);
    fmpz_fac_ui(fmpq_numref(result->a), fmpz_get_ui(n));
}

/* (x - from)*(x - from - 1)*..., so many factors, multiplied in a balanced tree. */
static void falling(Number *result, const Number *x, ulong from, ulong count) {
    if (count == 1) {
        number_set_si(result, (slong)from);
        number_sub(result, x, result);
        return;
    }
    Number rest;
    number_init(&rest);
    falling(result, x, from, count / 2);
    falling(&rest, x, from + count / 2, count - count / 2);
    number_mul(result, result, &rest);
    number_clear(&rest);
}

static void natural_binomial(fmpz_t result, const fmpz_t n, const fmpz_t k) {
    fmpz_sub(result, n, k);
    if (fmpz_sgn(result) < 0) {
        fmpz_zero(result);
        return;
    }
    if (fmpz_cmp(k, result) < 0)
        fmpz_set(result, k);
    if (!fmpz_is_zero(result))
        require_bits(integer_magnitude(result) * (fmpz_dlog(n) - fmpz_dlog(result) + log(2)) /
                     log(2));
    const ulong fewer = fmpz_get_ui(result);
    if (fmpz_abs_fits_ui(n)) {
        fmpz_bin_uiui(result, fmpz_get_ui(n), fewer);
        return;
    }
    mpz_t value;
    mpz_init(value);
    fmpz_get_mpz(value, n);
    mpz_bin_ui(value, value, fewer);
    fmpz_set_mpz(result, value);
    mpz_clear(value);
}

static void binomial(Number *result, const Number *top, const Number *bottom) {
    const fmpz *k = whole(bottom, "the second argument of binomial");
    number_set_si(result, fmpz_is_zero(k));
    if (fmpz_sgn(k) <= 0)
        return;
    if (number_is_integer(top) && number_sign(top) >= 0) {
        natural_binomial(fmpq_numref(result->a), fmpq_numref(top->a), k);
        return;
    }
    Number *work = number_scratch(1);
    if (number_is_integer(top)) {
        fmpz_sub(fmpq_numref(work->a), k, fmpq_numref(top->a));
        fmpz_sub_ui(fmpq_numref(work->a), fmpq_numref(work->a), 1);
        natural_binomial(fmpq_numref(result->a), fmpq_numref(work->a), k);
        if (fmpz_is_odd(k))
            number_neg(result, result);
        return;
    }
    require_bits(integer_magnitude(k) * (number_bits(top) + (double)fmpz_bits(k)));
    falling(result, top, 0, fmpz_get_ui(k));
    factorial(work, bottom);
    number_div(result, result, work);
}

static void residue(Number *result, const Number *x, const Number *modulus) {
    const fmpz *m = whole(modulus, "a modulus");
    const fmpq *value = rational(x, FUNCTION_MOD);
    fmpz *rest = fmpq_numref(result->a);
    if (fmpz_sgn(m) <= 0)
        fail(FAULT_UNDEFINED, "a modulus must be positive, not %s",
             fmpz_is_zero(m) ? "zero" : number_brief(modulus));
    number_set_si(result, 0);
    if (number_is_integer(x))
        fmpz_mod(rest, fmpq_numref(value), m);
    else if (!fmpz_is_one(m) && !fmpq_mod_fmpz(rest, value, m))
        fail(FAULT_UNDEFINED, "%s has no residue modulo %s: its denominator has no inverse",
             number_brief(x), number_brief(modulus));
}

static void integer_function(Function function, fmpz_t result, const Number *first,
                             const Number *second) {
    switch (function) {
    case FUNCTION_DELTA:
        fmpz_set_si(result, number_equal(first, second));
        break;
    case FUNCTION_FLOOR:
        number_floor(result, first);
        break;
    case FUNCTION_CEIL:
        number_floor(result, first);
        fmpz_add_ui(result, result, !number_is_integer(first));
        break;
    case FUNCTION_GCD:
        fmpz_gcd(result, whole(first, "an argument of gcd"), whole(second, "an argument of gcd"));
        break;
    case FUNCTION_LCM:
        require_bits(number_bits(first) + number_bits(second));
        fmpz_lcm(result, whole(first, "an argument of lcm"), whole(second, "an argument of lcm"));
        break;
    case FUNCTION_NUMERATOR:
        fmpz_set(result, fmpq_numref(rational(first, function)));
        break;
    case FUNCTION_DENOMINATOR:
        fmpz_set(result, fmpq_denref(rational(first, function)));
        break;
    default:
        fmpz_set_ui(result, decimal_count(whole(first, "the argument of digits")));
    }
}

void function_apply(Function function, Number *result, const Number *first, const Number *second) {
    switch (function) {
    case FUNCTION_FACTORIAL:
        factorial(result, first);
        break;
    case FUNCTION_BINOMIAL:
        binomial(result, first, second);
        break;
    case FUNCTION_MOD:
        residue(result, first, second);
        break;
    case FUNCTION_SQRT:
        square_root(result, first);
        break;
    case FUNCTION_ABS:
        (number_sign(first) < 0 ? number_neg : number_set)(result, first);
        break;
    case FUNCTION_MIN:
    case FUNCTION_MAX:
        number_set(result, (number_compare(first, second) < 0) == (function == FUNCTION_MIN)
                               ? first
                               : second);
        break;
    default:
        if (!number_is_integer(result))
            number_set_si(result, 0);
        integer_function(function, fmpq_numref(result->a), first, second);
    }
}

bool function_compare(Function comparison, const Number *left, const Number *right) {
    switch (comparison) {
    case FUNCTION_EQUAL:
        return number_equal(left, right);
    case FUNCTION_UNEQUAL:
        return !number_equal(left, right);
    case FUNCTION_LESS:
        return number_compare(left, right) < 0;
    case FUNCTION_AT_MOST:
        return number_compare(left, right) <= 0;
    case FUNCTION_GREATER:
        return number_compare(left, right) > 0;
    default:
        return number_compare(left, right) >= 0;
    }
}
