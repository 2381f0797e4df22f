#include "proof/helpers.h"

#include <string.h>

#include "algebra/convert.h"
#include "algebra/layout.h"

#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/symbols.h"
#include "proof/shorten.h"
#include "sums/define.h"

typedef struct {
    const Sequence *sequence;
    const char *name;
} Naming;

typedef struct {
    TextList taken, ruled;
    ExprList calls; /* one of each function of the user, under the name that it is shown by */
    LIST_OF(Naming) namings;
    ExprList definitions;
    const char *variable; /* of the rules */
    Engine *engine;       /* may be NULL */
    Vocabulary written;   /* by the user */
} Namer;

static const Expr *with_names(Namer *namer, const Expr *x, const char *own);

static const char *take_spare_name(Namer *namer, const char *wish) {
    const char *name = strcmp(wish, "U") == 0 ? "W" : text_format("%s2", wish);
    for (int n = 2; texts_contain(namer->taken, name); n++)
        name = text_format("%s%d", wish, n);
    PUSH(namer->taken, name);
    return name;
}

static const char *take_name(Namer *namer, const char *wish) {
    if (texts_contain(namer->taken, wish))
        return take_spare_name(namer, wish);
    PUSH(namer->taken, wish);
    return wish;
}

static bool needs_no_rule(const Sequence *sequence, const char *name) {
    return sequence_has_fibonacci_rule(sequence) && strlen(name) == 1 && strchr("GHK", name[0]);
}

/* An open sequence is an unknown like any symbol. */
static bool is_known(const Sequence *sequence) {
    return sequence->standard || sequence->key;
}

static bool shares_open_seeds(const Sequence *sequence) {
    return symbols_contain(sequence->symbols,
                           sequence_linear(sequence->name, fibonacci_rule(), NULL, 0)->key);
}

static void reserve_names(Namer *namer, const Expr *x) {
    if ((x->kind == EXPR_SYMBOL && x->serial == 0) || x->kind == EXPR_APPLY ||
        (x->sequence && is_known(x->sequence)))
        PUSH(namer->taken, x->text);
    if (x->sequence && x->sequence->symbols)
        EACH (i, *x->sequence->symbols)
            PUSH(namer->taken, x->sequence->symbols->items[i]->text);
    EACH (i, *x)
        reserve_names(namer, x->parts[i]);
}

static const Expr *tidy(const Expr *x) {
    return expr_contains(x, EXPR_FAILURE) || x->deferred ? layout_expr(x)
                                                         : layout_plain(form_of(x));
}

static const Expr *linear_step(const Sequence *sequence, const Expr *variable) {
    ExprList terms = {0};
    EACH (i, *sequence->rule) {
        const Form *coefficient = form_of(sequence->rule->parts[i]);
        const Expr *earlier = rule_term(expr_pair(EXPR_ADD, variable, expr_si(-1 - (slong)i)));

        if (!form_is_zero(coefficient) || i + 1 == sequence->order)
            PUSH(terms, layout_times(coefficient, earlier));
    }
    return terms.count == 1 ? terms.items[0] : expr_node(EXPR_ADD, terms.count, terms.items);
}

static void define(Namer *namer, const char *name, const Expr *index, const Expr *value) {
    const Expr *named = with_names(namer, value, name);
    PUSH(namer->definitions, expr_pair(EXPR_DEFINE, expr_named(EXPR_TERM, name, 1, &index), named));
}

static void define_all(Namer *namer, const Sequence *sequence, const char *name, bool with_rule) {
    const Definition definition = definition_of(sequence);
    /* A sequence and the open one behind its missing seeds have one name and one rule. */
    with_rule = with_rule && !texts_contain(namer->ruled, name);
    PUSH(namer->ruled, name);
    EACH (i, definition.values)
        define(namer, name, definition.values.items[i]->parts[0],
               tidy(definition.values.items[i]->parts[1]));
    const Expr *variable = expr_symbol(namer->variable);
    if (with_rule)
        define(namer, name, variable,
               sequence->rule
                   ? linear_step(sequence, variable)
                   : layout_expr(substitute_one(sequence->step, sequence->variable, variable)));
}

/* The user has given its name to something else. */
static bool is_hidden(const Namer *namer, const Sequence *sequence) {
    return namer->engine && namer->engine->standard_name &&
           !sequence_has_fibonacci_rule(sequence) &&
           !namer->engine->standard_name(namer->engine, sequence);
}

static const char *name_of(Namer *namer, const Sequence *sequence) {
    if (sequence->key && !needs_no_rule(sequence, sequence->name) &&
        !texts_contain(namer->ruled, sequence->name))
        define_all(namer, sequence, sequence->name, true);
    if (sequence->key || (sequence->standard && !is_hidden(namer, sequence)))
        return sequence->name;
    EACH (i, namer->namings)
        if (sequence_equal(namer->namings.items[i].sequence, sequence))
            return namer->namings.items[i].name;
    const bool written = vocabulary_has(namer->written, sequence);
    const char *name = !written && namer->engine && namer->engine->standard_name
                           ? namer->engine->standard_name(namer->engine, sequence)
                           : NULL;
    if (name)
        return name;
    for (size_t i = 0; !written && i < namer->written.count; i++)
        if (strcmp(namer->written.items[i]->name, sequence->name) == 0)
            name = take_spare_name(namer, sequence->name);
    if (!name)
        name = shares_open_seeds(sequence) ? sequence->name : take_name(namer, sequence->name);
    PUSH(namer->namings, (Naming){sequence, name});
    define_all(namer, sequence, name, !needs_no_rule(sequence, name));
    return name;
}

/* A stored value may hold an earlier function of the same name. */
static const char *callee_name(Namer *namer, const Expr *call) {
    bool clashes = false;
    EACH (i, namer->calls) {
        if (namer->calls.items[i]->serial == call->serial)
            return namer->calls.items[i]->text;
        clashes = clashes || strcmp(namer->calls.items[i]->text, call->text) == 0;
    }
    const char *name = clashes ? take_spare_name(namer, call->text) : call->text;
    PUSH(namer->calls, expr_apply(name, call->serial, call->count, call->parts));
    const Expr *definition = namer->engine ? namer->engine->define(namer->engine, call) : NULL;
    if (definition) {
        definition = with_names(namer, definition, "");
        PUSH(namer->definitions, definition);
    }
    return name;
}

/* Whether the symbol is inside a sequence, where only its definition shows it. */
static bool hides_symbol(const Expr *x, const Expr *symbol) {
    EACH (i, *x)
        if (hides_symbol(x->parts[i], symbol))
            return true;
    return x->sequence && symbols_contain(x->sequence->symbols, symbol);
}

/* Read back, a loop's variable would capture a symbol of its name in a helper. */
static const Expr *with_harmless_variable(Namer *namer, const Expr *loop) {
    const Expr *variable = loop->parts[LOOP_VARIABLE];
    if (!hides_symbol(loop->parts[LOOP_BODY], expr_symbol(variable->text)))
        return loop;
    const Expr *other = expr_fresh(take_spare_name(namer, variable->text));
    return expr_with_parts(
        loop, (const Expr *[]){other, loop->parts[LOOP_LOW], loop->parts[LOOP_HIGH],
                               substitute_one(loop->parts[LOOP_BODY], variable, other)});
}

/* `own` is the name of the sequence whose rule this is. */
static const Expr *with_names(Namer *namer, const Expr *x, const char *own) {
    if (expr_is_loop(x))
        x = with_harmless_variable(namer, x);
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        parts[i] = with_names(namer, x->parts[i], own);
    if (x->kind == EXPR_APPLY && x->text[0] == '\0')
        return expr_named(EXPR_TERM, own, 1, parts);
    if (x->kind == EXPR_APPLY && x->serial != 0)
        return expr_apply(callee_name(namer, x), x->serial, x->count, parts);
    if (x->kind == EXPR_TERM && x->sequence)
        return expr_named(EXPR_TERM, name_of(namer, x->sequence), 1, parts);
    return expr_with_parts(x, parts);
}

static Namer namer_for(const Expr *x, const char *variable) {
    Namer namer = {0};
    PUSH(namer.taken, "F");
    PUSH(namer.taken, "L");
    reserve_names(&namer, x);
    namer.variable = take_name(&namer, variable);
    return namer;
}

Presentation with_helpers(Engine *engine, Presentation bare, ExprList helpers, const Expr *source) {
    const Expr *pieces[] = {bare.value, expr_node(EXPR_LIST, helpers.count, helpers.items),
                            expr_node(EXPR_LIST, bare.conditions.count, bare.conditions.items)};
    const Expr *all = expr_node(EXPR_LIST, COUNT_OF(pieces), pieces);
    Namer namer = namer_for(all, "j");
    namer.engine = engine;
    namer.written = vocabulary_of(source);
    const Expr *const *named = with_names(&namer, all, "")->parts;
    ExprList parts = {0};
    PUSH(parts, named[0]);
    EACH (i, namer.definitions)
        PUSH(parts, namer.definitions.items[i]);
    EACH (i, *named[1])
        PUSH(parts, named[1]->parts[i]);
    Presentation whole = {
        .value = parts.count == 1 ? named[0] : expr_node(EXPR_WHERE, parts.count, parts.items)};
    EACH (i, *named[2])
        PUSH(whole.conditions, named[2]->parts[i]);
    return whole;
}

const Expr *sequence_definitions(const Sequence *sequence) {
    Namer namer = namer_for(expr_sequence(sequence), "n");
    const bool clashes = symbols_contain(sequence->symbols, expr_symbol(sequence->name));
    define_all(&namer, sequence, clashes ? take_spare_name(&namer, sequence->name) : sequence->name,
               true);
    return expr_node(EXPR_LIST, namer.definitions.count, namer.definitions.items);
}
