#include "algebra/substitute.h"

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"

typedef struct {
    const Sequence *before, *after;
} Change;

typedef struct {
    Point point;
    const SymbolSet *symbols;
    /* So that all terms of an iterated sequence go on sharing one memory. */
    LIST_OF(Change) changes;
} Substitution;

static const Expr *apply(Substitution *substitution, const Expr *x);

static const Expr *value_of(const Substitution *substitution, const Expr *symbol) {
    EACH (i, substitution->point)
        if (expr_equal(substitution->point.items[i].symbol, symbol))
            return substitution->point.items[i].value;
    return NULL;
}

bool expr_part_is_lazy(const Expr *x, size_t position) {
    if (expr_is_loop(x))
        return position == LOOP_BODY;
    return position > 0 && (expr_is_call(x, FUNCTION_IF) || expr_is_call(x, FUNCTION_AND) ||
                            expr_is_call(x, FUNCTION_OR));
}

const Expr *deferred_failure(void) {
    if (!fault_is_local())
        fail_again();
    const Expr *kind = expr_si(context()->fault.kind);
    return expr_named(EXPR_FAILURE, context()->fault.message, 1, &kind);
}

FaultKind failure_kind(const Expr *failure) {
    return expr_is_si(failure->parts[0], FAULT_INEXACT) ? FAULT_INEXACT : FAULT_UNDEFINED;
}

static const Expr *apply_lazily(Substitution *substitution, const Expr *x) {
    Trap trap;
    TRY(trap) {
        const Expr *result = apply(substitution, x);
        trap_close(&trap);
        return result;
    }
    return deferred_failure();
}

/* The same substitution, less a variable that is bound here. */
static Substitution shielded(const Substitution *substitution, const Expr *variable) {
    Substitution inner = *substitution;
    inner.symbols = symbols_without(inner.symbols, variable);
    inner.changes.count = inner.changes.capacity = 0;
    return inner;
}

static const Sequence *rebuilt(Substitution *substitution, const Sequence *sequence) {
    const Expr *seeds = sequence->key ? value_of(substitution, sequence->key)
                                      : apply(substitution, sequence->seeds);
    if (seeds && seeds->kind == EXPR_SEQUENCE)
        return seeds->sequence;
    if (sequence->rule)
        return sequence_linear(sequence->name, apply(substitution, sequence->rule), seeds,
                               sequence->start);
    Substitution inner = shielded(substitution, sequence->variable);
    return sequence_iterated(sequence->name, sequence->variable,
                             apply_lazily(&inner, sequence->step), seeds, sequence->start);
}

static const Sequence *apply_to_sequence(Substitution *substitution, const Sequence *sequence) {
    if (!symbols_overlap(sequence->symbols, substitution->symbols))
        return sequence;
    EACH (i, substitution->changes)
        if (substitution->changes.items[i].before == sequence)
            return substitution->changes.items[i].after;
    const Sequence *after = rebuilt(substitution, sequence);
    PUSH(substitution->changes, (Change){sequence, after});
    return after;
}

static const Expr *apply_to_part(Substitution *substitution, const Expr *x, size_t position) {
    const bool loop = expr_is_loop(x);
    if (loop && position == LOOP_VARIABLE)
        return x->parts[position];
    if (loop && position == LOOP_BODY) {
        Substitution inner = shielded(substitution, x->parts[LOOP_VARIABLE]);
        return apply_lazily(&inner, x->parts[position]);
    }
    return (expr_part_is_lazy(x, position) ? apply_lazily : apply)(substitution,
                                                                   x->parts[position]);
}

static const Expr *apply(Substitution *substitution, const Expr *x) {
    if (!symbols_overlap(x->symbols, substitution->symbols))
        return x;
    require_stack();
    if (x->kind == EXPR_SYMBOL)
        return value_of(substitution, x);
    if (x->kind == EXPR_SEQUENCE)
        return expr_sequence(apply_to_sequence(substitution, x->sequence));
    if (x->kind == EXPR_TERM)
        return arith_term(apply_to_sequence(substitution, x->sequence),
                          apply(substitution, x->parts[0]));
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x) {
        parts[i] = apply_to_part(substitution, x, i);
        if (i == 0 && expr_is_call(x, FUNCTION_IF) && parts[0]->kind == EXPR_TRUTH)
            return apply(substitution, x->parts[parts[0]->truth ? 1 : 2]);
    }
    return arith_again(x, parts);
}

const Expr *substitute(const Expr *x, Point point) {
    const PoolMark mark = pool_mark();
    Substitution substitution = {.point = point};
    EACH (i, point)
        substitution.symbols = symbols_union(substitution.symbols, point.items[i].symbol->symbols);
    const Expr *result = apply(&substitution, x);
    KEEP(mark, result);
    return result;
}

const Expr *substitute_one(const Expr *x, const Expr *symbol, const Expr *value) {
    Assignment assignment = {symbol, value};
    return substitute(x, (Point){&assignment, 1, 1});
}

const Expr *loop_term(const Expr *loop, const Expr *value) {
    return substitute_one(loop->parts[LOOP_BODY], loop->parts[LOOP_VARIABLE], value);
}
