#include "algebra/expr.h"

#include <string.h>

#include "algebra/context.h"
#include "algebra/hash.h"
#include "algebra/limits.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"

/* Leaves room to add and multiply a few such values without overflow. */
#define SMALL_LIMIT (WORD(1) << 30)

static void expr_clear(Object *self) {
    Expr *x = (Expr *)self;
    EACH (i, *x)
        RELEASE(x->parts[i]);
    RELEASE(x->sequence);
    if (x->kind != EXPR_SYMBOL)
        symbols_release(x->symbols);
    number_clear(&x->number);
}

/* The parts, a symbol's set and the text all live in the node's own block. */
static Expr *allocate(ExprKind kind, const char *text, size_t count, const Expr *const *parts) {
    const size_t fixed = sizeof(Expr) + count * sizeof(Expr *) +
                         (kind == EXPR_SYMBOL ? sizeof(SymbolSet) + sizeof(Expr *) : 0);
    const size_t length = text ? strlen(text) + 1 : 0;
    Expr *x = (Expr *)object_new(fixed + length, expr_clear);
    x->kind = kind;
    x->size = 1;
    x->count = count;
    number_init(&x->number);
    EACH (i, *x)
        x->parts[i] = RETAIN(parts[i]);
    if (text)
        x->text = memcpy((char *)x + fixed, text, length);
    return x;
}

/* Halving keeps the work near linear for a long sum of distinct symbols. */
static const SymbolSet *symbols_of(const Expr *const *parts, size_t count) {
    if (count <= 1)
        return count ? parts[0]->symbols : NULL;
    const size_t half = count / 2;
    return symbols_union(symbols_of(parts, half), symbols_of(parts + half, count - half));
}

static const SymbolSet *free_symbols(const Expr *x) {
    if (expr_is_loop(x))
        return symbols_union(
            symbols_of(&x->parts[LOOP_LOW], 2),
            symbols_without(x->parts[LOOP_BODY]->symbols, x->parts[LOOP_VARIABLE]));
    return symbols_union(symbols_of(x->parts, x->count), x->sequence ? x->sequence->symbols : NULL);
}

static bool is_operation(const Expr *x) {
    return x->kind >= EXPR_ADD && x->kind <= EXPR_FAILURE;
}

static uint64_t own_hash(const Expr *x) {
    uint64_t hash = hash_mix(x->kind, x->kind == EXPR_CALL ? x->function : 0);
    if (x->sequence)
        return hash_mix(hash, x->sequence->hash);
    return x->text ? hash_text(hash, x->text) : hash;
}

static const Expr *finish(Expr *x) {
    x->symbols = symbols_retain(free_symbols(x));
    x->deferred = !x->symbols && is_operation(x);
    x->hash = own_hash(x);
    EACH (i, *x) {
        const Expr *part = x->parts[i];
        x->hash = hash_mix(x->hash, part->hash);
        x->deferred |= part->deferred;
        x->size += x->kind == EXPR_LIST ? part->size - 1 : part->size;
        x->depth = FLINT_MAX(x->depth, part->depth + 1);
    }
    if (x->sequence)
        x->depth = FLINT_MAX(x->depth, x->sequence->depth + 1);
    if (x->size > MAX_EXPR_SIZE)
        fail(FAULT_LIMIT, "this formula is too large: the limit is %d parts", MAX_EXPR_SIZE);
    if (x->depth > MAX_EXPR_DEPTH)
        fail(FAULT_LIMIT, "this formula is too deep: the limit is %d levels", MAX_EXPR_DEPTH);
    return x;
}

static const Expr *finish_number(Expr *x) {
    x->hash = hash_integer(hash_integer(0, fmpq_numref(x->number.a)), fmpq_denref(x->number.a));
    x->hash = hash_integer(x->hash, fmpq_numref(x->number.b));
    return x;
}

const Expr *expr_number(const Number *value) {
    Expr *x = allocate(EXPR_NUMBER, NULL, 0, NULL);
    number_set(&x->number, value);
    return finish_number(x);
}

const Expr *expr_take(Number *value) {
    Expr *x = allocate(EXPR_NUMBER, NULL, 0, NULL);
    number_swap(&x->number, value);
    return finish_number(x);
}

const Expr *expr_si(slong value) {
    Expr *x = allocate(EXPR_NUMBER, NULL, 0, NULL);
    number_set_si(&x->number, value);
    return finish_number(x);
}

const Expr *expr_fmpz(const fmpz_t value) {
    Expr *x = allocate(EXPR_NUMBER, NULL, 0, NULL);
    number_set_fmpz(&x->number, value);
    return finish_number(x);
}

const Expr *expr_truth(bool truth) {
    Expr *x = allocate(EXPR_TRUTH, NULL, 0, NULL);
    x->truth = truth;
    return finish(x);
}

const Expr *expr_infinity(void) {
    return finish(allocate(EXPR_INFINITY, NULL, 0, NULL));
}

const Expr *expr_numbered(const char *name, size_t serial) {
    Expr *x = allocate(EXPR_SYMBOL, name, 0, NULL);
    SymbolSet *set = (SymbolSet *)x->parts;
    *set = (SymbolSet){.owner = x, .count = 1, .items = (const Expr **)(set + 1)};
    set->items[0] = x;
    x->symbols = set;
    x->serial = serial;
    /* The serial stays out of the hash, so that output does not depend on earlier statements. */
    x->hash = hash_mix(own_hash(x), serial != 0);
    return x;
}

const Expr *expr_symbol(const char *name) {
    return expr_numbered(name, 0);
}

const Expr *expr_fresh(const char *name) {
    return expr_numbered(name, ++context()->serials);
}

const Expr *expr_sequence(const Sequence *sequence) {
    Expr *x = allocate(EXPR_SEQUENCE, sequence->name, 0, NULL);
    x->sequence = RETAIN(sequence);
    return finish(x);
}

const Expr *expr_term(const Sequence *sequence, const Expr *index) {
    Expr *x = allocate(EXPR_TERM, sequence->name, 1, &index);
    x->sequence = RETAIN(sequence);
    return finish(x);
}

const Expr *expr_node(ExprKind kind, size_t count, const Expr *const *parts) {
    return finish(allocate(kind, NULL, count, parts));
}

const Expr *expr_pair(ExprKind kind, const Expr *first, const Expr *second) {
    return expr_node(kind, 2, (const Expr *[]){first, second});
}

const Expr *expr_named(ExprKind kind, const char *text, size_t count, const Expr *const *parts) {
    return finish(allocate(kind, text, count, parts));
}

const Expr *expr_apply(const char *name, size_t serial, size_t count,
                       const Expr *const *arguments) {
    Expr *x = allocate(EXPR_APPLY, name, count, arguments);
    x->serial = serial;
    return finish(x);
}

const Expr *expr_call(Function function, size_t count, const Expr *const *arguments) {
    Expr *x = allocate(EXPR_CALL, NULL, count, arguments);
    x->function = function;
    return finish(x);
}

const Expr *expr_test(Function comparison, const Expr *left, const Expr *right) {
    return expr_call(comparison, 2, (const Expr *[]){left, right});
}

const Expr *expr_loop(ExprKind kind, Method method, const Expr *const parts[LOOP_PARTS]) {
    Expr *x = allocate(kind, NULL, LOOP_PARTS, parts);
    x->method = method;
    return finish(x);
}

const Expr *expr_shown(Style style, size_t count, const Expr *const *parts) {
    Expr *x = allocate(EXPR_SHOWN, NULL, count, parts);
    x->style = style;
    return finish(x);
}

const Expr *expr_with_parts(const Expr *model, const Expr *const *parts) {
    if (model->count == 0 || memcmp(model->parts, parts, model->count * sizeof(Expr *)) == 0)
        return model;
    Expr *x = allocate(model->kind, model->text, model->count, parts);
    x->function = model->function; /* and with it the rest of the union */
    x->serial = model->serial;
    x->sequence = RETAIN(model->sequence);
    return finish(x);
}

static bool same_node(const Expr *x, const Expr *y) {
    if (x->hash != y->hash || x->kind != y->kind || x->count != y->count || x->serial != y->serial)
        return false;
    if (x->sequence && y->sequence)
        return sequence_equal(x->sequence, y->sequence);
    if (x->text)
        return strcmp(x->text, y->text) == 0;
    if (x->kind == EXPR_TRUTH)
        return x->truth == y->truth;
    if (x->kind == EXPR_CALL)
        return x->function == y->function;
    return number_equal(&x->number, &y->number);
}

bool expr_equal(const Expr *x, const Expr *y) {
    if (x == y)
        return true;
    if (!x || !y || !same_node(x, y))
        return false;
    EACH (i, *x)
        if (!expr_equal(x->parts[i], y->parts[i]))
            return false;
    return true;
}

bool expr_is_si(const Expr *x, slong value) {
    return x->kind == EXPR_NUMBER && number_equals_si(&x->number, value);
}

bool expr_is_integer(const Expr *x) {
    return x->kind == EXPR_NUMBER && number_is_integer(&x->number);
}

bool expr_is_call(const Expr *x, Function function) {
    return x->kind == EXPR_CALL && x->function == function;
}

bool expr_is_comparison(const Expr *x) {
    return x->kind == EXPR_CALL && x->function < FUNCTION_NOT;
}

bool expr_is_predicate(const Expr *x) {
    return x->kind == EXPR_CALL && x->function <= FUNCTION_OR;
}

bool integer_get_si(const fmpz_t x, slong *value) {
    if (fmpz_cmp_si(x, SMALL_LIMIT) > 0 || fmpz_cmp_si(x, -SMALL_LIMIT) < 0)
        return false;
    *value = fmpz_get_si(x);
    return true;
}

bool expr_get_si(const Expr *x, slong *value) {
    return expr_is_integer(x) && integer_get_si(expr_integer(x), value);
}

bool expr_contains(const Expr *x, ExprKind kind) {
    if (x->kind == kind)
        return true;
    EACH (i, *x)
        if (expr_contains(x->parts[i], kind))
            return true;
    return false;
}

const char *function_name(Function function) {
    static const char *const names[] = {
        [FUNCTION_EQUAL] = "==",
        [FUNCTION_UNEQUAL] = "!=",
        [FUNCTION_LESS] = "<",
        [FUNCTION_AT_MOST] = "<=",
        [FUNCTION_GREATER] = ">",
        [FUNCTION_AT_LEAST] = ">=",
        [FUNCTION_NOT] = "not",
        [FUNCTION_AND] = "and",
        [FUNCTION_OR] = "or",
        [FUNCTION_FACTORIAL] = "!",
        [FUNCTION_IF] = "if",
        [FUNCTION_BINOMIAL] = "binomial",
        [FUNCTION_DELTA] = "delta",
        [FUNCTION_FLOOR] = "floor",
        [FUNCTION_CEIL] = "ceil",
        [FUNCTION_ABS] = "abs",
        [FUNCTION_GCD] = "gcd",
        [FUNCTION_LCM] = "lcm",
        [FUNCTION_MIN] = "min",
        [FUNCTION_MAX] = "max",
        [FUNCTION_NUMERATOR] = "numerator",
        [FUNCTION_DENOMINATOR] = "denominator",
        [FUNCTION_SQRT] = "sqrt",
        [FUNCTION_DIGITS] = "digits",
        [FUNCTION_MOD] = "mod",
    };
    return names[function];
}
