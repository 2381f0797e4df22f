#include "eval/definition.h"

#include "algebra/arith.h"
#include "algebra/binet.h"
#include "algebra/convert.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "eval/builtins.h"
#include "eval/draft.h"
#include "eval/expression.h"
#include "eval/hints.h"

/* A stored formula larger than this is multiplied out, if that makes it smaller. */
enum { MAX_UNTIDIED_SIZE = 2000 };

static void define_constant(NameTable *constants, const char *name, const Expr *value) {
    table_set(constants, name, binding_new(BINDING_VALUE, name, value));
}

void define_constants(NameTable *constants) {
    define_constant(constants, "F", expr_sequence(sequence_fibonacci()));
    define_constant(constants, "L", expr_sequence(sequence_lucas()));
    define_constant(constants, "phi", form_expr(form_phi()));
    define_constant(constants, "psi", form_expr(form_psi()));
    define_constant(constants, "inf", expr_infinity());
    define_constant(constants, "true", expr_truth(true));
    define_constant(constants, "false", expr_truth(false));
}

void require_changeable(const Scope *scope, const char *name) {
    const Binding *constant = table_find(&scope->session->constants, name);
    if (!constant && !builtin_named(name))
        return;
    const bool sequence = constant && constant->value->kind == EXPR_SEQUENCE;
    fail_with_hint(FAULT_INVALID, text_format("%s is built in and cannot be changed", name),
                   sequence ? "G, H and K follow the same rule and take any seeds: G = seq(3, 7)"
                            : "choose another name");
}

static const char *name_in(const Node *target) {
    return target->kind == NODE_INDEX ? target->children[0]->text : target->text;
}

static bool restates_constant(const Scope *scope, const Node *definition) {
    const Node *target = definition->children[0];
    if (target->kind == NODE_CALL || !table_find(&scope->session->constants, name_in(target)))
        return false;
    Scope inner = *scope;
    const char *variable =
        target->kind == NODE_INDEX ? rule_name_in(scope, target->children[1]) : NULL;
    if (variable)
        scope_add_lexical(&inner, variable, expr_fresh(variable));
    const Expr *left = evaluate_now(&inner, target);
    const Expr *right = arith_plain(evaluate_now(&inner, definition->children[1]));
    if (target->kind == NODE_NAME)
        return expr_equal(left, right);
    return form_vanishes(form_of(arith_sub(left, right)));
}

/* A sequence made on the spot takes the name that it is given. */
static const Expr *named_sequence(const Scope *scope, const Node *source, const Sequence *sequence,
                                  const char *name) {
    if (source->kind == NODE_NAME)
        return expr_sequence(sequence);
    return expr_sequence(sequence_renamed(sequence, name, scope->library));
}

static bool is_polynomial_tree(const Expr *x) {
    slong exponent = 0;
    if (x->kind == EXPR_POWER && !(expr_get_si(x->parts[1], &exponent) && exponent >= 0))
        return false;
    for (size_t i = 0; x->kind != EXPR_TERM && i < x->count; i++)
        if (!is_polynomial_tree(x->parts[i]))
            return false;
    return x->kind == EXPR_NUMBER || x->kind == EXPR_SYMBOL ||
           (x->kind >= EXPR_ADD && x->kind <= EXPR_TERM);
}

static const Expr *expanded_within_limits(const Expr *value) {
    Trap trap;
    TRY(trap) {
        const Expr *expanded = form_expr(form_of(value));
        trap_close(&trap);
        return expanded;
    }
    return NULL;
}

/* So that `s = s + x`, many times over, does not grow without end. Trying only when the size
 * passes a power of two keeps the work linear where nothing is gained. */
static const Expr *compacted(const Expr *value, const Binding *old) {
    const size_t before = old && old->value ? old->value->size : 0;
    if (value->size <= MAX_UNTIDIED_SIZE || value->deferred || before == 0 ||
        FLINT_BIT_COUNT(value->size) == FLINT_BIT_COUNT(before) || !is_polynomial_tree(value))
        return value;
    const Expr *expanded = expanded_within_limits(value);
    return expanded && expanded->size < value->size ? expanded : value;
}

static Binding *value_binding(const Scope *scope, const Node *definition, bool local) {
    const char *name = definition->children[0]->text;
    check_new_name(scope, definition->children[0]);
    const Expr *value = evaluate(scope, definition->children[1]);
    scope_at(scope, definition->span);
    if (value->kind == EXPR_SEQUENCE)
        value = named_sequence(scope, definition->children[1], value->sequence, name);
    const Expr *key = sequence_linear(name, fibonacci_rule(), NULL, 0)->key;
    const bool open = value->kind == EXPR_SEQUENCE && value->sequence->key;
    if (!local && (expr_depends(value, expr_symbol(name)) ||
                   (!open && value->kind == EXPR_SEQUENCE && expr_depends(value, key))))
        fail_with_hint(FAULT_INVALID,
                       text_format("%s has no value yet, so it cannot be defined by itself", name),
                       text_format("give %s a value first, or write == for an equation", name));
    return binding_new(BINDING_VALUE, name, compacted(value, scope_find(scope, name)));
}

/* After a[0] = 0, a(n) = ... is surely meant as the rule, and would throw the seeds away. */
static void require_no_waiting_seeds(const Scope *scope, const Node *target) {
    const Binding *old = scope_find(scope, target->text);
    if (target->count == 1 && old && old->kind == BINDING_DRAFT && !old->library &&
        !draft_has_rule(old))
        fail_with_hint(FAULT_INVALID,
                       text_format("%s has terms, and its rule takes square brackets: %s[n] = ...",
                                   old->name, old->name),
                       text_format("`clear %s` frees the name for a function", old->name));
}

static Binding *function_binding(const Scope *scope, const Node *definition) {
    const Node *target = definition->children[0];
    require_no_waiting_seeds(scope, target);
    EACH (i, *target) {
        scope_at(scope, target->children[i]->span);
        require_changeable(scope, target->children[i]->text);
    }
    Binding *binding = binding_new(BINDING_FUNCTION, target->text, NULL);
    binding->definition = definition;
    binding->closure = scope->lexical;
    return binding;
}

Binding *binding_for(const Scope *scope, const Node *definition, bool local) {
    const Node *target = definition->children[0];
    if (restates_constant(scope, definition))
        return NULL;
    scope_at(scope, target->span);
    require_changeable(scope, name_in(target));
    if (target->kind == NODE_INDEX)
        return draft_extended(scope, definition, local);
    return target->kind == NODE_CALL ? function_binding(scope, definition)
                                     : value_binding(scope, definition, local);
}
