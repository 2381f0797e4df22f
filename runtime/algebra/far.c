#include "algebra/far.h"

#include <stdbool.h>
#include <stdlib.h>

#include <flint/fmpz_vec.h>
#include <flint/fmpz_poly.h>

#include "algebra/memory.h"
#include "algebra/parallel.h"

enum {
    /* Below this index the whole pair costs less than arranging to skip half of it. */
    MIN_HALVED_INDEX = 4000,
    /* F[n] has one limb for about every 92 of n. */
    INDICES_PER_LIMB = 92,
    /* Stepping is faster than powering for this many terms beyond the seeds. */
    MAX_STEPS = 64,
    /* Interpolation is quadratic in the order, so FLINT's own squaring wins beyond this. */
    MAX_INTERPOLATED_ORDER = 12,
    /* The limbs of a rule beyond which FLINT's subquadratic division wins. */
    MAX_FOLDED_LIMBS = 600,
};

/* s[j] = coefficients[0]*s[j-1] + ... + coefficients[order-1]*s[j-order]. */
typedef struct {
    const fmpz *coefficients;
    slong order;
} Rule;

/* Sets `value` without copying a large `source`, and clears that. */
static void move_integer(fmpz_t value, mpz_t source) {
    if (mpz_size(source) > 2)
        mpz_swap(_fmpz_promote(value), source);
    else
        fmpz_set_mpz(value, source);
    mpz_clear(source);
}

static bool is_long(const fmpz_t x) {
    return fmpz_size(x) >= PARALLEL_MIN_LIMBS;
}

void far_mul(fmpz_t product, const fmpz_t x, const fmpz_t y) {
    if (!COEFF_IS_MPZ(*x) || !COEFF_IS_MPZ(*y) || !(is_long(x) || is_long(y))) {
        fmpz_mul(product, x, y);
        return;
    }
    mpz_t result;
    mpz_init(result);
    parallel_mul(result, COEFF_TO_PTR(*x), COEFF_TO_PTR(*y));
    move_integer(product, result);
}

/* From F[k] and F[k-1] to F[n] and F[n-1], where k = floor(n/2). */
static void double_pair(mpz_t high, mpz_t low, ulong n) {
    parallel_square_both(high, low);
    mpz_add(low, low, high); /* F[2k-1] = F[k]^2 + F[k-1]^2 */
    mpz_mul_ui(high, high, 5);
    mpz_sub(high, high, low); /* F[2k+1] = 5*F[k]^2 - F[2k-1] + 2*(-1)^k */
    if (n / 2 % 2 == 0)
        mpz_add_ui(high, high, 2);
    else
        mpz_sub_ui(high, high, 2);
    mpz_sub(n % 2 == 0 ? high : low, high, low);
}

/* mpz_fib2_ui, with the two squares of each large doubling side by side. */
static void fibonacci_pair(fmpz_t current, fmpz_t previous, ulong n) {
    unsigned doublings = 0;
    while ((n >> doublings) / 2 >= (ulong)PARALLEL_MIN_LIMBS * INDICES_PER_LIMB)
        doublings++;
    mpz_t high, low;
    mpz_inits(high, low, NULL);
    mpz_fib2_ui(high, low, n >> doublings);
    while (doublings-- > 0)
        double_pair(high, low, n >> doublings);
    move_integer(current, high);
    move_integer(previous, low);
}

/* For G[j] = x*F[j] + y*F[j-1] and k = floor(n/2), G[n] = L[k]*G[n-k] - (-1)^k*G[n-2k]. So the
 * last doubling, which is half of all the work, is a single product. */
static void combine_halves(fmpz_t value, const fmpz_t x, const fmpz_t y, ulong n) {
    const ulong k = n / 2;
    fmpz_t high, low, lucas;
    fmpz_init(high);
    fmpz_init(low);
    fmpz_init(lucas);
    fibonacci_pair(high, low, k);
    fmpz_add(lucas, high, low);
    fmpz_add(lucas, lucas, low);
    if (n % 2 == 1) {
        fmpz_add(low, low, high);
        fmpz_swap(low, high);
    }
    fmpz_mul(high, high, x);
    fmpz_addmul(high, low, y);
    fmpz_clear(low);
    far_mul(high, high, lucas);
    (k % 2 == 0 ? fmpz_sub : fmpz_add)(high, high, n % 2 == 0 ? y : x);
    fmpz_swap(value, high);
    fmpz_clear(high);
    fmpz_clear(lucas);
}

void far_fibonacci(fmpz_t value, const fmpz_t x, const fmpz_t y, ulong n) {
    if (fmpz_is_zero(x) && fmpz_is_zero(y)) {
        fmpz_zero(value);
        return;
    }
    const ulong weight_limbs = (ulong)(fmpz_size(x) + fmpz_size(y));
    if (n >= MIN_HALVED_INDEX && weight_limbs < n / INDICES_PER_LIMB) {
        combine_halves(value, x, y, n);
        return;
    }
    fmpz_t high, low;
    fmpz_init(high);
    fmpz_init(low);
    fibonacci_pair(high, low, n);
    far_mul(high, high, x);
    far_mul(low, low, y);
    fmpz_add(value, high, low);
    fmpz_clear(high);
    fmpz_clear(low);
}

typedef struct {
    mpz_t x, y, product;
    ProductJob task;
} Multiplication;

/* Multiplies each of `values` by its own factor, side by side. Given twice, they are squared. */
static void multiply_each(fmpz *values, const fmpz *factors, slong count) {
    Multiplication *all = memory_resize(NULL, (size_t)count, sizeof *all);
    Job **jobs = memory_resize(NULL, (size_t)count, sizeof(Job *));
    for (slong i = 0; i < count; i++) {
        Multiplication *one = &all[i];
        flint_mpz_init_set_readonly(one->x, values + i);
        flint_mpz_init_set_readonly(one->y, factors + i);
        mpz_init(one->product);
        one->task = parallel_product(one->product, one->x, values == factors ? one->x : one->y);
        jobs[i] = &one->task.job;
    }
    parallel_run(jobs, (size_t)count);
    for (slong i = 0; i < count; i++) {
        flint_mpz_clear_readonly(all[i].x);
        flint_mpz_clear_readonly(all[i].y);
        move_integer(values + i, all[i].product);
    }
    free(jobs);
    free(all);
}

static bool has_long_coefficients(const fmpz_poly_t poly) {
    return fmpz_poly_max_limbs(poly) >= PARALLEL_MIN_LIMBS / 4;
}

/* A short polynomial is squared through its values at small integers, which are independent. */
static void square(fmpz_poly_t poly) {
    if (poly->length > MAX_INTERPOLATED_ORDER || !has_long_coefficients(poly)) {
        fmpz_poly_sqr(poly, poly);
        return;
    }
    const slong count = 2 * poly->length - 1;
    fmpz *points = _fmpz_vec_init(count);
    fmpz *values = _fmpz_vec_init(count);
    for (slong i = 0; i < count; i++)
        fmpz_set_si(points + i, i - count / 2);
    fmpz_poly_evaluate_fmpz_vec(values, poly, points, count);
    multiply_each(values, values, count);
    fmpz_poly_interpolate_fmpz_vec(poly, points, values, count);
    _fmpz_vec_clear(points, count);
    _fmpz_vec_clear(values, count);
}

/* Replaces each power from the order up by what the rule makes of it. */
static void fold(fmpz_poly_t poly, Rule rule) {
    for (slong top = poly->length - 1; top >= rule.order; top--)
        for (slong j = 0; j < rule.order; j++)
            fmpz_addmul(poly->coeffs + top - 1 - j, poly->coeffs + top, rule.coefficients + j);
    fmpz_poly_truncate(poly, rule.order);
}

/* t^n modulo the rule's polynomial: its coefficients give s[n+j] from s[j], s[j+1], ... */
static void shift_operator(fmpz_poly_t power, Rule rule, ulong n) {
    fmpz_poly_t modulus;
    fmpz_poly_init(modulus);
    fmpz_poly_set_coeff_si(modulus, rule.order, 1);
    slong limbs = 0;
    for (slong j = 0; j < rule.order; j++) {
        fmpz_neg(modulus->coeffs + rule.order - 1 - j, rule.coefficients + j);
        limbs += (slong)fmpz_size(rule.coefficients + j);
    }
    fmpz_poly_one(power);
    for (ulong bit = FLINT_BIT_COUNT(n); bit-- > 0;) {
        square(power);
        fmpz_poly_shift_left(power, power, (slong)(n >> bit & 1));
        if (limbs <= MAX_FOLDED_LIMBS)
            fold(power, rule);
        else
            fmpz_poly_rem(power, power, modulus);
    }
    fmpz_poly_clear(modulus);
}

/* Fills in terms[order], ..., terms[count-1] from those before them. */
static void step(fmpz *terms, slong count, Rule rule) {
    for (slong i = rule.order; i < count; i++) {
        fmpz_zero(terms + i);
        for (slong j = 0; j < rule.order; j++)
            fmpz_addmul(terms + i, terms + i - 1 - j, rule.coefficients + j);
    }
}

/* The first `count` terms, at least as many as the order. The caller clears them. */
static fmpz *first_terms(Rule rule, const fmpz *seeds, slong count) {
    fmpz *terms = _fmpz_vec_init(count);
    _fmpz_vec_set(terms, seeds, rule.order);
    step(terms, count, rule);
    return terms;
}

static void apply_shift(fmpz *shifted, slong count, const fmpz_poly_t shift, const fmpz *terms) {
    for (slong i = 0; i < count; i++)
        _fmpz_vec_dot(shifted + i, shift->coeffs, terms + i, shift->length);
}

/* Shifts twice by half of n, which for a lone term takes fewer products than a last squaring. */
static void lone_term(fmpz_t value, Rule rule, const fmpz *near, ulong n) {
    fmpz_poly_t half;
    fmpz_poly_init(half);
    shift_operator(half, rule, n / 2);
    const slong count = half->length;
    fmpz *middle = _fmpz_vec_init(rule.order);
    apply_shift(middle, count, half, near + n % 2);
    if (has_long_coefficients(half)) {
        multiply_each(middle, half->coeffs, count);
        _fmpz_vec_sum(value, middle, count);
    } else {
        apply_shift(value, 1, half, middle);
    }
    _fmpz_vec_clear(middle, rule.order);
    fmpz_poly_clear(half);
}

static void run_of_terms(fmpz *values, slong count, Rule rule, const fmpz *near, ulong n) {
    fmpz_poly_t shift;
    fmpz_poly_init(shift);
    shift_operator(shift, rule, n);
    apply_shift(values, FLINT_MIN(count, rule.order), shift, near);
    fmpz_poly_clear(shift);
    step(values, count, rule);
}

void far_terms(fmpz *values, slong count, const fmpz *rule, const fmpz *seeds, slong order,
               ulong n) {
    if (count == 0 || _fmpz_vec_is_zero(seeds, order)) {
        _fmpz_vec_zero(values, count);
        return;
    }
    const Rule recurrence = {rule, order};
    const bool stepped = n <= (ulong)order + MAX_STEPS;
    const slong known = stepped ? FLINT_MAX((slong)n + count, order) : 2 * order;
    fmpz *near = first_terms(recurrence, seeds, known);
    if (stepped)
        _fmpz_vec_swap(values, near + n, count);
    else if (count == 1)
        lone_term(values, recurrence, near, n);
    else
        run_of_terms(values, count, recurrence, near, n);
    _fmpz_vec_clear(near, known);
}
