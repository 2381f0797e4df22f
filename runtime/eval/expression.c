#include "eval/expression.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/arith.h"
#include "algebra/limits.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "eval/call.h"
#include "eval/definition.h"
#include "eval/draft.h"
#include "eval/hints.h"
#include "eval/loops.h"
#include "sums/define.h"

static const Expr *integer_literal(const char *digits) {
    fmpz *value = integer_scratch(1);
    (void)fmpz_set_str(value, digits + (digits[0] == '+'), 10);
    return expr_fmpz(value);
}

static const Expr *literal(const char *text) {
    enum { WORD_DIGITS = 18 };
    const size_t whole = strspn(text, "0123456789");
    if (text[whole] == '\0' && whole <= WORD_DIGITS)
        return expr_si((slong)strtoll(text, NULL, 10));
    const char *decimals = text + whole + (text[whole] == '.');
    const size_t places = strspn(decimals, "0123456789");
    char *digits = SCRATCH(char, whole + places + 1);
    memcpy(digits, text, whole);
    memcpy(digits + whole, decimals, places);
    const Expr *mantissa = integer_literal(digits);
    const Expr *exponent = decimals[places] ? integer_literal(decimals + places + 1) : expr_si(0);
    require_bits(number_bits(&mantissa->number) - 1);
    if (expr_is_si(mantissa, 0))
        return mantissa;
    return arith_mul(mantissa,
                     arith_power(expr_si(10), arith_add(exponent, expr_si(-(slong)places))));
}

static const Expr *name_value(const Scope *scope, const Node *node) {
    const Binding *binding = scope_find(scope, node->text);
    if (!binding) {
        check_symbol(scope, node);
        return expr_symbol(node->text);
    }
    if (binding->kind == BINDING_FUNCTION)
        fail(FAULT_INVALID, "%s is a function: write %s", node->text,
             span_excerpt(binding->definition->children[0]->span));
    if (binding->kind == BINDING_IDENTITY)
        fail(FAULT_INVALID, "%s is an identity: try `prove %s` or `help %s`", node->text,
             node->text, node->text);
    if (binding->kind == BINDING_OWN_TERMS)
        fail(FAULT_INVALID, "in its own rule, %s needs an index, as in %s[n-1]", node->text,
             node->text);
    return scope_read(scope, node->text);
}

static const Expr *scalar_at(const Scope *scope, const Node *node) {
    return arith_scalar(evaluate(scope, node));
}

/* These styles choose the terms of a formula, so binet(F[n])*sqrt(5) must not go back to F[n]. */
static bool is_respelled(const Expr *x) {
    return x->kind == EXPR_SHOWN && (x->style == STYLE_BINET || x->style == STYLE_LINEARIZED);
}

static const Expr *chain(const Scope *scope, const Node *node) {
    const bool adding = node->kind == NODE_TERMS;
    ExprList operands = {0};
    const Expr *respelled = NULL;
    EACH (i, *node) {
        const Expr *operand = evaluate(scope, node->children[i]);
        respelled = is_respelled(operand) ? operand : respelled;
        operand = arith_scalar(operand);
        if (node->children[i]->inverted)
            operand = adding ? arith_neg(operand) : arith_power(operand, expr_si(-1));
        PUSH(operands, operand);
    }
    scope_at(scope, node->span);
    const Expr *value = adding ? arith_sum(operands) : arith_product(operands);
    return respelled && value->symbols ? expr_with_parts(respelled, &value) : value;
}

static const Expr *list(const Scope *scope, const Node *node) {
    const Expr **items = SCRATCH(const Expr *, node->count);
    EACH (i, *node) {
        items[i] = evaluate(scope, node->children[i]);
        require_list_item(scope, node->children[i], items[i]);
    }
    return expr_node(EXPR_LIST, node->count, items);
}

static const Expr *list_item(const Expr *items, const Expr *index) {
    slong at = 0;
    if (arith_scalar(index)->symbols)
        fail(FAULT_SYMBOLIC, "the index of a list needs a value");
    require_integer(&arith_plain(index)->number, "an index");
    if (!expr_get_si(arith_plain(index), &at) || at < 0 || (size_t)at >= items->count)
        fail(FAULT_UNDEFINED, "the list has no item %s: its %zu items count from 0",
             number_brief(&arith_plain(index)->number), items->count);
    return items->parts[at];
}

const Expr *evaluate_term(const Scope *scope, const Node *target, const Expr *index) {
    const bool named = target->kind == NODE_NAME || target->kind == NODE_CALL;
    const Binding *binding = named ? scope_find(scope, target->text) : NULL;
    if (binding && binding->kind == BINDING_OWN_TERMS)
        return rule_term(arith_scalar(index));
    if (binding && binding->kind == BINDING_DRAFT)
        return draft_term(scope, binding, index);
    const Span place = scope->session->place;
    const bool by_name = target->kind == NODE_NAME || (binding && binding->kind == BINDING_VALUE);
    if (by_name && (!binding || binding->kind != BINDING_VALUE))
        fail_unknown_sequence(scope, target);
    const Expr *value = by_name ? scope_read(scope, target->text) : evaluate(scope, target);
    scope_at(scope, place);
    if (value->kind == EXPR_SEQUENCE)
        return arith_term(value->sequence, index);
    if (value->kind != EXPR_LIST)
        fail_with_hint(FAULT_INVALID,
                       text_format("%s is %s, not a sequence or a list",
                                   by_name ? target->text : span_excerpt(target->span),
                                   expr_kind_name(arith_plain(value))),
                       "square brackets hold an index; round ones group");
    return list_item(value, scope_settle(scope, index));
}

static const Expr *indexed(const Scope *scope, const Node *node) {
    if (node->children[1]->kind == NODE_RANGE)
        return evaluate_slice(scope, node);
    const Expr *index = evaluate_now(scope, node->children[1]);
    scope_at(scope, node->span);
    return evaluate_term(scope, node->children[0], index);
}

static const Expr *power(const Scope *scope, const Node *node) {
    const Expr *base = scalar_at(scope, node->children[0]);
    const Expr *exponent = arith_scalar(evaluate_now(scope, node->children[1]));
    scope_at(scope, node->span);
    return arith_power(base, exponent);
}

Function comparison_function(Comparison comparison) {
    static const Function functions[] = {
        [COMPARE_EQUAL] = FUNCTION_EQUAL,     [COMPARE_UNEQUAL] = FUNCTION_UNEQUAL,
        [COMPARE_LESS] = FUNCTION_LESS,       [COMPARE_AT_MOST] = FUNCTION_AT_MOST,
        [COMPARE_GREATER] = FUNCTION_GREATER, [COMPARE_AT_LEAST] = FUNCTION_AT_LEAST,
    };
    return functions[comparison];
}

static const Expr *operation(const Scope *scope, const Node *node, Function function) {
    const Expr *operands[2];
    EACH (i, *node)
        operands[i] = evaluate_now(scope, node->children[i]);
    scope_at(scope, node->span);
    return arith_call(function, node->count, operands);
}

/* Stops at the first test that decides, unless one before it has symbols. */
static const Expr *connective(const Scope *scope, const Node *node) {
    const Function function = node->kind == NODE_AND ? FUNCTION_AND : FUNCTION_OR;
    Scope inner = *scope;
    ExprList tests = {0};
    EACH (i, *node) {
        const Node *child = node->children[i];
        const Expr *test = inner.undecided > scope->undecided ? evaluate_perhaps(&inner, child)
                                                              : evaluate_now(scope, child);
        scope_at(scope, child->span);
        test = arith_test(test);
        PUSH(tests, test);
        if (test->kind != EXPR_TRUTH)
            inner.undecided++;
        else if (test->truth == (function == FUNCTION_OR))
            break;
    }
    return arith_call(function, tests.count, tests.items);
}

const Node *enter_wheres(Scope *scope, const Node *node) {
    for (; node->kind == NODE_WHERE; node = node->children[0])
        for (size_t i = 1; i < node->count; i++) {
            Binding *binding = binding_for(scope, node->children[i], true);
            if (binding)
                scope_add_local(scope, &scope->dynamic, binding);
        }
    return node;
}

static const Expr *evaluate_node(const Scope *scope, const Node *node) {
    switch (node->kind) {
    case NODE_NUMBER:
        return literal(node->text);
    case NODE_STRING:
        return expr_named(EXPR_STRING, node->text, 0, NULL);
    case NODE_NAME:
        return name_value(scope, node);
    case NODE_LIST:
        return list(scope, node);
    case NODE_INDEX:
        return indexed(scope, node);
    case NODE_CALL:
        return evaluate_call(scope, node);
    case NODE_TERMS:
    case NODE_FACTORS:
        return chain(scope, node);
    case NODE_NEGATE:
        return arith_neg(scalar_at(scope, node->children[0]));
    case NODE_POWER:
        return power(scope, node);
    case NODE_FACTORIAL:
        return operation(scope, node, FUNCTION_FACTORIAL);
    case NODE_COMPARE:
        return operation(scope, node, comparison_function(node->comparison));
    case NODE_NOT:
        return operation(scope, node, FUNCTION_NOT);
    case NODE_AND:
    case NODE_OR:
        return connective(scope, node);
    case NODE_WHERE: {
        Scope inner = *scope;
        return evaluate(&inner, enter_wheres(&inner, node));
    }
    default:
        fail(FAULT_INVALID, "a range belongs in sum, prod, list, table or plot, or in an index");
    }
}

const Expr *evaluate(const Scope *scope, const Node *node) {
    scope_at(scope, node->span);
    require_stack();
    const PoolMark mark = pool_mark();
    const Expr *value = evaluate_node(scope, node);
    scope_at(scope, node->span);
    value = scope_finish(scope, value);
    KEEP(mark, value);
    return value;
}

const Expr *evaluate_now(const Scope *scope, const Node *node) {
    return scope_settle(scope, evaluate(scope, node));
}

const Expr *evaluate_integer(const Scope *scope, const Node *node, const char *role) {
    const Expr *value = arith_scalar(evaluate_now(scope, node));
    if (value->symbols)
        fail(FAULT_SYMBOLIC, "%s needs a value here, but %s has none", role,
             first_symbol_name(value));
    require_integer(&value->number, role);
    return value;
}

const Expr *evaluate_unless(const Scope *scope, const Node *node, FaultKind kind) {
    Session *session = scope->session;
    const Scope *const outer = session->scope;
    const Method method = session->engine.method;
    const bool wanted = session->engine.record.wanted;
    Trap trap;
    TRY(trap) {
        const Expr *value = evaluate(scope, node);
        trap_close(&trap);
        return value;
    }
    session->scope = outer;
    session->engine.method = method;
    session->engine.record.wanted = wanted;
    if (kind == FAULT_UNDEFINED ? !fault_is_local() : context()->fault.kind != kind)
        fail_again();
    return NULL;
}

const Expr *evaluate_perhaps(const Scope *scope, const Node *node) {
    const Expr *value = evaluate_unless(scope, node, FAULT_UNDEFINED);
    return value ? value : deferred_failure();
}
