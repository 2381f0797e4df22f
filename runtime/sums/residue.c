/* A value is kept as top/below, where `below` is exact and has only primes of the modulus m, and
 * `top` is known modulo a working modulus. A first pass finds `below`; if it is not 1, a second
 * works modulo m*below, so that the division can be done at the end. */
#include "sums/residue.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/terms.h"
#include "sums/closer.h"
#include "sums/direct.h"
#include "sums/plan.h"

/* Past this, working modulo m*below is no cheaper than the exact value. */
enum { MAX_BELOW_BITS = 1 << 20 };

typedef struct {
    fmpz *top, *below;
} Residue;

typedef struct {
    Engine *engine;
    const fmpz *modulus;
} Ring;

static Residue reduce(const Ring *ring, const Expr *x);

static _Noreturn void give_up(void) {
    fail(FAULT_SYMBOLIC, "this residue needs the exact value");
}

static Residue residue_new(slong value) {
    fmpz *pair = integer_scratch(2);
    fmpz_set_si(pair, value);
    fmpz_one(pair + 1);
    return (Residue){pair, pair + 1};
}

static void require_below(double bits) {
    if (bits > MAX_BELOW_BITS)
        give_up();
}

/* The part of x that has none of the modulus's primes: what is left of x/x reduced by them. */
static const fmpz *coprime_part(const Ring *ring, const fmpz_t x) {
    Number *unit = number_scratch(1);
    fmpz_set(fmpq_numref(unit->a), x);
    fmpz_set(fmpq_denref(unit->a), x);
    fraction_reduce(unit->a, ring->modulus);
    return fmpq_numref(unit->a);
}

static Residue exactly(const Ring *ring, const Expr *x) {
    x = arith_plain(settle(ring->engine, x));
    if (x->kind != EXPR_NUMBER || !number_is_rational(&x->number))
        give_up();
    const Residue result = residue_new(0);
    fmpz_mod(result.top, fmpq_numref(x->number.a), ring->modulus);
    if (number_is_integer(&x->number))
        return result;
    const fmpz *unit = coprime_part(ring, fmpq_denref(x->number.a));
    fmpz *inverse = integer_scratch(1);
    fmpz_divexact(result.below, fmpq_denref(x->number.a), unit);
    (void)fmpz_invmod(inverse, unit, ring->modulus);
    fmpz_mul(result.top, result.top, inverse);
    fmpz_mod(result.top, result.top, ring->modulus);
    return result;
}

static void absorb(const Ring *ring, Residue into, Residue x, bool adding) {
    if (adding) {
        fmpz *scale = integer_scratch(2);
        fmpz_gcd(scale, into.below, x.below);
        fmpz_divexact(scale + 1, into.below, scale);
        fmpz_divexact(scale, x.below, scale);
        fmpz_mul(into.top, into.top, scale);
        fmpz_addmul(into.top, x.top, scale + 1);
        fmpz_mul(into.below, into.below, scale);
    } else {
        fmpz_mul(into.top, into.top, x.top);
        fmpz_mul(into.below, into.below, x.below);
    }
    fmpz_mod(into.top, into.top, ring->modulus);
    require_below((double)fmpz_bits(into.below));
}

static Residue reduce_chain(const Ring *ring, const Expr *x) {
    const Residue result = residue_new(x->kind == EXPR_MUL);
    EACH (i, *x)
        absorb(ring, result, reduce(ring, x->parts[i]), x->kind == EXPR_ADD);
    return result;
}

/* If the divisor shares primes with the modulus, a power of the modulus tells how often. */
static Residue reduce_inverse(const Ring *ring, const Expr *x) {
    enum { MAX_SQUARINGS = 10 };
    fmpz *wider = integer_scratch(2);
    fmpz *needed = wider + 1;
    fmpz_set(wider, ring->modulus);
    for (int i = 0; x->deferred && i < MAX_SQUARINGS; i++, fmpz_mul(wider, wider, wider)) {
        const Residue divisor = reduce(&(Ring){ring->engine, wider}, x);
        if (fmpz_is_zero(divisor.top))
            continue;
        const Residue inverse = residue_new(0);
        const fmpz *unit = coprime_part(ring, divisor.top);
        fmpz_divexact(inverse.below, divisor.top, unit);
        fmpz_mul(needed, inverse.below, ring->modulus);
        if (fmpz_divisible(wider, needed)) {
            (void)fmpz_invmod(inverse.top, unit, ring->modulus);
            fmpz_mul(inverse.top, inverse.top, divisor.below);
            return inverse;
        }
    }
    return exactly(ring, arith_power(x, expr_si(-1)));
}

static Residue reduce_power(const Ring *ring, const Expr *x) {
    const Expr *exponent = settle(ring->engine, x->parts[1]);
    if (!expr_is_integer(exponent))
        return exactly(ring, x);
    const Residue base =
        (fmpz_sgn(expr_integer(exponent)) < 0 ? reduce_inverse : reduce)(ring, x->parts[0]);
    fmpz *times = integer_scratch(1);
    fmpz_abs(times, expr_integer(exponent));

    if (!fmpz_is_one(base.below)) {
        require_below((double)fmpz_bits(base.below) * integer_magnitude(times));
        fmpz_pow_ui(base.below, base.below, fmpz_get_ui(times));
    }
    fmpz_powm(base.top, base.top, times, ring->modulus);
    return base;
}

/* The weights of the seeds in the term n places on. False if the rule cannot go that way. */
static bool seed_weights(fmpz *weights, const Ring *ring, const fmpz *rule, slong order,
                         const fmpz_t n) {
    fmpz *work = integer_scratch(2);
    fmpz *inverse = work + 1;
    if (fmpz_sgn(n) < 0 && !fmpz_invmod(inverse, rule + order - 1, ring->modulus))
        return false;
    fmpz_mod_ctx_t residues;
    fmpz_mod_poly_t characteristic;
    fmpz_mod_poly_t step;
    fmpz_mod_ctx_init(residues, ring->modulus);
    fmpz_mod_poly_init(characteristic, residues);
    fmpz_mod_poly_init(step, residues);
    fmpz_mod_poly_set_coeff_ui(characteristic, order, 1, residues);
    for (slong i = 0; i < order; i++) {
        fmpz_mod_neg(work, rule + i, residues);
        fmpz_mod_poly_set_coeff_fmpz(characteristic, order - 1 - i, work, residues);
    }
    if (fmpz_sgn(n) < 0) {
        fmpz_mod_poly_shift_right(step, characteristic, 1, residues);
        fmpz_mod_poly_scalar_mul_fmpz(step, step, inverse, residues);
    } else {
        fmpz_mod_poly_set_coeff_ui(step, 1, 1, residues);
        fmpz_mod_poly_rem(step, step, characteristic, residues);
    }
    fmpz_abs(work, n);
    fmpz_mod_poly_powmod_fmpz_binexp(step, step, work, characteristic, residues);
    for (slong i = 0; i < order; i++)
        fmpz_mod_poly_get_coeff_fmpz(weights + i, step, i, residues);
    fmpz_mod_poly_clear(step, residues);
    fmpz_mod_poly_clear(characteristic, residues);
    fmpz_mod_ctx_clear(residues);
    return true;
}

static Residue reduce_term(const Ring *ring, const Expr *x) {
    const Sequence *sequence = x->sequence;
    const Expr *index = settle(ring->engine, x->parts[0]);
    if (!sequence->rule || !expr_is_integer(index) || expr_is_si(index, sequence->start))
        return exactly(ring, x);
    fmpz *rule = integer_scratch(2 * sequence->order + 1);
    fmpz *weights = rule + sequence->order;
    fmpz *n = weights + sequence->order;
    EACH (i, *sequence->rule) {
        const Residue coefficient = reduce(ring, sequence->rule->parts[i]);
        if (!fmpz_is_one(coefficient.below))
            return exactly(ring, x);
        fmpz_mod(rule + i, coefficient.top, ring->modulus);
    }
    fmpz_sub_si(n, expr_integer(index), sequence->start);
    if (!seed_weights(weights, ring, rule, (slong)sequence->order, n))
        return exactly(ring, x);
    const Residue term = residue_new(0);
    EACH (i, *sequence->seeds) {
        const Residue seed = reduce(ring, sequence->seeds->parts[i]);
        fmpz_mul(seed.top, seed.top, weights + i);
        absorb(ring, term, seed, true);
    }
    return term;
}

static Residue reduce_terms(const Ring *ring, const Expr *loop) {
    const uint64_t length = require_loop(loop_length(loop));
    const Residue result = residue_new(loop->kind == EXPR_PRODUCT);
    const Pass pass = pass_begin(ring->engine, length);
    const PoolMark mark = pool_mark();
    for (uint64_t done = 0; done < length; done++) {
        const Expr *k = arith_add(loop->parts[LOOP_LOW], expr_si((slong)done));
        absorb(ring, result, reduce(ring, loop_term(loop, k)), loop->kind == EXPR_SUM);
        pass_advance(&pass, done);
        pool_release(mark);
    }
    pass_end(&pass);
    return result;
}

static Residue reduce_loop(const Ring *ring, const Expr *x) {
    const Expr *low = settle(ring->engine, x->parts[LOOP_LOW]);
    const Expr *high = settle(ring->engine, x->parts[LOOP_HIGH]);
    const Expr *loop =
        arith_loop(x->kind, x->method,
                   (const Expr *[]){x->parts[LOOP_VARIABLE], low, high, x->parts[LOOP_BODY]});
    if (!expr_is_loop(loop) || loop->symbols)
        return exactly(ring, loop);
    const Form *closed = plan_closed(ring->engine, loop);
    if (!closed)
        return reduce_terms(ring, loop);
    REMARK(&ring->engine->record, "  of its far terms and powers, only the residues are computed");
    return reduce(ring, form_expr(closed));
}

/* From the modulus on, a factorial has it as a factor. */
static Residue reduce_factorial(const Ring *ring, const Expr *x) {
    const Expr *n = settle(ring->engine, x->parts[0]);
    if (!expr_is_integer(n) || fmpz_sgn(expr_integer(n)) <= 0)
        return exactly(ring, x);
    if (fmpz_cmp(expr_integer(n), ring->modulus) >= 0)
        return residue_new(0);
    const uint64_t length = require_loop(integer_magnitude(expr_integer(n)));
    const Residue result = residue_new(1);
    for (ulong factor = 2; factor <= length; factor++) {
        fmpz_mul_ui(result.top, result.top, factor);
        fmpz_mod(result.top, result.top, ring->modulus);
    }
    return result;
}

static Residue reduce(const Ring *ring, const Expr *x) {
    require_stack();
    if (x->kind == EXPR_ADD || x->kind == EXPR_MUL)
        return reduce_chain(ring, x);
    if (x->kind == EXPR_POWER)
        return reduce_power(ring, x);
    if (x->kind == EXPR_TERM)
        return reduce_term(ring, x);
    if (expr_is_loop(x))
        return reduce_loop(ring, x);
    if (expr_is_call(x, FUNCTION_FACTORIAL))
        return reduce_factorial(ring, x);
    if (expr_is_call(x, FUNCTION_IF)) {
        const Expr *test = settle(ring->engine, x->parts[0]);
        if (test->kind == EXPR_TRUTH)
            return reduce(ring, x->parts[test->truth ? 1 : 2]);
    }
    return exactly(ring, x);
}

static const Expr *reduce_twice(Engine *engine, const Expr *x, const Expr *modulus) {
    /* FLINT's residues need a modulus above 1. */
    fmpz *working = integer_scratch(1);
    fmpz_set(working, expr_integer(modulus));
    if (fmpz_is_one(working))
        fmpz_set_ui(working, 2);
    const Ring ring = {engine, working};
    const RecordMark mark = record_mark(&engine->record);
    Residue result = reduce(&ring, x);
    if (expr_is_si(modulus, 1))
        return expr_si(0);
    if (!fmpz_is_one(result.below)) {
        const fmpz *below = result.below;
        record_undo(&engine->record, mark);
        fmpz_mul(working, working, below);
        result = reduce(&ring, x);
        if (!fmpz_equal(result.below, below))
            give_up();
        if (!fmpz_divisible(result.top, below))
            fail(FAULT_UNDEFINED, "this has no residue modulo %s: its denominator has no inverse",
                 number_brief(&modulus->number));
        fmpz_divexact(result.top, result.top, below);
    }
    fmpz_mod(result.top, result.top, expr_integer(modulus));
    return expr_fmpz(result.top);
}

/* As one form, in which a far power of the modulus's primes may cancel: 2^n*sum(..., F[k]/2^k). */
static const Expr *as_one_form(Engine *engine, const Expr *x) {
    Closer closer = closer_new(engine, x);
    return form_expr(closer_convert(&closer, x));
}

static const Expr *try_reducing(Engine *engine, const Expr *x, const Expr *modulus, bool whole) {
    const Pass pass = {engine, engine->record.wanted, context()->loop_total == 0};
    const RecordMark mark = record_mark(&engine->record);
    Trap trap;
    TRY(trap) {
        const Expr *residue = reduce_twice(engine, whole ? as_one_form(engine, x) : x, modulus);
        trap_close(&trap);
        return residue;
    }
    pass_end(&pass);
    if (context()->fault.kind != FAULT_SYMBOLIC && context()->fault.kind != FAULT_LIMIT)
        fail_again();
    record_undo(&engine->record, mark);
    return NULL;
}

const Expr *residue_of(Engine *engine, const Expr *x, const Expr *modulus) {
    const Expr *operands[] = {expr_si(0), modulus};
    (void)arith_call(FUNCTION_MOD, 2, operands); /* checks the modulus */
    const Expr *residue = x->deferred ? try_reducing(engine, x, modulus, false) : NULL;
    if (!residue && x->deferred && x->kind != EXPR_SUM && engine->method != METHOD_DIRECT)
        residue = try_reducing(engine, x, modulus, true);
    if (residue)
        return residue;
    operands[0] = settle(engine, x);
    return arith_call(FUNCTION_MOD, 2, operands);
}
