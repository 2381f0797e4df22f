#include "eval/scope.h"

#include <string.h>

#include "algebra/context.h"
#include "algebra/decimal.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/symbols.h"
#include "eval/draft.h"

/* A binding, and how it was found. */
typedef struct {
    const Binding *binding;
    size_t height; /* 0 for a global */
    bool lexical;
} Found;

void scope_add_local(Scope *scope, const Local **chain, Binding *binding) {
    Local *local = SCRATCH(Local, 1);
    binding->library = scope->library;
    *local = (Local){binding, ++scope->session->height, *chain};
    *chain = local;
}

void scope_add_lexical(Scope *scope, const char *name, const Expr *value) {
    scope_add_local(scope, &scope->lexical, binding_new(BINDING_VALUE, name, value));
}

static const Local *find_local(const Local *chain, const char *name, bool library_only) {
    while (chain &&
           (strcmp(chain->binding->name, name) != 0 || (library_only && !chain->binding->library)))
        chain = chain->outer;
    return chain;
}

/* G, H and K are the library's only until the user gives them seeds. */
static bool is_open_sequence(const Binding *binding) {
    return binding->value && binding->value->kind == EXPR_SEQUENCE && binding->value->sequence->key;
}

static Found find(const Scope *scope, const char *name) {
    const Session *session = scope->session;
    const Binding *library = scope->library ? table_find(&session->library, name) : NULL;
    const bool shielded = scope->sealed || (library && !is_open_sequence(library));
    const Local *lexical = find_local(scope->lexical, name, false);
    const Local *dynamic = find_local(scope->dynamic, name, shielded);
    if (lexical && (!dynamic || lexical->height > dynamic->height))
        return (Found){lexical->binding, lexical->height, true};
    if (dynamic)
        return (Found){dynamic->binding, dynamic->height, false};
    const Binding *global = shielded ? NULL : table_find(&session->user, name);
    if (!global)
        global = table_find(&session->constants, name);
    return (Found){global ? global : table_find(&session->library, name), 0, false};
}

const Binding *scope_find(const Scope *scope, const char *name) {
    return find(scope, name).binding;
}

static bool is_being_read(const Scope *scope, const Binding *binding) {
    for (const Visit *visit = scope->reading; visit; visit = visit->outer)
        if (visit->binding == binding)
            return true;
    return false;
}

static const Expr *read_found(const Scope *scope, Found found);

/* What a symbol of a stored value stands for now, if a binding above the height says so. */
static const Expr *current_value(const Scope *scope, const Expr *symbol, size_t height) {
    const bool key = symbol_is_key(symbol);
    const Found found =
        symbol->serial ? (Found){0} : find(scope, key ? key_name(symbol) : symbol->text);
    const Binding *binding = found.binding;
    if (!binding || (height > 0 && found.height <= height) || is_being_read(scope, binding) ||
        (binding->kind != BINDING_VALUE &&
         !(key && binding->kind == BINDING_DRAFT && draft_has_rule(binding))))
        return NULL;
    const Expr *value = read_found(scope, found);
    if (key && (value->kind != EXPR_SEQUENCE ||
                (expr_equal(value->sequence->key, symbol) && binding->library)))
        return NULL;
    return value;
}

static const Expr *rebind(const Scope *scope, const Expr *stored, size_t height) {
    if (!stored->symbols)
        return stored;
    require_stack();
    Point point = {0};
    EACH (i, *stored->symbols) {
        const Expr *symbol = stored->symbols->items[i];
        const Expr *value = current_value(scope, symbol, height);
        if (value)
            PUSH(point, (Assignment){symbol, value});
    }
    return point.count ? substitute(stored, point) : stored;
}

/* The user's values are read as the user's code would, out of reach of the library's parameters. */
static const Expr *rebind_visiting(const Scope *scope, const Binding *binding, const Expr *stored,
                                   size_t height) {
    const Visit visit = {.binding = binding, .outer = scope->reading};
    Scope inner = *scope;
    inner.reading = &visit;
    if (scope->library && !binding->library) {
        inner.library = false;
        inner.lexical = NULL;
    }
    return rebind(&inner, stored, height);
}

const Expr *scope_rebind(const Scope *scope, const Binding *binding, const Expr *stored) {
    const Found found = find(scope, binding->name);
    return rebind_visiting(scope, binding, stored, found.binding == binding ? found.height : 0);
}

const Expr *scope_rebind_locally(const Scope *scope, const Expr *stored) {
    const Local *oldest = scope->dynamic;
    while (oldest && oldest->outer)
        oldest = oldest->outer;
    return oldest ? rebind(scope, stored, oldest->height - 1) : stored;
}

/* An argument is what the caller made it: the callee's own variables must not capture its symbols.
 */
static const Expr *read_found(const Scope *scope, Found found) {
    const Binding *binding = found.binding;
    if (binding->kind == BINDING_DRAFT)
        return draft_sequence(scope, binding,
                              rebind_visiting(scope, binding, binding->value, found.height));
    pool_hold(&binding->value->object);
    return found.lexical ? binding->value
                         : rebind_visiting(scope, binding, binding->value, found.height);
}

const Expr *scope_read(const Scope *scope, const char *name) {
    const Found found = find(scope, name);
    return found.binding ? scope_finish(scope, read_found(scope, found)) : NULL;
}

void scope_at(const Scope *scope, Span place) {
    if (!scope->library)
        scope->session->place = place;
}

const Expr *scope_settle(const Scope *scope, const Expr *x) {
    if (!x->deferred)
        return x;
    Session *session = scope->session;
    const Scope *outer = session->scope;
    session->scope = scope;
    x = settle(&session->engine, x);
    session->scope = outer;
    return x;
}

static void require_within_low_limit(const Number *x) {
    const fmpz *const parts[] = {fmpq_numref(x->a), fmpq_denref(x->a), fmpq_numref(x->b),
                                 fmpq_denref(x->b)};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (fmpz_sizeinbase(parts[i], 10) > context()->result_digits &&
            decimal_count(parts[i]) > context()->result_digits)
            fail_too_large("a number", (double)decimal_count(parts[i]));
}

const Expr *scope_finish(const Scope *scope, const Expr *x) {
    if (scope->lazy)
        return x;
    x = scope_settle(scope, x);
    if (x->kind == EXPR_NUMBER && context()->result_digits < WORKING_DIGITS)
        require_within_low_limit(&x->number);
    return x;
}

const char *span_excerpt(Span span) {
    enum { MOST = 120 };
    const char *text = source_text(span.source) + span.start;
    size_t length = span.end - span.start;
    if (length <= MOST)
        return text_format("%.*s", (int)length, text);
    for (length = MOST; ((unsigned char)text[length] & 0xC0) == 0x80; length--)
        continue;
    return text_format("%.*s...", (int)length, text);
}
