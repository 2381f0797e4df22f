#include "sums/direct.h"

#include <math.h>

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/substitute.h"
#include "sums/program.h"

enum {
    LEVELS = 64,         /* of the balanced tree: more than any loop can fill */
    PROBED_LENGTH = 4096 /* a longer loop is worth a look at its last terms first */
};

/* Combines values in a balanced tree, so that operands have about the same size. Level i holds
 * the combination of 2^i values if bit i of the count is set. */
typedef struct {
    void (*combine)(Number *result, const Number *x, const Number *y);
    Number *levels, *carry;
    Number *integers; /* a sum's integer terms need no tree */
    uint64_t count;
} Tally;

double loop_length(const Expr *loop) {
    fmpz *length = integer_scratch(1);
    fmpz_sub(length, expr_integer(loop->parts[LOOP_HIGH]), expr_integer(loop->parts[LOOP_LOW]));
    return integer_magnitude(length) + 1;
}

Pass pass_begin(Engine *engine, uint64_t length) {
    const Pass pass = {engine, engine->record.wanted, context()->loop_total == 0};
    engine->record.wanted = false;
    if (pass.outermost) {
        context()->loop_done = 0;
        context()->loop_total = length;
    }
    return pass;
}

void pass_advance(const Pass *pass, uint64_t done) {
    if (pass->outermost)
        atomic_store_explicit(&context()->loop_done, done, memory_order_relaxed);
}

void pass_end(const Pass *pass) {
    pass->engine->record.wanted = pass->wanted;
    if (pass->outermost)
        context()->loop_total = 0;
}

static void merge(const Tally *tally, Number *level) {
    require_bits(number_bits(level) + number_bits(tally->carry) - 2);
    tally->combine(tally->carry, level, tally->carry);
    number_set_si(level, 0);
}

static void tally_add(Tally *tally, const Number *value) {
    if (tally->integers && number_is_integer(value)) {
        fmpz *sum = fmpq_numref(tally->integers->a);
        fmpz_add(sum, sum, fmpq_numref(value->a));
        return;
    }
    size_t level = 0;
    number_set(tally->carry, value);
    for (; tally->count >> level & 1; level++)
        merge(tally, &tally->levels[level]);
    number_swap(tally->carry, &tally->levels[level]);
    tally->count++;
}

static const Expr *tally_total(const Tally *tally) {
    if (tally->integers)
        number_swap(tally->carry, tally->integers);
    else
        number_set_si(tally->carry, 1);
    for (size_t level = 0; tally->count >> level; level++)
        if (tally->count >> level & 1)
            merge(tally, &tally->levels[level]);
    return expr_take(tally->carry);
}

/* What one term adds to the size of the result, beyond the one before it. */
static double gain_at(Engine *engine, const Expr *loop, const Expr *k) {
    enum { MAX_COMPARED_BITS = 1000000 };
    const Expr *term = settle(engine, loop_term(loop, k));
    if (term->kind != EXPR_NUMBER)
        return 0;
    if (loop->kind == EXPR_PRODUCT)
        return number_bits(&term->number) - 1;
    const fmpz *below = fmpq_denref(term->number.a);
    if (fmpz_is_one(below) || fmpz_bits(below) > MAX_COMPARED_BITS)
        return 0;
    const Expr *before = settle(engine, loop_term(loop, arith_add(k, expr_si(-1))));
    fmpz *common = integer_scratch(1);
    fmpz_gcd(common, below, fmpq_denref(before->number.a));
    /* Small denominators repeat their primes, so only a large one is sure to bring new ones. */
    return fmax(0, (double)fmpz_bits(below) - (double)fmpz_bits(common) - FLINT_BITS);
}

/* Refuses at once a loop that would run for hours before its result outgrew the limit. */
static void require_room(Engine *engine, const Expr *loop, uint64_t length) {
    enum { SAFETY = 4 };
    const PoolMark mark = pool_mark();
    Trap trap;
    TRY(trap) {
        /* An early term is cheap, and often enough. */
        const Expr *early = arith_add(loop->parts[LOOP_LOW], expr_si(PROBED_LENGTH));
        require_bits(gain_at(engine, loop, early) * (double)length / SAFETY);
        require_bits(gain_at(engine, loop, loop->parts[LOOP_HIGH]) * (double)length / SAFETY);
        trap_close(&trap);
        pool_release(mark);
        return;
    }
    if (context()->fault.kind == FAULT_LIMIT)
        fail_again();
}

static const Expr *run_numbers(const Pass *pass, const Expr *loop, uint64_t length, Number *k) {
    Number *numbers = number_scratch(LEVELS + 2);
    const bool adding = loop->kind == EXPR_SUM;
    Tally tally = {adding ? number_add : number_mul, numbers + 2, numbers,
                   adding ? numbers + 1 : NULL, 0};
    if (length > PROBED_LENGTH && !expr_contains(loop->parts[LOOP_BODY], EXPR_SUM))
        require_room(pass->engine, loop, length);
    Program *program =
        program_compile(pass->engine, loop->parts[LOOP_BODY], loop->parts[LOOP_VARIABLE], k);
    const PoolMark mark = pool_mark();
    for (uint64_t done = 0; done < length; done++) {
        tally_add(&tally, program_run(program));
        fmpz_add_ui(fmpq_numref(k->a), fmpq_numref(k->a), 1);
        pass_advance(pass, done);
        pool_release(mark);
    }
    return tally_total(&tally);
}

/* A function of the language may turn out to bring in symbols. */
static const Expr *run_formulas(Engine *engine, const Expr *loop, uint64_t length) {
    ExprList terms = {0};
    for (uint64_t i = 0; i < length; i++) {
        const Expr *k = arith_add(loop->parts[LOOP_LOW], expr_si((slong)i));
        const Expr *term = settle(engine, loop_term(loop, k));
        PUSH(terms, term);
    }
    return loop->kind == EXPR_SUM ? arith_sum(terms) : arith_product(terms);
}

const Expr *direct_loop(Engine *engine, const Expr *loop) {
    const uint64_t length = require_loop(loop_length(loop));
    Number *const k = number_scratch(1);
    number_set(k, &loop->parts[LOOP_LOW]->number);
    const Pass pass = pass_begin(engine, length);
    Trap trap;
    TRY(trap) {
        const Expr *value = run_numbers(&pass, loop, length, k);
        trap_close(&trap);
        pass_end(&pass);
        return value;
    }
    pass_end(&pass);
    const Fault *fault = &context()->fault;
    if (fault->kind == FAULT_SYMBOLIC && length <= context()->budget.max_expansion_terms)
        return run_formulas(engine, loop, length);
    if (!fault_is_local())
        fail_again();
    fail_with_hint(fault->kind,
                   text_format("%s, at %s = %s", fault->message, loop->parts[LOOP_VARIABLE]->text,
                               number_brief(k)),
                   fault->hint);
}
