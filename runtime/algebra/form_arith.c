/* The arithmetic of forms. Operands are first brought over the same atoms. */
#include <math.h>

#include "algebra/context.h"
#include "algebra/form.h"
#include "algebra/limits.h"
#include "algebra/symbols.h"

/* FLINT's gcd takes time and memory in proportion to a degree, however sparse the polynomial. */
enum { MAX_DEGREE = 10000000 };

/* Tells apart unequal atoms with one hash: those over bound variables of the same name. */
static size_t serial_key(const Atom *atom) {
    size_t key = 0;
    if (atom->symbols)
        EACH (i, *atom->symbols)
            key = key * 31 + atom->symbols->items[i]->serial;
    return key;
}

static int atom_order(const Atom *x, const Atom *y) {
    if (x->hash != y->hash)
        return x->hash < y->hash ? -1 : 1;
    if (atom_equal(x, y))
        return 0;
    return serial_key(x) < serial_key(y) ? -1 : 1;
}

static void spread(fmpz_mpoly_t to, size_t to_count, const fmpz_mpoly_t from, size_t from_count,
                   const size_t *places) {
    if (from->length == 1 && fmpz_mpoly_is_fmpz(from, form_ring(from_count))) {
        fmpz_mpoly_set_fmpz(to, from->coeffs, form_ring(to_count));
        return;
    }
    ulong *wide = SCRATCH(ulong, to_count + from_count + 1);
    ulong *narrow = wide + to_count;
    fmpz_mpoly_zero(to, form_ring(to_count));
    fmpz_mpoly_fit_length(to, from->length, form_ring(to_count));
    for (slong t = 0; t < from->length; t++) {
        fmpz_mpoly_get_term_exp_ui(narrow, from, t, form_ring(from_count));
        for (size_t i = 0; i < from_count; i++)
            wide[places[i]] = narrow[i];
        fmpz_mpoly_push_term_fmpz_ui(to, from->coeffs + t, wide, form_ring(to_count));
    }
}

/* The same value over more atoms. Their order is kept, so the terms stay sorted. */
static const Form *widened(const Form *x, const Atom *const *atoms, size_t count,
                           const size_t *places) {
    if (x->count == count)
        return x;
    Form *wide = form_blank(atoms, count);
    spread(wide->top, count, x->top, x->count, places);
    spread(wide->bottom, count, x->bottom, x->count, places);
    return wide;
}

static void align(const Form **x, const Form **y) {
    const Form *a = *x;
    const Form *b = *y;
    if (a->count + b->count == 0)
        return;
    const Atom **atoms = SCRATCH(const Atom *, a->count + b->count);
    size_t *places = SCRATCH(size_t, a->count + b->count);
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a->count || j < b->count; count++) {
        int order = i == a->count ? 1 : -1;
        if (i < a->count && j < b->count)
            order = atom_order(a->atoms[i], b->atoms[j]);
        atoms[count] = order <= 0 ? a->atoms[i] : b->atoms[j];
        if (order <= 0)
            places[i++] = count;
        if (order >= 0)
            places[a->count + j++] = count;
    }
    if (count > MAX_FORM_ATOMS)
        fail(FAULT_LIMIT,
             "this expansion is too large: the limit is %d different symbols and terms",
             MAX_FORM_ATOMS);
    *x = widened(a, atoms, count, places);
    *y = widened(b, atoms, count, places + a->count);
}

static void require_terms(double terms) {
    const uint64_t most = context()->budget.max_expansion_terms;
    if (terms > (double)most)
        fail_with_hint(FAULT_LIMIT,
                       text_format("this expansion is too large: the limit is %llu terms",
                                   (unsigned long long)most),
                       "give some of the symbols values first");
}

static double coefficient_bits(const fmpz_mpoly_t x) {
    return fabs((double)fmpz_mpoly_max_bits(x)) + log2((double)x->length + 1);
}

/* How many monomials fit under the degrees of x^power * y. */
static double degree_box(const Form *over, const fmpz_mpoly_t x, double power,
                         const fmpz_mpoly_struct *y) {
    slong *degrees = SCRATCH(slong, 2 * over->count + 2);
    slong *others = degrees + over->count + 1;
    fmpz_mpoly_degrees_si(degrees, x, form_ring(over->count));
    if (y)
        fmpz_mpoly_degrees_si(others, y, form_ring(over->count));
    double box = 1;
    EACH (i, *over) {
        const double degree = (double)degrees[i] * power + (double)others[i];
        if (degree > MAX_DEGREE)
            fail(FAULT_LIMIT, "this expansion is too large: the limit is degree %d", MAX_DEGREE);
        box *= degree + 1;
    }
    return box;
}

static void multiply(Form *over, fmpz_mpoly_t product, const fmpz_mpoly_t x, const fmpz_mpoly_t y) {
    /* Like terms usually merge, so the count of pairs is allowed to be well above the limit. */
    enum { PAIRS_PER_TERM = 10, FEW_PAIRS = 1000 };
    const double pairs = (double)x->length * (double)y->length;
    const double terms =
        pairs > FEW_PAIRS ? fmin(pairs / PAIRS_PER_TERM, degree_box(over, x, 1, y)) : 1;
    require_terms(terms);
    require_bits(terms * (coefficient_bits(x) + coefficient_bits(y)));
    fmpz_mpoly_mul(product, x, y, form_ring(over->count));
    require_terms((double)product->length);
}

static const Form *finished(PoolMark mark, Form *result) {
    const Form *form = form_finish(result);
    KEEP(mark, form);
    return form;
}

/* Splits the common factor off two denominators, and leaves the rest in a pair. */
static const Form *cofactors(const Form *x, const Form *y) {
    const fmpz_mpoly_ctx_struct *ring = form_ring(x->count);
    Form *common = form_blank(x->atoms, x->count);
    Form *rest = form_blank(x->atoms, x->count);
    if (!fmpz_mpoly_gcd(common->top, x->bottom, y->bottom, ring))
        fmpz_mpoly_one(common->top, ring);
    (void)fmpz_mpoly_divides(rest->top, x->bottom, common->top, ring);
    (void)fmpz_mpoly_divides(rest->bottom, y->bottom, common->top, ring);
    return rest;
}

const Form *form_add(const Form *x, const Form *y) {
    if (form_is_zero(x) || form_is_zero(y))
        return form_is_zero(x) ? y : x;
    const PoolMark mark = pool_mark();
    align(&x, &y);
    const fmpz_mpoly_ctx_struct *ring = form_ring(x->count);
    Form *sum = form_blank(x->atoms, x->count);
    if (fmpz_mpoly_equal(x->bottom, y->bottom, ring)) {
        fmpz_mpoly_add(sum->top, x->top, y->top, ring);
        fmpz_mpoly_set(sum->bottom, x->bottom, ring);
    } else if (form_is_polynomial(x) && form_is_polynomial(y)) {
        fmpz_mpoly_scalar_fmma(sum->top, x->top, y->bottom->coeffs, y->top, x->bottom->coeffs,
                               ring);
        fmpz_mul(sum->bottom->coeffs, x->bottom->coeffs, y->bottom->coeffs);
    } else {
        const Form *rest = cofactors(x, y);
        multiply(sum, sum->top, x->top, rest->bottom);
        multiply(sum, sum->bottom, y->top, rest->top);
        fmpz_mpoly_add(sum->top, sum->top, sum->bottom, ring);
        multiply(sum, sum->bottom, x->bottom, rest->bottom);
    }
    return finished(mark, sum);
}

const Form *form_neg(const Form *x) {
    Form *negative = form_blank(x->atoms, x->count);
    fmpz_mpoly_neg(negative->top, x->top, form_ring(x->count));
    fmpz_mpoly_set(negative->bottom, x->bottom, form_ring(x->count));
    return negative;
}

const Form *form_sub(const Form *x, const Form *y) {
    return form_add(x, form_neg(y));
}

/* x times a nonzero fraction. Only integer factors can cancel. */
static const Form *scaled(const Form *x, const fmpz_t above, const fmpz_t below) {
    const fmpz_mpoly_ctx_struct *ring = form_ring(x->count);
    require_bits(coefficient_bits(x->top) + (double)fmpz_bits(above));
    require_bits(coefficient_bits(x->bottom) + (double)fmpz_bits(below));
    Form *result = form_blank(x->atoms, x->count);
    fmpz_mpoly_scalar_mul_fmpz(result->top, x->top, above, ring);
    fmpz_mpoly_scalar_mul_fmpz(result->bottom, x->bottom, below, ring);
    fmpz_t common;
    fmpz_init(common);
    for (slong t = 0; t < result->bottom->length && !fmpz_is_one(common); t++)
        fmpz_gcd(common, common, result->bottom->coeffs + t);
    for (slong t = 0; t < result->top->length && !fmpz_is_one(common); t++)
        fmpz_gcd(common, common, result->top->coeffs + t);
    if (fmpz_sgn(below) < 0)
        fmpz_neg(common, common);
    if (!fmpz_is_one(common)) {
        fmpz_mpoly_scalar_divexact_fmpz(result->top, result->top, common, ring);
        fmpz_mpoly_scalar_divexact_fmpz(result->bottom, result->bottom, common, ring);
    }
    fmpz_clear(common);
    return result;
}

static const Form *product(const Form *x, const Form *y, bool invert) {
    const PoolMark mark = pool_mark();
    align(&x, &y);
    Form *result = form_blank(x->atoms, x->count);
    multiply(result, result->top, x->top, invert ? y->bottom : y->top);
    multiply(result, result->bottom, x->bottom, invert ? y->top : y->bottom);
    return finished(mark, result);
}

const Form *form_mul(const Form *x, const Form *y) {
    if (form_is_zero(x) || form_is_si(y, 1))
        return x;
    if (form_is_zero(y) || form_is_si(x, 1))
        return y;
    if (form_is_rational(y))
        return scaled(x, y->top->coeffs, y->bottom->coeffs);
    if (form_is_rational(x))
        return scaled(y, x->top->coeffs, x->bottom->coeffs);
    return product(x, y, false);
}

const Form *form_div(const Form *x, const Form *y) {
    if (form_is_zero(y))
        fail(FAULT_UNDEFINED, "division by zero");
    if (form_is_zero(x) || form_is_si(y, 1))
        return x;
    if (form_is_rational(y))
        return scaled(x, y->bottom->coeffs, y->top->coeffs);
    return product(x, y, true);
}

const Form *form_add_si(const Form *x, slong y) {
    return form_add(x, form_si(y));
}

const Form *form_mul_si(const Form *x, slong y) {
    return form_mul(x, form_si(y));
}

const Form *form_div_si(const Form *x, slong y) {
    return form_div(x, form_si(y));
}

static void require_power(const Form *over, const fmpz_mpoly_t x, double power) {
    const double length = (double)x->length;
    const double choices = exp(lgamma(length + power) - lgamma(length) - lgamma(power + 1));
    const double terms = fmin(choices, degree_box(over, x, power, NULL));
    const bool unit = x->length == 1 && fmpz_is_pm1(x->coeffs);
    require_terms(terms);
    require_bits(unit ? 0 : terms * power * (coefficient_bits(x) - 1));
}

static const Form *number_power(const Form *x, slong exponent) {
    Number *power = number_scratch(1);
    const Number *base = form_value(x);
    const fmpz small = exponent;
    require_bits(number_growth(base) * (double)exponent);
    number_pow(power, base, &small);
    return form_number(power);
}

const Form *form_pow_si(const Form *x, slong exponent) {
    if (exponent < 0)
        return form_pow_si(form_div(form_si(1), x), -exponent);
    if (exponent <= 1 || form_is_zero(x))
        return exponent == 0 ? form_si(1) : x;
    if (form_is_number(x))
        return number_power(x, exponent);
    const PoolMark mark = pool_mark();
    const Form *power = NULL;
    if (exponent > 3 && (form_has_kind(x, ATOM_ROOT5) || form_has_kind(x, ATOM_SIGN))) {
        /* Squaring lets the squares of these atoms collapse at every step. */
        power = form_pow_si(x, exponent / 2);
        power = form_mul(form_mul(power, power), form_pow_si(x, exponent % 2));
    } else {
        require_power(x, x->top, (double)exponent);
        require_power(x, x->bottom, (double)exponent);
        Form *result = form_blank(x->atoms, x->count);
        (void)fmpz_mpoly_pow_ui(result->top, x->top, (ulong)exponent, form_ring(x->count));
        (void)fmpz_mpoly_pow_ui(result->bottom, x->bottom, (ulong)exponent, form_ring(x->count));
        power = form_finish(result);
    }
    KEEP(mark, power);
    return power;
}

static const Form *sum_of(const Form *const *terms, size_t count) {
    if (count <= 1)
        return count ? terms[0] : form_si(0);
    const PoolMark mark = pool_mark();
    const size_t half = count / 2;
    const Form *sum = form_add(sum_of(terms, half), sum_of(terms + half, count - half));
    KEEP(mark, sum);
    return sum;
}

const Form *form_sum(FormList terms) {
    return sum_of(terms.items, terms.count);
}

static const Form *polynomial_of(const Form *x, const fmpz_mpoly_t poly) {
    Form *part = form_blank(x->atoms, x->count);
    fmpz_mpoly_set(part->top, poly, form_ring(x->count));
    return form_finish(part);
}

const Form *form_numerator(const Form *x) {
    return fmpz_mpoly_is_one(x->bottom, form_ring(x->count)) ? x : polynomial_of(x, x->top);
}

const Form *form_denominator(const Form *x) {
    return form_is_polynomial(x) ? form_fmpz(x->bottom->coeffs) : polynomial_of(x, x->bottom);
}

const Form *form_size(const Form *x) {
    return number_sign(form_value(x)) < 0 ? form_neg(x) : x;
}
