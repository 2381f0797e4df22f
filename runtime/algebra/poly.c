#include "algebra/poly.h"

#include <stdlib.h>

#include <flint/fmpz_poly.h>
#include <flint/fmpq_poly.h>
#include <flint/arith.h>

#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/limits.h"
#include "algebra/parts.h"

static Poly zeros(size_t count) {
    Poly p = {SCRATCH(const Form *, count), count, count};
    const Form *zero = form_si(0);
    EACH (i, p)
        p.items[i] = zero;
    return p;
}

static Poly trimmed(Poly p) {
    while (p.count > 0 && form_is_zero(p.items[p.count - 1]))
        p.count--;
    return p;
}

/* Releases the pool to a mark, and keeps just one polynomial. */
static Poly kept(PoolMark mark, Poly p) {
    const Form **saved = memory_resize(NULL, p.count, sizeof(Form *));
    EACH (i, p)
        saved[i] = RETAIN(p.items[i]);
    pool_release(mark);
    const Poly copy = poly_of(p.count, saved);
    EACH (i, copy) {
        pool_hold(&saved[i]->object);
        RELEASE(saved[i]);
    }
    free(saved);
    return copy;
}

/* Over the rationals FLINT does the work: it is faster by far, and its gcd does not swell. */
typedef struct {
    Object object;
    fmpq_poly_t poly;
} Rational;

static void rational_clear(Object *self) {
    fmpq_poly_clear(((Rational *)self)->poly);
}

static bool is_rational(Poly p) {
    EACH (i, p)
        if (!form_is_rational(p.items[i]))
            return false;
    return true;
}

/* Held by the pool. */
static fmpq_poly_struct *to_rational(Poly p) {
    fmpq_poly_struct *poly = ((Rational *)object_new(sizeof(Rational), rational_clear))->poly;
    fmpq_poly_init(poly);
    for (size_t i = p.count; i-- > 0;)
        fmpq_poly_set_coeff_fmpq(poly, (slong)i, form_value(p.items[i])->a);
    return poly;
}

static Poly from_rational(const fmpq_poly_t poly) {
    const Poly p = zeros((size_t)fmpq_poly_length(poly));
    Number *value = number_scratch(1);
    EACH (i, p) {
        fmpq_poly_get_coeff_fmpq(value->a, poly, (slong)i);
        p.items[i] = form_number(value);
    }
    return p;
}

Poly poly_of(size_t count, const Form *const *coefficients) {
    Poly p = {SCRATCH(const Form *, count), count, count};
    EACH (i, p)
        p.items[i] = coefficients[i];
    return trimmed(p);
}

Poly poly_constant(const Form *value) {
    return poly_of(1, &value);
}

Poly poly_linear(const Form *root) {
    return poly_of(2, (const Form *[]){form_neg(root), form_si(1)});
}

Poly poly_monomial(size_t degree) {
    const Poly p = zeros(degree + 1);
    p.items[degree] = form_si(1);
    return p;
}

Poly poly_of_rule(const Expr *rule) {
    const Poly p = poly_monomial(rule->count);
    EACH (i, *rule)
        p.items[rule->count - 1 - i] = form_neg(form_of(rule->parts[i]));
    return p;
}

const Expr *poly_rule(Poly monic) {
    ExprList rule = {0};
    for (size_t i = poly_degree(monic); i-- > 0;)
        PUSH(rule, form_expr(form_neg(monic.items[i])));
    return expr_node(EXPR_LIST, rule.count, rule.items);
}

bool poly_of_form(const Form *x, const Expr *symbol, Poly *poly) {
    PartList parts = {0};
    if (!form_collect(x, atom_depends, symbol, &parts))
        return false;
    *poly = (Poly){0};
    EACH (i, parts) {
        const Part *part = &parts.items[i];
        const Factor *factor = part->factors.items;
        const slong degree = factor ? factor->exponent : 0;
        if (part->factors.count > 1 || degree < 0 || degree > MAX_SUMMAND_DEGREE ||
            (factor && factor->atom->kind != ATOM_SYMBOL))
            return false;
        if (i == 0) /* parts come in falling order */
            *poly = zeros((size_t)degree + 1);
        if ((size_t)degree >= poly->count)
            return false;
        poly->items[degree] = part->coefficient;
    }
    return true;
}

const Form *poly_coefficient(Poly p, size_t power) {
    return power < p.count ? p.items[power] : form_si(0);
}

const Form *poly_at(Poly p, const Form *point) {
    const PoolMark mark = pool_mark();
    const Form *value = form_si(0);
    for (size_t i = p.count; i-- > 0;) {
        value = form_add(form_mul(value, point), p.items[i]);
        KEEP(mark, value);
    }
    return value;
}

bool poly_equal(Poly p, Poly q) {
    if (p.count != q.count)
        return false;
    EACH (i, p)
        if (!form_equal(p.items[i], q.items[i]))
            return false;
    return true;
}

bool poly_is_numeric(Poly p) {
    EACH (i, p)
        if (!form_is_number(p.items[i]))
            return false;
    return true;
}

Poly poly_add(Poly p, Poly q) {
    const Poly sum = zeros(FLINT_MAX(p.count, q.count));
    EACH (i, p)
        sum.items[i] = p.items[i];
    EACH (i, q)
        sum.items[i] = form_add(sum.items[i], q.items[i]);
    return trimmed(sum);
}

Poly poly_sub(Poly p, Poly q) {
    return poly_add(p, poly_scale(q, form_si(-1)));
}

Poly poly_scale(Poly p, const Form *factor) {
    const Poly scaled = zeros(p.count);
    EACH (i, p)
        scaled.items[i] = form_mul(p.items[i], factor);
    return trimmed(scaled);
}

Poly poly_mul(Poly p, Poly q) {
    if (p.count == 0 || q.count == 0)
        return (Poly){0};
    const Poly product = zeros(p.count + q.count - 1);
    EACH (n, product) {
        const PoolMark mark = pool_mark();
        for (size_t i = n < q.count ? 0 : n + 1 - q.count; i <= n && i < p.count; i++)
            product.items[n] = form_add(product.items[n], form_mul(p.items[i], q.items[n - i]));
        KEEP(mark, product.items[n]);
    }
    return trimmed(product);
}

Poly poly_pow(Poly p, size_t exponent) {
    const PoolMark mark = pool_mark();
    Poly power = poly_monomial(0);
    for (size_t i = 0; i < exponent; i++)
        power = kept(mark, poly_mul(power, p));
    return power;
}

Poly poly_monic(Poly p) {
    return p.count ? poly_scale(p, form_div(form_si(1), p.items[p.count - 1])) : p;
}

Poly poly_derivative(Poly p) {
    const Poly derivative = zeros(poly_degree(p));
    EACH (i, derivative)
        derivative.items[i] = form_mul_si(p.items[i + 1], (slong)i + 1);
    return derivative;
}

Poly poly_shift(Poly p, const Form *offset) {
    if (p.count <= 1)
        return p;
    const PoolMark mark = pool_mark();
    if (is_rational(p) && form_is_integer(offset)) {
        fmpq_poly_struct *poly = to_rational(p);
        _fmpz_poly_taylor_shift(fmpq_poly_numref(poly), form_integer(offset),
                                fmpq_poly_length(poly));
        return kept(mark, from_rational(poly));
    }
    Poly shifted = {0};
    for (size_t i = p.count; i-- > 0;) {
        shifted = poly_mul(shifted, poly_linear(form_neg(offset)));
        shifted = kept(mark, poly_add(shifted, poly_constant(p.items[i])));
    }
    return shifted;
}

Poly poly_difference(Poly p) {
    const PoolMark mark = pool_mark();
    return kept(mark, poly_sub(poly_shift(p, form_si(1)), p));
}

/* By Bernoulli's formula for each power. */
Poly poly_antidifference(Poly p) {
    const PoolMark mark = pool_mark();
    Poly sum = {0};
    EACH (i, p) {
        if (form_is_zero(p.items[i]))
            continue;
        fmpq_poly_struct *bernoulli = to_rational((Poly){0});
        arith_bernoulli_polynomial(bernoulli, i + 1);
        fmpq_poly_set_coeff_si(bernoulli, 0, 0);
        sum = poly_add(sum,
                       poly_scale(from_rational(bernoulli), form_div_si(p.items[i], (slong)i + 1)));
        sum = kept(mark, sum);
    }
    return sum;
}

Poly poly_scale_roots(Poly p, const Form *factor) {
    const Poly scaled = zeros(p.count);
    const Form *power = form_si(1);
    for (size_t i = p.count; i-- > 0;) {
        scaled.items[i] = form_mul(p.items[i], power);
        power = i ? form_mul(power, factor) : power;
    }
    return poly_monic(scaled);
}

/* One array holds both results: the remainder below the divisor's degree, the quotient above. */
static Poly divide(Poly p, Poly divisor) {
    const PoolMark mark = pool_mark();
    const size_t degree = poly_degree(divisor);
    const Poly work = poly_of(p.count, p.items);
    for (size_t top = p.count; top-- > degree;) {
        const Form *lead = form_div(work.items[top], divisor.items[degree]);
        const Form *negative = form_neg(lead);
        work.items[top] = lead;
        for (size_t i = 0; i < degree; i++) {
            const Form **slot = &work.items[top - degree + i];
            *slot = form_add(*slot, form_mul(negative, divisor.items[i]));
        }
    }
    return kept(mark, work);
}

Poly poly_quotient(Poly p, Poly divisor) {
    if (p.count < divisor.count)
        return (Poly){0};
    const size_t degree = poly_degree(divisor);
    return poly_of(p.count - degree, divide(p, divisor).items + degree);
}

Poly poly_remainder(Poly p, Poly divisor) {
    return p.count < divisor.count ? p : poly_of(poly_degree(divisor), divide(p, divisor).items);
}

Poly poly_mulmod(Poly p, Poly q, Poly modulus) {
    const PoolMark mark = pool_mark();
    return kept(mark, poly_remainder(poly_mul(p, q), modulus));
}

Poly poly_powmod(const fmpz_t exponent, Poly modulus) {
    fmpz *size = integer_scratch(1);
    fmpz_abs(size, exponent);
    const Poly base =
        fmpz_sgn(exponent) < 0 ? poly_invmod(poly_monomial(1), modulus) : poly_monomial(1);
    const PoolMark mark = pool_mark();
    Poly power = poly_remainder(poly_monomial(0), modulus);
    for (ulong bit = fmpz_bits(size); bit-- > 0;) {
        power = poly_mulmod(power, power, modulus);
        if (fmpz_tstbit(size, bit))
            power = poly_mulmod(power, base, modulus);
        power = kept(mark, power);
    }
    return power;
}

Poly poly_invmod(Poly p, Poly modulus) {
    const PoolMark mark = pool_mark();
    if (is_rational(p) && is_rational(modulus)) {
        fmpq_poly_struct *common = to_rational((Poly){0});
        fmpq_poly_struct *inverse = to_rational((Poly){0});
        fmpq_poly_xgcd(common, inverse, to_rational((Poly){0}), to_rational(p),
                       to_rational(modulus));
        if (!fmpq_poly_is_one(common))
            fail(FAULT_UNDEFINED, "division by zero");
        return kept(mark, from_rational(inverse));
    }
    Poly rests[2] = {modulus, poly_remainder(p, modulus)};
    Poly multiples[2] = {{0}, poly_monomial(0)};
    while (rests[1].count > 1) {
        const Poly quotient = poly_quotient(rests[0], rests[1]);
        const Poly rest = poly_sub(rests[0], poly_mul(quotient, rests[1]));
        const Poly multiple = poly_sub(multiples[0], poly_mul(quotient, multiples[1]));
        rests[0] = rests[1];
        rests[1] = rest;
        multiples[0] = multiples[1];
        multiples[1] = multiple;
    }
    return kept(mark,
                poly_scale(multiples[1], form_div(form_si(1), poly_coefficient(rests[1], 0))));
}

Poly poly_gcd(Poly p, Poly q) {
    const PoolMark mark = pool_mark();
    if (is_rational(p) && is_rational(q)) {
        fmpq_poly_struct *common = to_rational(p);
        fmpq_poly_gcd(common, common, to_rational(q));
        return kept(mark, from_rational(common));
    }
    while (q.count > 0) {
        const Poly rest = poly_monic(poly_remainder(p, q));
        p = q;
        q = rest;
    }
    return kept(mark, poly_monic(p));
}

Poly poly_lcm(Poly p, Poly q) {
    return poly_monic(poly_mul(p, poly_quotient(q, poly_gcd(p, q))));
}

PolyList poly_primary_factors(Poly p) {
    const Expr *t = expr_fresh("t");
    const Factorization factors = form_factor(poly_at(p, form_symbol(t)));
    PolyList primaries = {0};
    EACH (i, factors.powers) {
        const Power power = factors.powers.items[i];
        Poly base = {0};
        if (!form_depends(power.base, t) || !poly_of_form(power.base, t, &base))
            continue;
        base = poly_pow(poly_monic(base), (size_t)power.exponent);
        /* FLINT takes sqrt(5) for a variable, so its factors may yet share a root. */
        for (size_t j = primaries.count; j-- > 0;)
            if (poly_degree(poly_gcd(base, primaries.items[j])) > 0) {
                base = poly_mul(base, primaries.items[j]);
                primaries.items[j] = primaries.items[--primaries.count];
            }
        PUSH(primaries, base);
    }
    return primaries;
}
