/* A draft's value is a list: the rule's step, or `false` while there is none, and then an
 * EXPR_DEFINE for each value given. */
#include "eval/draft.h"

#include <string.h>

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/layout.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "eval/expression.h"
#include "sums/define.h"

/* Fixing a sequence at a farther index would compute with its terms in full. */
enum { MAX_GIVEN_INDEX = 1000000 };

static Definition definition_in(const Binding *draft, const Expr *pieces) {
    Definition definition = {.name = draft->name, .firm = draft->firm};
    definition.step = pieces->parts[0]->kind == EXPR_TRUTH ? NULL : pieces->parts[0];
    for (size_t i = 1; i < pieces->count; i++)
        PUSH(definition.values, pieces->parts[i]);
    return definition;
}

bool draft_has_rule(const Binding *draft) {
    return draft->value->parts[0]->kind != EXPR_TRUTH;
}

/* What the name has so far. Its symbols stay as stored, to take their bindings when it is used. */
static Definition inherited(const Scope *scope, const char *name, bool local) {
    const Binding *old = scope_find(scope, name);
    Definition definition = {0};
    if (old && old->kind == BINDING_DRAFT)
        definition = definition_in(old, local ? scope_rebind(scope, old, old->value) : old->value);
    else if (old && old->kind == BINDING_VALUE && old->value->kind == EXPR_SEQUENCE)
        definition = definition_of((local ? scope_read(scope, name) : old->value)->sequence);
    else if (old && old->kind == BINDING_VALUE && old->value->kind == EXPR_LIST)
        fail_with_hint(FAULT_INVALID,
                       text_format("%s is a list, and a list cannot be changed", name),
                       text_format("`clear %s` frees the name for a sequence", name));
    const bool same_where = scope->dynamic && old && old->kind == BINDING_DRAFT &&
                            old != table_find(&scope->session->user, name) && !old->library;
    if (local && !same_where)
        definition.firm = 0;
    return definition;
}

const char *rule_name_in(const Scope *scope, const Node *index) {
    if (index->kind == NODE_NAME)
        return table_find(&scope->session->constants, index->text) ? NULL : index->text;
    for (size_t i = index->kind == NODE_INDEX; i < index->count; i++) {
        const char *name = rule_name_in(scope, index->children[i]);
        if (name)
            return name;
    }
    return NULL;
}

static const Expr *read_step(const Scope *scope, const Node *definition, const char *name,
                             const char *variable) {
    const Node *index = definition->children[0]->children[1];
    Scope inner = *scope;
    inner.lazy = true;
    scope_add_lexical(&inner, variable, rule_variable());
    const Form *place = form_of(arith_scalar(evaluate(&inner, index)));
    slong offset = 0;
    scope_at(scope, index->span);
    if (!form_get_si(form_sub(place, form_symbol(rule_variable())), &offset))
        fail_with_hint(
            FAULT_INVALID, text_format("a rule's index must be %s plus a constant", variable),
            text_format(
                "the name in the index is the rule's own, as in %s[n+2] = 2*%s[n+1] + %s[n]", name,
                name, name));
    scope_add_lexical(&inner, variable, arith_add(rule_variable(), expr_si(-offset)));
    scope_add_local(&inner, &inner.lexical, binding_new(BINDING_OWN_TERMS, name, NULL));
    return arith_scalar(evaluate(&inner, definition->children[1]));
}

/* Whether x has a term of the named sequence, or of one whose rule leads to it. */
static bool leads_to(const Scope *scope, const Expr *x, const char *name, const Visit *path) {
    EACH (i, *x)
        if (leads_to(scope, x->parts[i], name, path))
            return true;
    if (x->kind != EXPR_TERM)
        return false;
    if (path && strcmp(x->sequence->name, name) == 0)
        return true;
    const Visit visit = {.binding = scope_find(scope, x->sequence->name), .outer = path};
    while (path && path->binding != visit.binding)
        path = path->outer;
    return !path && visit.binding && visit.binding->kind == BINDING_DRAFT &&
           leads_to(scope, visit.binding->value->parts[0], name, &visit);
}

/* The earlier rule holds this sequence as it was, so the two would not be the pair that was meant.
 */
static void require_uncoupled(const Scope *scope, const Node *definition, const Expr *step,
                              const char *name) {
    scope_at(scope, definition->span);
    if (leads_to(scope, step, name, NULL))
        fail_with_hint(
            FAULT_INVALID,
            text_format("the rule of %s uses a sequence whose rule uses %s", name, name),
            "rules cannot be coupled; eliminate one sequence, for a rule of higher order");
}

static const Expr *read_value(const Scope *scope, const Node *definition) {
    const Node *index = definition->children[0]->children[1];
    const Expr *place = evaluate_integer(scope, index, "an index");
    slong small = 0;
    if (!expr_get_si(place, &small) || FLINT_ABS(small) > MAX_GIVEN_INDEX)
        fail(FAULT_LIMIT, "this index is too large to be given a value: the limit is %d",
             MAX_GIVEN_INDEX);
    return expr_pair(EXPR_DEFINE, place, arith_scalar(evaluate(scope, definition->children[1])));
}

/* The new value joins the firm ones, and replaces any at its index. */
static void give_value(Definition *definition, const Expr *value) {
    ExprList values = {0};
    size_t firm = 0;
    for (size_t i = 0; i <= definition->values.count; i++) {
        if (i == definition->firm) {
            PUSH(values, value);
            firm = values.count;
        }
        if (i < definition->values.count &&
            !expr_equal(definition->values.items[i]->parts[0], value->parts[0]))
            PUSH(values, definition->values.items[i]);
    }
    definition->values = values;
    definition->firm = firm;
}

Binding *draft_extended(const Scope *scope, const Node *definition, bool local) {
    const Node *target = definition->children[0];
    const char *name = target->children[0]->text;
    const char *variable = rule_name_in(scope, target->children[1]);
    Definition pieces = inherited(scope, name, local);
    if (variable) {
        pieces.step = read_step(scope, definition, name, variable);
        require_uncoupled(scope, definition, pieces.step, name);
    } else {
        give_value(&pieces, read_value(scope, definition));
    }
    ExprList list = {0};
    PUSH(list, pieces.step ? pieces.step : expr_truth(false));
    EACH (i, pieces.values)
        PUSH(list, pieces.values.items[i]);
    Binding *draft = binding_new(BINDING_DRAFT, name, expr_node(EXPR_LIST, list.count, list.items));
    draft->firm = pieces.firm;
    return draft;
}

static _Noreturn void fail_without_rule(const char *name) {
    fail_with_hint(FAULT_INVALID, text_format("the sequence %s has no rule yet", name),
                   text_format("give it one, such as %s[n] = %s[n-1] + %s[n-2]", name, name, name));
}

const Expr *draft_sequence(const Scope *scope, const Binding *draft, const Expr *pieces) {
    if (!draft_has_rule(draft))
        fail_without_rule(draft->name);
    if (!draft->cached || !expr_equal(draft->cached_from, pieces)) {
        const Definition definition = definition_in(draft, pieces);
        const Sequence *sequence = define_sequence(&scope->session->engine, &definition);
        if (draft->library && draft->statement)
            sequence = sequence_renamed(sequence, draft->name, true);
        binding_cache(draft, expr_sequence(sequence), pieces);
    }
    pool_hold(&draft->cached->object);
    return draft->cached;
}

/* A rule without earlier terms is a plain formula, good at any index. */
const Expr *draft_term(const Scope *scope, const Binding *draft, const Expr *index) {
    const Expr *pieces = scope_rebind(scope, draft, draft->value);
    if (rule_is_recursive(pieces->parts[0]))
        return arith_term(draft_sequence(scope, draft, pieces)->sequence, index);
    const Definition definition = definition_in(draft, pieces);
    index = arith_scalar(index);
    if (index->kind == EXPR_NUMBER)
        require_integer(&index->number, "an index");
    EACH (i, definition.values)
        if (expr_equal(definition.values.items[i]->parts[0], index))
            return definition.values.items[i]->parts[1];
    if (!definition.step && index->symbols && definition.values.count > 1)
        fail(FAULT_SYMBOLIC, "the sequence %s has no rule yet, so its index needs a value",
             draft->name);
    if (!definition.step)
        fail_without_rule(draft->name);
    const Expr *term = substitute_one(definition.step, rule_variable(), index);
    EACH (i, definition.values) {
        const Expr *const *given = definition.values.items[i]->parts;
        const Expr *test = arith_call(FUNCTION_EQUAL, 2, (const Expr *[]){index, given[0]});
        term = arith_call(FUNCTION_IF, 3, (const Expr *[]){test, given[1], term});
    }
    return term;
}

static const Expr *with_own_name(const Expr *x, const char *name) {
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        parts[i] = with_own_name(x->parts[i], name);
    if (x->kind == EXPR_APPLY && x->text[0] == '\0')
        return expr_named(EXPR_TERM, name, 1, parts);
    return expr_with_parts(x, parts);
}

const Expr *draft_definitions(const Binding *draft) {
    const Definition definition = definition_in(draft, draft->value);
    ExprList list = {0};
    EACH (i, definition.values) {
        const Expr *const *given = definition.values.items[i]->parts;
        PUSH(list, expr_pair(EXPR_DEFINE, rule_term(given[0]), given[1]));
    }
    if (definition.step)
        PUSH(list, expr_pair(EXPR_DEFINE, rule_term(rule_variable()), definition.step));
    return with_own_name(layout_expr(expr_node(EXPR_LIST, list.count, list.items)), draft->name);
}
