#include "algebra/terms.h"

#include <math.h>

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/far.h"
#include "algebra/poly.h"
#include "algebra/sequence.h"

#define BITS_PER_FIBONACCI_STEP 0.6942419136306174

/* Growth is measured between this index and twice it. */
enum { PROBE_INDEX = 1024 };

/* A recurrence that runs forwards from index 0. */
typedef struct {
    size_t order;
    Number *rule, *seeds;
} Run;

void fraction_reduce(fmpq_t fraction, const fmpz_t primes) {
    fmpz_t common;
    fmpz_init_set(common, primes);
    if (fmpq_is_zero(fraction))
        fmpq_zero(fraction);
    for (;;) {
        fmpz_gcd(common, common, fmpq_numref(fraction));
        fmpz_gcd(common, common, fmpq_denref(fraction));
        if (fmpz_is_one(common))
            break;
        fmpz_divexact(fmpq_numref(fraction), fmpq_numref(fraction), common);
        fmpz_divexact(fmpq_denref(fraction), fmpq_denref(fraction), common);
        fmpz_mul(common, common, common);
    }
    fmpz_clear(common);
}

static void rational_combination(fmpq_t value, const fmpq_t x, const fmpq_t y, const fmpz_t n) {
    if (fmpq_is_zero(x) && fmpq_is_zero(y)) {
        fmpq_zero(value);
        return;
    }
    require_bits(integer_magnitude(n) * BITS_PER_FIBONACCI_STEP);
    fmpz *weights = integer_scratch(2);
    fmpz_mul(weights, fmpq_numref(x), fmpq_denref(y));
    fmpz_mul(weights + 1, fmpq_numref(y), fmpq_denref(x));
    /* x*F[-m] + y*F[-m-1] = (-1)^m*((y - x)*F[m] + y*F[m-1]). */
    if (fmpz_sgn(n) < 0)
        fmpz_sub(weights, weights + 1, weights);
    far_fibonacci(fmpq_numref(value), weights, weights + 1, (ulong)FLINT_ABS(fmpz_get_si(n)));
    if (fmpz_sgn(n) < 0 && fmpz_is_odd(n))
        fmpz_neg(fmpq_numref(value), fmpq_numref(value));
    fmpz_mul(fmpq_denref(value), fmpq_denref(x), fmpq_denref(y));
    fmpq_canonicalise(value);
}

void fibonacci_combination(Number *value, const Number *x, const Number *y, const fmpz_t n) {
    rational_combination(value->a, x->a, y->a, n);
    rational_combination(value->b, x->b, y->b, n);
}

static Run run_of(const Sequence *sequence, bool backwards) {
    const size_t order = sequence->order;
    const Run run = {order, number_scratch(order), number_scratch(order)};
    const Expr *const *rule = sequence->rule->parts;
    for (size_t i = 0; i < order; i++) {
        if (sequence->seeds)
            number_set(&run.seeds[i],
                       &sequence->seeds->parts[backwards ? order - 1 - i : i]->number);
        if (!backwards) {
            number_set(&run.rule[i], &rule[i]->number);
            continue;
        }
        if (i + 1 < order)
            number_neg(&run.rule[i], &rule[order - 2 - i]->number);
        else
            number_set_si(&run.rule[i], 1);
        number_div(&run.rule[i], &run.rule[i], &rule[order - 1]->number);
    }
    return run;
}

/* For any rule and index, with sizes checked along the way. */
static void general_terms(Number *terms, size_t count, Run run, const fmpz_t n) {
    const Poly modulus = poly_monomial(run.order);
    for (size_t i = 0; i < run.order; i++)
        modulus.items[run.order - 1 - i] = form_neg(form_number(&run.rule[i]));
    Poly weights = poly_powmod(n, modulus);
    for (size_t t = 0; t < count; t++) {
        const Form *term = form_si(0);
        EACH (i, weights)
            term = form_add(term, form_mul(weights.items[i], form_number(&run.seeds[i])));
        number_set(&terms[t], form_value(term));
        weights = poly_mulmod(weights, poly_monomial(1), modulus);
    }
}

/* The integer rule of scale^n * s[n]. */
static const fmpz *scaled_rule(fmpz_t scale, Run run) {
    fmpz *rule = integer_scratch(run.order);
    fmpz_one(scale);
    for (size_t i = 0; i < run.order; i++)
        fmpz_lcm(scale, scale, fmpq_denref(run.rule[i].a));
    for (size_t i = 0; i < run.order; i++) {
        fmpz_pow_ui(rule + i, scale, i + 1);
        fmpz_divexact(rule + i, rule + i, fmpq_denref(run.rule[i].a));
        fmpz_mul(rule + i, rule + i, fmpq_numref(run.rule[i].a));
    }
    return rule;
}

static double bits_at(const fmpz *rule, size_t order, ulong n) {
    fmpz *seeds = integer_scratch(2 * order);
    fmpz *terms = seeds + order;
    fmpz_one(seeds + order - 1);
    far_terms(terms, (slong)order, rule, seeds, (slong)order, n);
    double bits = 0;
    for (size_t i = 0; i < order; i++)
        bits = fmax(bits, (double)fmpz_bits(terms + i));
    return bits;
}

/* False if the terms grow too slowly to measure, so that an index of any size may be fine. */
static bool require_room(const fmpz *rule, const fmpz_t scale, size_t order, const fmpz_t n) {
    const ulong probe = PROBE_INDEX * (1 + order / 8);
    double widest = 0;
    for (size_t i = 0; i < order; i++)
        widest = fmax(widest, (double)fmpz_bits(rule + i) / (double)(i + 1));
    require_bits(integer_magnitude(n) * fmpz_dlog(scale) / log(2));
    enum { WIDE_BITS = 64 };
    if (widest > WIDE_BITS)
        require_bits(integer_magnitude(n) * widest);
    if (widest > WIDE_BITS || integer_magnitude(n) <= 4.0 * (double)probe)
        return true;
    const double gain = bits_at(rule, order, 2 * probe) - bits_at(rule, order, probe);
    if (gain <= (double)order + 1)
        return false;
    require_bits(gain / (double)probe * integer_magnitude(n));
    return true;
}

/* The rational or the irrational parts of the terms, under a rational rule. */
static void rational_terms(Number *terms, size_t count, Run run, bool irrational, const fmpz *rule,
                           const fmpz_t scale, ulong n) {
    fmpz *seeds = integer_scratch(run.order + count + 2);
    fmpz *values = seeds + run.order;
    fmpz *below = values + count;
    fmpz *primes = below + 1;
    bool all_zero = true;
    fmpz_one(below);
    for (size_t i = 0; i < run.order; i++) {
        const fmpq *seed = irrational ? run.seeds[i].b : run.seeds[i].a;
        fmpz_lcm(below, below, fmpq_denref(seed));
        all_zero = all_zero && fmpq_is_zero(seed);
    }
    for (size_t i = 0; i < run.order; i++) {
        const fmpq *seed = irrational ? run.seeds[i].b : run.seeds[i].a;
        fmpz_pow_ui(seeds + i, scale, i);
        fmpz_mul(seeds + i, seeds + i, below);
        fmpz_divexact(seeds + i, seeds + i, fmpq_denref(seed));
        fmpz_mul(seeds + i, seeds + i, fmpq_numref(seed));
    }
    if (!all_zero)
        far_terms(values, (slong)count, rule, seeds, (slong)run.order, n);
    fmpz_mul(primes, below, scale);
    for (size_t t = 0; t < count; t++) {
        fmpq *term = irrational ? terms[t].b : terms[t].a;
        fmpz_swap(fmpq_numref(term), values + t);
        fmpz_pow_ui(fmpq_denref(term), scale, all_zero ? 0 : n + t);
        fmpz_mul(fmpq_denref(term), fmpq_denref(term), below);
        fraction_reduce(term, primes);
    }
}

/* The rule of integers, or NULL if the terms must take the general way. */
static const fmpz *checked_rule(fmpz_t scale, Run run, const fmpz_t n) {
    double growth = 0;
    for (size_t i = 0; i < run.order; i++)
        if (!number_is_rational(&run.rule[i]))
            growth = fmax(growth, number_growth(&run.rule[i]) / (double)(i + 1));
    require_bits(growth * integer_magnitude(n));
    const fmpz *rule = growth > 0 ? NULL : scaled_rule(scale, run);
    return rule && require_room(rule, scale, run.order, n) ? rule : NULL;
}

void rule_require_room(const Sequence *sequence, const fmpz_t steps) {
    /* With symbols in the rule, a weight has about as many terms as there are steps, or far more.
     */
    enum { MAX_SYMBOLIC_STEPS = 5000 };
    if (!sequence->rule->symbols && !sequence->rule->deferred)
        (void)checked_rule(integer_scratch(1), run_of(sequence, fmpz_sgn(steps) < 0), steps);
    else if (integer_magnitude(steps) > MAX_SYMBOLIC_STEPS)
        fail(FAULT_LIMIT,
             "this expansion is too large: with symbols in the rule of %s, the limit is %d steps",
             sequence->name, MAX_SYMBOLIC_STEPS);
}

static void run_terms(Number *terms, size_t count, Run run, const fmpz_t n) {
    fmpz *scale = integer_scratch(1);
    const fmpz *rule = checked_rule(scale, run, n);
    if (!rule) {
        general_terms(terms, count, run, n);
        return;
    }
    rational_terms(terms, count, run, false, rule, scale, fmpz_get_ui(n));
    rational_terms(terms, count, run, true, rule, scale, fmpz_get_ui(n));
}

void sequence_terms(Number *terms, size_t count, const Sequence *sequence, const fmpz_t index) {
    const PoolMark mark = pool_mark();
    fmpz *n = integer_scratch(1);
    fmpz_sub_si(n, index, sequence->start);
    if (sequence_has_fibonacci_rule(sequence)) {
        const Expr *const *seeds = sequence->seeds->parts;
        for (size_t t = 0; t < count; t++, fmpz_add_ui(n, n, 1))
            fibonacci_combination(&terms[t], &seeds[1]->number, &seeds[0]->number, n);
    } else if (fmpz_sgn(n) >= 0) {
        run_terms(terms, count, run_of(sequence, false), n);
    } else if (sequence_is_reversible(sequence)) {
        fmpz_neg(n, n);
        fmpz_add_ui(n, n, sequence->order - count);
        run_terms(terms, count, run_of(sequence, true), n);
        for (size_t t = 0; t < count / 2; t++)
            number_swap(&terms[t], &terms[count - 1 - t]);
    } else {
        fail_before_start(sequence);
    }
    pool_release(mark);
}
