#include "sums/engine.h"

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/terms.h"
#include "sums/iterate.h"
#include "sums/plan.h"
#include "sums/residue.h"

static const Expr *settle_lazily(Engine *engine, const Expr *x) {
    const Sequence *const iterating = engine->iterating;
    Trap trap;
    TRY(trap) {
        const Expr *value = settle(engine, x);
        trap_close(&trap);
        return value;
    }
    engine->iterating = iterating;
    return deferred_failure();
}

/* The operation of x on its settled parts. It may itself still be deferred. */
static const Expr *settle_parts(Engine *engine, const Expr *x) {
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        parts[i] = (expr_part_is_lazy(x, i) ? settle_lazily : settle)(engine, x->parts[i]);
    return arith_again(x, parts);
}

const Sequence *settle_sequence(Engine *engine, const Sequence *sequence) {
    if (!sequence->rule ||
        !(sequence->rule->deferred || (sequence->seeds && sequence->seeds->deferred)))
        return sequence;
    return sequence_linear(sequence->name, settle(engine, sequence->rule),
                           sequence->seeds ? settle(engine, sequence->seeds) : NULL,
                           sequence->start);
}

static const Expr *settle_term(Engine *engine, const Expr *x) {
    const Sequence *sequence = settle_sequence(engine, x->sequence);
    const Expr *term = arith_term(sequence, settle(engine, x->parts[0]));
    if (term->kind != EXPR_TERM || term->symbols)
        return term;
    if (!sequence->rule)
        return iterate_term(engine, sequence, expr_integer(term->parts[0]));
    Number *value = number_scratch(1);
    sequence_terms(value, 1, sequence, expr_integer(term->parts[0]));
    return expr_take(value);
}

static const Expr *settle_choice(Engine *engine, const Expr *x) {
    const Expr *test = arith_test(settle(engine, x->parts[0]));
    if (test->kind != EXPR_TRUTH)
        return settle_parts(engine, x);
    if (x->function == FUNCTION_IF)
        return settle(engine, x->parts[test->truth ? 1 : 2]);
    if (test->truth == (x->function == FUNCTION_OR))
        return test;
    return settle(engine, arith_call(x->function, x->count - 1, x->parts + 1));
}

/* A power or a factorial whose operands are numbers by now. */
static const Expr *computed(const Expr *x) {
    if (!x->deferred || x->symbols)
        return x;
    Number *value = number_scratch(1);
    if (x->kind == EXPR_POWER)
        function_power(value, &x->parts[0]->number, &x->parts[1]->number);
    else if (expr_is_call(x, FUNCTION_FACTORIAL))
        function_apply(x->function, value, &x->parts[0]->number, NULL);
    else
        return x;
    return expr_take(value);
}

static const Expr *settle_call(Engine *engine, const Expr *x) {
    if (expr_part_is_lazy(x, 1))
        return settle_choice(engine, x);
    if (x->function != FUNCTION_MOD)
        return computed(settle_parts(engine, x));
    /* With symbols left, the far parts of the dividend must wait for its residue. */
    const Expr *modulus = settle(engine, x->parts[1]);
    if (x->symbols || modulus->symbols)
        return expr_call(FUNCTION_MOD, 2, (const Expr *[]){x->parts[0], modulus});
    return residue_of(engine, x->parts[0], modulus);
}

static const Expr *settle_loop(Engine *engine, const Expr *x) {
    const Expr *low = settle(engine, x->parts[LOOP_LOW]);
    const Expr *high = settle(engine, x->parts[LOOP_HIGH]);
    /* A far constant in the body is left to the route, which may never need its value. */
    const Expr *loop =
        arith_loop(x->kind, x->method,
                   (const Expr *[]){x->parts[LOOP_VARIABLE], low, high, x->parts[LOOP_BODY]});
    return expr_is_loop(loop) && !loop->symbols ? plan_loop(engine, loop) : loop;
}

const Expr *settle_application(Engine *engine, const Expr *call) {
    if (call->text[0] == '\0')
        return call->symbols ? call : iterate_earlier(engine, call->parts[0]);
    return engine->apply ? engine->apply(engine, call) : call;
}

static const Expr *settle_node(Engine *engine, const Expr *x) {
    switch (x->kind) {
    case EXPR_FAILURE:
        fail(failure_kind(x), "%s", x->text);
    case EXPR_TERM:
        return settle_term(engine, x);
    case EXPR_CALL:
        return settle_call(engine, x);
    case EXPR_SUM:
    case EXPR_PRODUCT:
        return settle_loop(engine, x);
    case EXPR_APPLY:
        return settle_application(engine, settle_parts(engine, x));
    default:
        return computed(settle_parts(engine, x));
    }
}

const Expr *settle(Engine *engine, const Expr *x) {
    if (!x->deferred)
        return x;
    require_stack();
    const PoolMark mark = pool_mark();
    const Expr *value = settle_node(engine, x);
    KEEP(mark, value);
    return value;
}
