#include "algebra/sequence.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/hash.h"
#include "algebra/symbols.h"

/* No name that a user can type ends in this. */
static const char KEY_SUFFIX[] = "[]";

typedef struct {
    Sequence sequence;
    Memory memory;
    char name[];
} Block;

void sequence_forget(const Sequence *sequence) {
    EACH (i, *sequence->memory)
        RELEASE(sequence->memory->items[i]);
    free(sequence->memory->items);
    *sequence->memory = (Memory){0};
}

static void sequence_clear(Object *self) {
    Sequence *sequence = (Sequence *)self;
    RELEASE(sequence->rule);
    RELEASE(sequence->seeds);
    RELEASE(sequence->key);
    RELEASE(sequence->variable);
    RELEASE(sequence->step);
    symbols_release(sequence->symbols);
    sequence_forget(sequence);
}

static Sequence *allocate(const char *name, const Expr *seeds, slong start) {
    const size_t length = strlen(name) + 1;
    Block *block = (Block *)object_new(sizeof *block + length, sequence_clear);
    Sequence *sequence = &block->sequence;
    sequence->name = memcpy(block->name, name, length);
    sequence->memory = &block->memory;
    sequence->seeds = RETAIN(seeds);
    sequence->start = start;
    return sequence;
}

/* Two sequences with the same rule and seeds are the same, whatever their names. */
static const Sequence *finish(Sequence *sequence, const Expr *law, const SymbolSet *symbols) {
    const Expr *values = sequence->seeds ? sequence->seeds : sequence->key;
    sequence->hash = hash_mix(hash_mix(law->hash, values->hash), (uint64_t)sequence->start);
    sequence->depth = FLINT_MAX(law->depth, values->depth);
    sequence->symbols = symbols_retain(symbols_union(symbols, values->symbols));
    return sequence;
}

const Sequence *sequence_linear(const char *name, const Expr *rule, const Expr *seeds,
                                slong start) {
    Sequence *sequence = allocate(name, seeds, start);
    sequence->order = rule->count;
    sequence->rule = RETAIN(rule);
    if (!seeds) {
        const Expr *key = expr_symbol(text_format("%s%s", name, KEY_SUFFIX));
        sequence->key = RETAIN(key);
    }
    return finish(sequence, rule, rule->symbols);
}

const Sequence *sequence_iterated(const char *name, const Expr *variable, const Expr *step,
                                  const Expr *seeds, slong start) {
    Sequence *sequence = allocate(name, seeds, start);
    sequence->variable = RETAIN(variable);
    sequence->step = RETAIN(step);
    return finish(sequence, step, symbols_without(step->symbols, variable));
}

const Sequence *sequence_renamed(const Sequence *sequence, const char *name, bool standard) {
    Sequence *copy =
        (Sequence *)(sequence->rule
                         ? sequence_linear(name, sequence->rule, sequence->seeds, sequence->start)
                         : sequence_iterated(name, sequence->variable, sequence->step,
                                             sequence->seeds, sequence->start));
    copy->standard = standard;
    return copy;
}

const Expr *fibonacci_rule(void) {
    const Expr *one = expr_si(1);
    return expr_pair(EXPR_LIST, one, one);
}

static const Sequence *built_in(const char *name, slong first) {
    const Expr *seeds = expr_pair(EXPR_LIST, expr_si(first), expr_si(1));
    Sequence *sequence = (Sequence *)sequence_linear(name, fibonacci_rule(), seeds, 0);
    sequence->standard = true;
    return sequence;
}

const Sequence *sequence_fibonacci(void) {
    return built_in("F", 0);
}

const Sequence *sequence_lucas(void) {
    return built_in("L", 2);
}

bool sequence_equal(const Sequence *x, const Sequence *y) {
    return x == y || (x->hash == y->hash && x->start == y->start && expr_equal(x->rule, y->rule) &&
                      expr_equal(x->seeds, y->seeds) && expr_equal(x->key, y->key) &&
                      expr_equal(x->step, y->step));
}

bool sequence_has_fibonacci_rule(const Sequence *sequence) {
    return sequence->order == 2 && expr_is_si(sequence->rule->parts[0], 1) &&
           expr_is_si(sequence->rule->parts[1], 1);
}

bool sequence_is_numeric(const Sequence *sequence) {
    return sequence->rule && !sequence->symbols && !sequence->rule->deferred &&
           !sequence->seeds->deferred;
}

bool sequence_is_reversible(const Sequence *sequence) {
    return sequence->rule && !expr_is_si(sequence->rule->parts[sequence->order - 1], 0);
}

bool sequence_is_integral(const Sequence *sequence) {
    if (!sequence_is_numeric(sequence))
        return false;
    EACH (i, *sequence->rule)
        if (!expr_is_integer(sequence->rule->parts[i]) ||
            !expr_is_integer(sequence->seeds->parts[i]))
            return false;
    return fmpz_is_pm1(expr_integer(sequence->rule->parts[sequence->order - 1]));
}

bool symbol_is_key(const Expr *symbol) {
    return strstr(symbol->text, KEY_SUFFIX) != NULL;
}

const char *key_name(const Expr *key) {
    return text_format("%.*s", (int)(strlen(key->text) - strlen(KEY_SUFFIX)), key->text);
}
