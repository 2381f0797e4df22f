#include "eval/loops.h"

#include <string.h>

#include "algebra/arith.h"
#include "algebra/limits.h"
#include "eval/definition.h"
#include "eval/expression.h"
#include "sums/direct.h"
#include "sums/plan.h"

/* A longer list is worth a look at its last item first. */
enum { PROBED_LENGTH = 1000 };

static const char *argument_text(const Node *call, size_t position) {
    return span_excerpt(call->children[position]->span);
}

/* The call as it should have been, if it is written as in some other system. */
static const char *respelled(const Node *call) {
    const Node *const *arguments = call->children;
    if (call->count == 4 && arguments[1]->kind == NODE_NAME)
        return text_format("%s(%s=%s..%s, %s)", call->text, arguments[1]->text,
                           argument_text(call, 2), argument_text(call, 3), argument_text(call, 0));
    if (call->count == 4 && arguments[0]->kind == NODE_NAME)
        return text_format("%s(%s=%s..%s, %s)", call->text, arguments[0]->text,
                           argument_text(call, 1), argument_text(call, 2), argument_text(call, 3));
    if (call->count == 2 && arguments[1]->kind == NODE_DEFINE)
        return text_format("%s(%s, %s)", call->text, argument_text(call, 1),
                           argument_text(call, 0));
    return text_format("%s(k=0..n, F[k])", call->text);
}

void require_loop_syntax(const Scope *scope, const Node *call) {

    const bool several = strcmp(call->text, "table") == 0 || strcmp(call->text, "plot") == 0;
    const Node *const *arguments = call->children;
    if (call->count < 2 || arguments[0]->kind != NODE_DEFINE ||
        arguments[0]->children[1]->kind != NODE_RANGE || (call->count > 2 && !several))
        fail(FAULT_INVALID, "%s takes a range and then what to compute: write %s", call->text,
             respelled(call));
    scope_at(scope, arguments[0]->children[0]->span);
    require_changeable(scope, arguments[0]->children[0]->text);
}

static Sweep sweep_over(const Scope *scope, const Node *range) {
    const Expr *low = evaluate_integer(scope, range->children[0], "a bound");
    const Expr *high = evaluate_integer(scope, range->children[1], "a bound");
    const Expr *count = arith_add(arith_sub(high, low), expr_si(1));
    scope_at(scope, range->span);
    if (fmpz_cmp_si(expr_integer(count), MAX_LIST_LENGTH) > 0)
        fail_with_hint(FAULT_LIMIT,
                       text_format("too long: %s items are past the limit of %d for a list",
                                   number_brief(&count->number), MAX_LIST_LENGTH),
                       "a single term, or a sum over the range, needs no list");
    return (Sweep){NULL, low,
                   number_sign(&count->number) > 0 ? fmpz_get_ui(expr_integer(count)) : 0};
}

Sweep sweep_of(const Scope *scope, const Node *call) {
    require_loop_syntax(scope, call);
    Sweep sweep = sweep_over(scope, call->children[0]->children[1]);
    sweep.variable = call->children[0]->children[0]->text;
    return sweep;
}

static const Expr *sweep_value(Sweep sweep, size_t position) {
    return arith_add(sweep.low, expr_si((slong)position));
}

Scope sweep_scope(const Scope *scope, Sweep sweep, size_t position) {
    Scope inner = *scope;
    scope_add_lexical(&inner, sweep.variable, sweep_value(sweep, position));
    return inner;
}

void require_list_item(const Scope *scope, const Node *node, const Expr *item) {
    scope_at(scope, node->span);
    if (item->kind == EXPR_SEQUENCE || item->kind == EXPR_INFINITY)
        (void)arith_scalar(item);
}

/* Of list(...), whose node is the body, or of a slice, whose node is the sequence. */
static const Expr *item_at(const Scope *scope, Sweep sweep, const Node *node, size_t position) {
    const PoolMark mark = pool_mark();
    const Expr *item = NULL;
    if (sweep.variable) {
        const Scope inner = sweep_scope(scope, sweep, position);
        item = evaluate(&inner, node);
        require_list_item(scope, node, item);
    } else {
        item = scope_finish(scope, evaluate_term(scope, node, sweep_value(sweep, position)));
    }
    KEEP(mark, item);
    return item;
}

static double bits_in(const Expr *x) {
    double bits = x->kind == EXPR_NUMBER ? number_bits(&x->number) : 0;
    EACH (i, *x)
        bits += bits_in(x->parts[i]);
    return bits;
}

static double items_in(const Expr *x) {
    double items = 1;
    for (size_t i = 0; x->kind == EXPR_LIST && i < x->count; i++)
        items += items_in(x->parts[i]);
    return items;
}

/* The limits on digits and on length hold for a list as a whole. */
static const Expr *collect(const Scope *scope, Sweep sweep, const Node *node) {
    const Expr **items = SCRATCH(const Expr *, sweep.count);
    double bits = 0;
    double length = 0;
    const Pass pass = pass_begin(&scope->session->engine, sweep.count);
    if (sweep.count > PROBED_LENGTH) {
        items[sweep.count - 1] = item_at(scope, sweep, node, sweep.count - 1);
        require_list_bits(bits_in(items[sweep.count - 1]) * (double)sweep.count / 3);
    }
    for (size_t i = 0; i < sweep.count; i++) {
        items[i] = items[i] ? items[i] : item_at(scope, sweep, node, i);
        bits += bits_in(items[i]);
        length += items_in(items[i]);
        require_list_bits(bits - length);
        if (length > MAX_LIST_LENGTH)
            fail(FAULT_LIMIT, "too long: these lists together are past the limit of %d items",
                 MAX_LIST_LENGTH);
        pass_advance(&pass, i);
    }
    pass_end(&pass);
    return expr_node(EXPR_LIST, sweep.count, items);
}

const Expr *evaluate_list(const Scope *scope, const Node *call) {
    const Sweep sweep = sweep_of(scope, call);
    return collect(scope, sweep, call->children[1]);
}

const Expr *evaluate_slice(const Scope *scope, const Node *node) {
    const Sweep sweep = sweep_over(scope, node->children[1]);
    scope_at(scope, node->span);
    return collect(scope, sweep, node->children[0]);
}

/* For a body that makes sense only once its variable has a value, such as a list's item. */
static const Expr *run_on_tree(const Scope *scope, const Node *call, const Expr *loop) {
    enum { BATCH = 256 };
    Engine *engine = &scope->session->engine;
    scope_at(scope, call->span);
    if (loop->kind == EXPR_SUM && engine->method == METHOD_CLOSED)
        fail_no_closed_form(loop);
    const Sweep sweep = {loop->parts[LOOP_VARIABLE]->text, loop->parts[LOOP_LOW],
                         require_loop(loop_length(loop))};
    record_route(&engine->record, ROUTE_DIRECT);
    REMARK(&engine->record, text_format("route: direct, term by term, since %s is no formula in %s",
                                        argument_text(call, 1), sweep.variable));
    const Pass pass = pass_begin(engine, sweep.count);
    const PoolMark mark = pool_mark();
    const Expr *total = expr_si(loop->kind == EXPR_PRODUCT);
    for (size_t done = 0; done < sweep.count;) {
        ExprList terms = {0};
        PUSH(terms, total);
        for (size_t i = 0; i < BATCH && done < sweep.count; i++) {
            const Expr *term = item_at(scope, sweep, call->children[1], done++);
            PUSH(terms, term);
        }
        total = loop->kind == EXPR_SUM ? arith_sum(terms) : arith_product(terms);
        KEEP(mark, total);
        pass_advance(&pass, done);
    }
    pass_end(&pass);
    return total;
}

static const Expr *upper_bound(const Scope *scope, const Node *node) {
    const Expr *bound = arith_plain(evaluate_now(scope, node));
    if (bound->kind == EXPR_NUMBER)
        require_integer(&bound->number, "a bound");
    return bound->kind == EXPR_INFINITY ? bound : arith_scalar(bound);
}

/* The body is evaluated once, with the variable as a symbol. That resolves its names and computes
 * its constants, and leaves a formula for the planner. */
const Expr *evaluate_loop(const Scope *scope, const Node *call, ExprKind kind) {
    require_loop_syntax(scope, call);
    const Node *range = call->children[0]->children[1];
    const Expr *parts[LOOP_PARTS] = {expr_fresh(call->children[0]->children[0]->text)};
    parts[LOOP_LOW] = arith_scalar(upper_bound(scope, range->children[0]));
    parts[LOOP_HIGH] = upper_bound(scope, range->children[1]);
    parts[LOOP_BODY] = parts[LOOP_VARIABLE];
    scope_at(scope, range->span);
    const Expr *bare = arith_loop(kind, METHOD_AUTO, parts);
    if (!expr_is_loop(bare))
        return bare;
    Scope inner = *scope;
    scope_add_lexical(&inner, call->children[0]->children[0]->text, parts[LOOP_VARIABLE]);
    if (bare->symbols) {
        inner.undecided++; /* the range may be empty */
        parts[LOOP_BODY] = evaluate_perhaps(&inner, call->children[1]);
    } else if (parts[LOOP_HIGH]->kind == EXPR_INFINITY) {
        parts[LOOP_BODY] = evaluate(&inner, call->children[1]);
    } else {
        parts[LOOP_BODY] = evaluate_unless(&inner, call->children[1], FAULT_SYMBOLIC);
    }
    if (!parts[LOOP_BODY])
        return run_on_tree(scope, call, bare);
    scope_at(scope, call->children[1]->span);
    return arith_loop(kind, METHOD_AUTO, parts);
}
