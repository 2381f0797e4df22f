#include "eval/claims.h"

#include <string.h>

#include "algebra/arith.h"
#include "eval/definition.h"
#include "eval/expression.h"
#include "eval/hints.h"
#include "eval/library.h"
#include "eval/output.h"

/* An identity is stored as a list: its test, then its conditions. */
static const Expr *packed(Claim claim) {
    ExprList list = {0};
    PUSH(list, claim.test);
    EACH (i, claim.conditions)
        PUSH(list, claim.conditions.items[i]);
    return expr_node(EXPR_LIST, list.count, list.items);
}

/* The library's identities are read when they are first needed, so that `use` is instant. */
static Claim stored_claim(const Scope *scope, const Binding *identity) {
    const Expr *list = identity->cached;
    if (!list) {
        const Scope sealed = {.session = scope->session, .library = true, .sealed = true};
        list = packed(claim_of(&sealed, identity->statement));
        binding_cache(identity, list, NULL);
    }
    const Expr *test = list->parts[0];
    Claim claim = {0};
    /* The sides are bound one by one, so that they stay apart even if both become numbers. */
    if (expr_is_comparison(test))
        claim.test = expr_test(test->function,
                               scope_settle(scope, scope_rebind_locally(scope, test->parts[0])),
                               scope_settle(scope, scope_rebind_locally(scope, test->parts[1])));
    else
        claim.test = scope_settle(scope, scope_rebind_locally(scope, test));
    for (size_t i = 1; i < list->count; i++)
        PUSH(claim.conditions, scope_settle(scope, scope_rebind_locally(scope, list->parts[i])));
    return claim;
}

bool names_identity(const Scope *scope, const Node *node) {
    while (node->kind == NODE_WHERE)
        node = node->children[0];
    const Binding *binding = node->kind == NODE_NAME ? scope_find(scope, node->text) : NULL;
    return binding && binding->kind == BINDING_IDENTITY;
}

static _Noreturn void fail_unknown_identity(const Scope *scope, const char *name) {
    const char *module = module_defining(name);
    const char *advice = module ? text_format("`use %s` defines it", module)
                                : suggest_name(name, session_names(scope->session, NAMES_IN_SCOPE));
    fail(FAULT_INVALID, "unknown identity %s%s%s", name, *advice ? "; " : "", advice);
}

static const Expr *test_of(const Scope *scope, const Node *node) {
    scope_at(scope, node->span);
    if (node->kind == NODE_NAME && !scope_find(scope, node->text))
        fail_unknown_identity(scope, node->text);
    if (node->kind == NODE_COMPARE) {
        const Expr *sides[2];
        EACH (i, *node)
            sides[i] = arith_plain(evaluate_now(scope, node->children[i]));
        const Function function = comparison_function(node->comparison);
        scope_at(scope, node->span);
        const Expr *test = arith_call(function, 2, sides);
        return sides[0]->kind == EXPR_NUMBER ? expr_test(function, sides[0], sides[1]) : test;
    }
    const Expr *test = arith_plain(evaluate_now(scope, node));
    if (!expr_is_test(test))
        fail(FAULT_INVALID, "expected an equation such as A == B, not %s", expr_kind_name(test));
    return test;
}

Claim claim_of(const Scope *scope, const Statement *statement) {
    Scope inner = *scope;
    const Node *node = enter_wheres(&inner, statement->node);
    Claim claim = names_identity(&inner, node)
                      ? stored_claim(&inner, scope_find(&inner, node->text))
                      : (Claim){.test = test_of(&inner, node)};
    for (size_t i = 0; statement->kind != STATEMENT_SHOW && i < statement->count; i++) {
        const Expr *condition = arith_test(evaluate_now(&inner, statement->items[i]));
        if (condition->kind == EXPR_TRUTH && !inner.dynamic && !scope->library)
            print_warning(scope->session, statement->items[i]->span,
                          "this condition has no symbols: its names have values",
                          "`clear n` makes n a symbol again");
        PUSH(claim.conditions, condition);
    }
    scope_at(scope, statement->span);
    return claim;
}

/* The method is for values: a proof needs the closed forms, and a counterexample the loops. */
static Verdict verdict_on(const Scope *scope, Claim claim) {
    Engine *engine = &scope->session->engine;
    engine->method = METHOD_AUTO;
    return prove(engine, claim);
}

/* Whether a `where`, a range or a list of parameters inside the node gives the name a meaning. */
static bool binds_name(const Node *node, const char *name, bool in_target) {
    if (in_target && node->kind == NODE_NAME)
        return strcmp(node->text, name) == 0;
    EACH (i, *node)
        if (binds_name(node->children[i], name, in_target || (node->kind == NODE_DEFINE && i == 0)))
            return true;
    return false;
}

static void add_given_numbers(TextList *given, const Scope *scope, const Node *claim,
                              const Node *node) {
    EACH (i, *node)
        add_given_numbers(given, scope, claim, node->children[i]);
    const Binding *binding =
        node->kind == NODE_NAME ? table_find(&scope->session->user, node->text) : NULL;
    if (!binding || binding->kind != BINDING_VALUE || binding->value->kind != EXPR_NUMBER ||
        binds_name(claim, node->text, false))
        return;
    const char *text = text_format("%s = %s", node->text, render_brief(binding->value));
    if (!texts_contain(*given, text))
        PUSH(*given, text);
}

/* A forgotten n = 5 must not make F[n] == n look like an identity. */
static const Expr *with_given_numbers(const Scope *scope, const Node *claim, const Expr *proved) {
    TextList given = {0};
    add_given_numbers(&given, scope, claim, claim);
    ExprList parts = {0};
    EACH (i, *proved)
        PUSH(parts, proved->parts[i]);
    const char *tail = parts.count % 2 ? parts.items[--parts.count]->text : "";
    EACH (i, given)
        tail = text_format("%s%s%s", tail, i ? " and " : ", given ", given.items[i]);
    PUSH(parts, expr_named(EXPR_STRING, tail, 0, NULL));
    return expr_node(EXPR_LIST, parts.count, parts.items);
}

void print_verdict(const Scope *scope, const Node *node, Claim claim) {
    const Verdict verdict = verdict_on(scope, claim);
    print_steps(scope->session);
    print_sentence(scope->session, LINE_VERDICT,
                   verdict.kind == VERDICT_PROVED
                       ? with_given_numbers(scope, node, verdict.sentence)
                       : verdict.sentence);
}

static const char *sentence_text(const Expr *sentence) {
    const char *text = "";
    EACH (i, *sentence)
        text = text_format("%s%s", text,
                           i % 2 ? render_brief(sentence->parts[i]) : sentence->parts[i]->text);
    return text;
}

/* Of all the identities of a module that the node names; NULL if it names none. */
static const Expr *module_sentence(const Scope *scope, const Node *node, VerdictKind *kind) {
    Session *session = scope->session;
    size_t count = 0;
    for (size_t i = 0;
         node->kind == NODE_NAME && !scope_find(scope, node->text) && i < session->library.count;
         i++) {
        const Binding *identity = session->library.items[i].binding;
        if (!binding_is_from(identity, node->text) || identity->kind != BINDING_IDENTITY)
            continue;
        const PoolMark mark = pool_mark();
        const Verdict verdict = verdict_on(scope, stored_claim(scope, identity));
        *kind = verdict.kind;
        if (verdict.kind != VERDICT_PROVED)
            return SENTENCE(
                text_format("%s, in %s", sentence_text(verdict.sentence), identity->name), NULL);
        pool_release(mark);
        count++;
    }
    return count ? SENTENCE(text_format("proved all %zu identities of %s", count, node->text), NULL)
                 : NULL;
}

void run_prove(const Scope *scope, const Statement *statement) {
    Trap trap;
    TRY(trap) {
        VerdictKind kind = VERDICT_PROVED;
        const Expr *sentence = module_sentence(scope, statement->node, &kind);
        if (sentence)
            print_sentence(scope->session, LINE_VERDICT, sentence);
        else
            print_verdict(scope, statement->node, claim_of(scope, statement));
        trap_close(&trap);
        return;
    }
    if (context()->fault.kind != FAULT_NO_METHOD)
        fail_again();
    print_sentence(scope->session, LINE_VERDICT,
                   SENTENCE(text_format("unknown: %s", context()->fault.message), NULL));
}

/* Most assertions are about numbers, and need no prover. */
static bool holds_plainly(Claim claim) {
    const Expr *test = claim.test;
    if (test->kind == EXPR_CALL && !test->symbols)
        test = arith_again(test, test->parts);
    return test->kind == EXPR_TRUTH && test->truth && claim.conditions.count == 0;
}

void run_assert(const Scope *scope, const Statement *statement) {
    Verdict verdict = {.kind = VERDICT_PROVED};
    verdict.sentence = module_sentence(scope, statement->node, &verdict.kind);
    if (!verdict.sentence) {
        const Claim claim = claim_of(scope, statement);
        if (!holds_plainly(claim))
            verdict = verdict_on(scope, claim);
    }
    print_steps(scope->session);
    scope_at(scope, statement->span);
    if (verdict.kind != VERDICT_PROVED)
        fail(FAULT_INVALID, "assertion failed: %s", sentence_text(verdict.sentence));
}

Binding *identity_binding(const Scope *scope, const Statement *statement) {
    require_changeable(scope, statement->text);
    Binding *binding = binding_new(BINDING_IDENTITY, statement->text, NULL);
    if (!scope->library)
        binding_cache(binding, packed(claim_of(scope, statement)), NULL);
    return binding;
}
