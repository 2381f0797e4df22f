#include "eval/call.h"

#include <string.h>

#include "algebra/arith.h"
#include "algebra/layout.h"
#include "algebra/limits.h"
#include "eval/builtins.h"
#include "eval/expression.h"
#include "eval/hints.h"
#include "eval/waiting.h"

/* Under a test that symbols leave open, a recursion would never reach its end. */
static bool recurses_blindly(const Scope *scope, const Binding *function) {
    for (const Visit *visit = scope->undecided ? scope->calling : NULL; visit; visit = visit->outer)
        if (visit->binding == function && visit->undecided < scope->undecided)
            return true;
    return false;
}

static const Expr *call_function(const Scope *scope, const Binding *function, ExprList arguments) {
    const Node *head = function->definition->children[0];
    const Node *body = function->definition->children[1];
    if (scope->depth >= MAX_CALL_DEPTH)
        fail_with_hint(
            FAULT_LIMIT, text_format("recursion too deep: the limit is %d calls", MAX_CALL_DEPTH),
            "does it have a base case? A rule such as A[n] = n*A[n-1] needs no recursion");
    (void)require_loop(1);
    if (recurses_blindly(scope, function))
        fail_with_hint(FAULT_SYMBOLIC,
                       text_format("the recursive function %s needs values for its arguments here",
                                   function->name),
                       "a rule, such as A[n] = A[n-1] + x, can take a symbol as its index");
    const Visit visit = {function, scope->undecided, scope->calling};
    Scope inner = *scope;
    inner.lexical = function->closure;
    inner.library = function->library;
    inner.calling = &visit;
    inner.depth++;
    bool symbolic = false;
    EACH (i, arguments) {
        scope_add_lexical(&inner, head->children[i]->text, arguments.items[i]);
        symbolic = symbolic || arguments.items[i]->symbols;
    }
    if (!symbolic)
        return evaluate(&inner, body);
    const Expr *value = evaluate_unless(&inner, body, FAULT_SYMBOLIC);
    if (!value && !can_wait(scope->session, function))
        fail_again();
    return value ? value : left_as_call(scope->session, function, arguments);
}

/* The engine may catch a failure and call again, knowing nothing of scopes. */
static const Expr *call_restoring_scope(const Scope *scope, const Binding *function,
                                        const ExprList *arguments) {
    const Scope *const outer = scope->session->scope;
    Trap trap;
    TRY(trap) {
        const Expr *value = call_function(scope, function, *arguments);
        trap_close(&trap);
        return value;
    }
    scope->session->scope = outer;
    fail_again();
}

static Scope scope_for_engine(const Session *session) {
    Scope scope = *session->scope;
    scope.lazy = false;
    scope.undecided = 0;
    scope.dynamic = NULL;
    return scope;
}

const Expr *apply_function(Engine *engine, const Expr *call) {
    Session *session = (Session *)engine;
    if (call->serial == 0)
        return call;
    ExprList arguments = {0};
    EACH (i, *call)
        PUSH(arguments, call->parts[i]);
    const Scope scope = scope_for_engine(session);
    const Span place = session->place;
    const Expr *value = call_restoring_scope(&scope, function_of_call(session, call), &arguments);
    session->place = place;
    return arith_plain(value);
}

const Expr *define_function(Engine *engine, const Expr *call) {
    Session *session = (Session *)engine;
    const Binding *function = function_of_call(session, call);
    const Node *head = function->definition->children[0];
    const Visit visit = {.binding = function};
    Scope scope = {.session = session, .lazy = true, .calling = &visit, .unfolding = function};
    ExprList parameters = {0};
    EACH (i, *head) {
        PUSH(parameters, expr_symbol(head->children[i]->text));
        scope_add_lexical(&scope, head->children[i]->text, parameters.items[i]);
    }
    const Span place = session->place;
    const Expr *body = evaluate_unless(&scope, function->definition->children[1], FAULT_SYMBOLIC);
    session->place = place;
    return body ? expr_pair(EXPR_DEFINE, expr_with_parts(call, parameters.items), layout_expr(body))
                : NULL;
}

static const Expr *call_user(const Scope *scope, const Node *call, const Binding *function) {
    const Node *head = function->definition->children[0];
    if (call->count != head->count)
        fail(FAULT_INVALID, "%s takes %zu argument%s, not %zu", span_excerpt(head->span),
             head->count, head->count == 1 ? "" : "s", call->count);
    ExprList arguments = {0};
    EACH (i, *call) {
        const Expr *argument = evaluate(scope, call->children[i]);
        PUSH(arguments, argument);
    }
    scope_at(scope, call->span);
    if (function == scope->unfolding)
        return left_as_call(scope->session, function, arguments);
    return call_function(scope, function, arguments);
}

/* A function that a stored value has kept calls itself, not what has since taken its name. */
static const Binding *callee_named(const Scope *scope, const char *name) {
    const Binding *binding = scope_find(scope, name);
    const Binding *caller = scope->calling ? scope->calling->binding : NULL;
    const bool local = binding && !binding->statement;
    return caller && !local && strcmp(caller->name, name) == 0 ? caller : binding;
}

const Expr *evaluate_call(const Scope *scope, const Node *call) {
    const Binding *binding = callee_named(scope, call->text);
    if (binding && binding->kind == BINDING_FUNCTION)
        return call_user(scope, call, binding);
    if (binding_is_sequence(binding)) {
        if (call->count != 1)
            fail(FAULT_INVALID, "the sequence %s takes one index, as in %s[n]", call->text,
                 call->text);
        const Expr *index = evaluate_now(scope, call->children[0]);
        scope_at(scope, call->span);
        return evaluate_term(scope, call, index);
    }
    const Builtin *builtin = binding ? NULL : builtin_named(call->text);
    if (!builtin)
        fail_unknown_function(scope, call);
    return builtin_call(builtin, scope, call);
}
