#include "sums/iterate.h"

#include <math.h>
#include <string.h>

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/limits.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "sums/poles.h"

/* Terms larger than this are forgotten once the rule can no longer reach them. */
enum { FORGETTABLE_BITS = 8192, UNBOUNDED_REACH = MAX_LIST_LENGTH };
/* Of the lengths of so many terms in a row, each to the one before. */
enum { WATCHED_TERMS = 6 };
#define LEAST_EXPLOSIVE_RATIO 1.3

/* How far back the step looks. */
static slong reach_of(const Expr *step, const Expr *variable) {
    slong reach = 0;
    if (step->kind == EXPR_APPLY && step->text[0] == '\0' &&
        !form_get_si(form_sub(form_symbol(variable), form_of(step->parts[0])), &reach))
        return UNBOUNDED_REACH;
    EACH (i, *step) {
        const slong inner = reach_of(step->parts[i], variable);
        reach = FLINT_MAX(reach, inner);
    }
    return reach;
}

const Expr *iterate_earlier(const Engine *engine, const Expr *index) {
    const Sequence *sequence = engine->iterating;
    if (!sequence)
        fail(FAULT_SYMBOLIC, "a rule's own terms cannot be used here");
    require_integer(&index->number, "an index");
    const slong next = sequence->start + (slong)sequence->memory->count;
    slong at = 0;
    if (!expr_get_si(index, &at) || at < sequence->start || at >= next)
        fail_with_hint(FAULT_UNDEFINED,
                       text_format("%s[%ld] needs %s[%s], which is not known before it",
                                   sequence->name, (long)next, sequence->name,
                                   number_brief(&index->number)),
                       "give the first terms their values");
    return sequence->memory->items[at - sequence->start];
}

static const Expr *given_value(const Sequence *sequence, slong index) {
    EACH (i, *sequence->seeds)
        if (expr_is_si(sequence->seeds->parts[i]->parts[0], index))
            return sequence->seeds->parts[i]->parts[1];
    return NULL;
}

static const Expr *next_term(Engine *engine, const Sequence *sequence, slong index) {
    const Expr *term = given_value(sequence, index);
    if (!term)
        term = substitute_one(sequence->step, sequence->variable, expr_si(index));
    const Sequence *outer = engine->iterating;
    engine->iterating = sequence;
    term = settle(engine, term);
    if (term->symbols) {
        /* Left as a tree, it would double in size at every step. */
        Closer closer = closer_new(engine, term);
        const Form *form = closer_convert(&closer, term);
        term = closer_is_unconditional(&closer) ? form_expr(form) : term;
    }
    engine->iterating = outer;
    return term;
}

static double bits_of(const Expr *term) {
    return term->kind == EXPR_NUMBER ? number_bits(&term->number) : 0;
}

static void remember(Memory *memory, const Expr *term, size_t reach) {
    if (memory->count == memory->capacity) {
        memory->capacity = 2 * memory->capacity + 16;
        memory->items = memory_resize(memory->items, memory->capacity, sizeof(Expr *));
    }
    memory->items[memory->count++] = RETAIN(term);
    memory->bits += bits_of(term);
    if (memory->count <= reach + 1)
        return;
    const Expr **old = &memory->items[memory->count - reach - 2];
    if (bits_of(*old) > FORGETTABLE_BITS) {
        memory->bits -= bits_of(*old);
        RELEASE(*old);
        *old = NULL;
    }
}

/* A step of plain arithmetic that has kept multiplying the length of large terms will go on. */
static void foresee_growth(const Sequence *sequence, double *lengths, size_t steps_left) {
    const Memory *memory = sequence->memory;
    memmove(lengths, lengths + 1, (WATCHED_TERMS - 1) * sizeof *lengths);
    lengths[WATCHED_TERMS - 1] = bits_of(memory->items[memory->count - 1]);
    if (lengths[0] < FORGETTABLE_BITS || expr_contains(sequence->step, EXPR_CALL))
        return;
    double ratio = INFINITY;
    for (size_t i = 1; i < WATCHED_TERMS; i++)
        ratio = fmin(ratio, lengths[i] / lengths[i - 1]);
    if (ratio > LEAST_EXPLOSIVE_RATIO)
        require_bits(lengths[WATCHED_TERMS - 1] * pow(ratio, (double)steps_left));
}

const Expr *iterate_term(Engine *engine, const Sequence *sequence, const fmpz_t index) {
    Memory *memory = sequence->memory;
    const uint64_t most = FLINT_MIN(MAX_LIST_LENGTH, context()->budget.max_loop_terms);
    slong at = 0;
    if (fmpz_cmp_si(index, sequence->start) < 0)
        fail_before_start(sequence);
    if (!integer_get_si(index, &at) || (uint64_t)(at - sequence->start) >= most)
        fail(FAULT_LIMIT, "%s is computed term by term, and the limit is %llu terms",
             sequence->name, (unsigned long long)most);
    const size_t position = (size_t)(at - sequence->start);
    if (position < memory->count && !memory->items[position])
        sequence_forget(sequence);
    const size_t reach =
        position < memory->count ? 0 : (size_t)reach_of(sequence->step, sequence->variable);
    double lengths[WATCHED_TERMS] = {0};
    while (memory->count <= position) {
        const PoolMark mark = pool_mark();
        remember(memory, next_term(engine, sequence, sequence->start + (slong)memory->count),
                 reach);
        require_bits(memory->bits);
        foresee_growth(sequence, lengths, position + 1 - memory->count);
        pool_release(mark);
    }
    pool_hold(&memory->items[position]->object);
    return memory->items[position];
}
