#include "eval/waiting.h"

#include <string.h>

#include "eval/builtins.h"

/* The names that a part of a function's text has bound. */
typedef struct Bound Bound;
struct Bound {
    const char *name;
    const Bound *outer;
};

static bool is_fixed_name(const Session *session, const Bound *bound, const char *name) {
    while (bound && strcmp(bound->name, name) != 0)
        bound = bound->outer;
    return bound || table_find(&session->constants, name) || builtin_named(name);
}

/* Whether every name in the text means the same whenever it is computed. */
static bool has_fixed_names(const Session *session, const Bound *bound, const Node *node) {
    if ((node->kind == NODE_NAME || node->kind == NODE_CALL) &&
        !is_fixed_name(session, bound, node->text))
        return false;
    const bool loops =
        node->kind == NODE_CALL && node->count > 0 && node->children[0]->kind == NODE_DEFINE;
    const Bound inner = {loops ? node->children[0]->children[0]->text : NULL, bound};
    if (loops && !has_fixed_names(session, bound, node->children[0]->children[1]))
        return false;
    for (size_t i = loops; i < node->count; i++)
        if (!has_fixed_names(session, loops ? &inner : bound, node->children[i]))
            return false;
    return true;
}

bool can_wait(const Session *session, const Binding *function) {
    const Node *head = function->definition->children[0];
    Bound *names = SCRATCH(Bound, head->count + 1);
    names[0].name = function->name;
    EACH (i, *head)
        names[i + 1] = (Bound){head->children[i]->text, &names[i]};
    return has_fixed_names(session, &names[head->count], function->definition->children[1]);
}

/* The locals around a `where` do not outlive it, and this function needs none of them. */
static const Binding *without_closure(const Binding *function) {
    Binding *copy = binding_new(BINDING_FUNCTION, function->name, NULL);
    copy->definition = function->definition;
    copy->statement = function->statement;
    copy->library = function->library;
    return copy;
}

const Expr *left_as_call(Session *session, const Binding *function, ExprList arguments) {
    size_t serial = 0;
    while (serial < session->applied.count &&
           session->applied.items[serial].binding->definition != function->definition)
        serial++;
    if (serial == session->applied.count) {
        char *key = source_allocate(session->sources[0], sizeof "18446744073709551615");
        (void)sprintf(key, "%zu", serial);
        table_set(&session->applied, key, without_closure(function));
    }
    return expr_apply(function->name, serial + 1, arguments.count, arguments.items);
}

const Binding *function_of_call(const Session *session, const Expr *call) {
    return session->applied.items[call->serial - 1].binding;
}
