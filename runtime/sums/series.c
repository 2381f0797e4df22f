/* The series route: section 9. The bound (9.1) is only sufficient, so convergence is decided from
 * the shortest rule of the terms, whose roots are those that really occur. */
#include <assert.h>

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/context.h"

#include "algebra/evaluate.h"
#include "algebra/layout.h"
#include "algebra/monomial.h"
#include "algebra/sequence.h"
#include "sums/annihilator.h"
#include "sums/radius.h"
#include "sums/routes.h"

/* Takes out the shapes whose weights are number multiples of the last one's. */
static ShapeList take_group(ShapeList *shapes) {
    const Form *weight = shapes->items[shapes->count - 1].weight;
    ShapeList group = {0};
    for (size_t i = shapes->count; i-- > 0;)
        if (!form_symbols(form_div(shapes->items[i].weight, weight))) {
            PUSH(group, shapes->items[i]);
            shapes->items[i] = shapes->items[--shapes->count];
        }
    return group;
}

static Poly with_numbers(Poly p) {
    const Poly copy = poly_of(p.count, p.items);
    EACH (i, copy)
        if (!form_symbols(copy.items[i]))
            copy.items[i] = form_resolve_far(copy.items[i]);
    return copy;
}

static const Expr *absolute(const Form *x) {
    const Expr *size = layout_plain(x);
    return arith_call(FUNCTION_ABS, 1,
                      (const Expr *[]){expr_is_negative(size) ? layout_plain(form_neg(x)) : size});
}

/* The bound (9.1), for any number of factors. */
static const Expr *fibonacci_condition(const Shape *shape) {
    ExprList sizes = {0};
    EACH (i, shape->strands) {
        const Strand *strand = &shape->strands.items[i];
        PUSH(sizes, arith_mul(expr_si(-strand->power), absolute(strand->stride)));
    }
    return expr_test(FUNCTION_LESS, absolute(shape->weight),
                     expr_pair(EXPR_POWER, form_expr(form_phi()), arith_sum(sizes)));
}

static void add_condition(Closer *closer, const Expr *condition) {
    EACH (i, closer->conditions)
        if (expr_equal(closer->conditions.items[i], condition))
            return;
    NOTE(&closer->engine->record, "  it converges for {}", condition);
    PUSH(closer->conditions, condition);
}

/* That the roots are inside the unit circle: exactly so up to order 2, and sufficient beyond. */
static void add_root_conditions(Closer *closer, Poly rule) {
    ExprList sizes = {0};
    for (size_t i = 0; i < (poly_degree(rule) == 2 ? 1 : poly_degree(rule)); i++)
        PUSH(sizes, absolute(rule.items[i]));
    add_condition(closer, expr_test(FUNCTION_LESS, arith_sum(sizes), expr_si(1)));
    if (poly_degree(rule) == 2)
        add_condition(closer, expr_test(FUNCTION_LESS, absolute(rule.items[1]),
                                        layout_plain(form_add_si(rule.items[0], 1))));
}

static bool has_only_fibonacci_rules(ShapeList shapes) {
    EACH (i, shapes)
        EACH (s, shapes.items[i].strands)
            if (!sequence_has_fibonacci_rule(shapes.items[i].strands.items[s].sequence))
                return false;
    return true;
}

/* For some values of its symbols, the group may be zero, or cancel against another part. */
static bool may_vanish(ShapeList group, Poly rule, bool alone) {
    const FormList terms = shapes_window(group, form_si(0), poly_degree(rule));
    EACH (i, terms)
        if (form_symbols(terms.items[i]))
            return true;
    return !alone;
}

/* False if a proof cannot take the series as divergent: sum(k=0..inf, x*2^k) is 0 at x = 0. */
static bool require_convergence(Closer *closer, ShapeList group, Poly rule, const Form *weight,
                                bool alone) {
    if (!poly_is_numeric(rule) && has_only_fibonacci_rules(group)) {
        EACH (i, group)
            add_condition(closer, fibonacci_condition(&group.items[i]));
    } else if (!poly_is_numeric(rule)) {
        add_root_conditions(closer, poly_scale_roots(poly_squarefree(rule), weight));
    } else if (form_symbols(weight)) {
        add_condition(closer, expr_test(FUNCTION_LESS, absolute(weight), rule_radius(rule)));
    } else if (rule_decays(rule, weight)) {
        NOTE(&closer->engine->record, "  it converges, since the weight {} is inside the radius {}",
             layout_plain(weight), rule_radius(rule));
    } else if (closer->purpose == PURPOSE_PROOF && may_vanish(group, rule, alone)) {
        return false;
    } else {
        fail(FAULT_UNDEFINED,
             "the series diverges: its weight is %s, and its radius of convergence is %s",
             number_brief(form_value(weight)), rule_radius_text(rule));
    }
    return true;
}

static const Form *sum_group(Closer *closer, ShapeList group, const Form *low, bool alone) {
    Record *record = &closer->engine->record;
    assert(group.count > 0);
    const Form *weight = group.items[0].weight;
    ShapeList bare = {0};
    EACH (i, group) {
        Shape shape = group.items[i];
        shape.weight = form_resolve_far(form_div(shape.weight, weight));
        PUSH(bare, shape);
    }
    if (!form_symbols(weight))
        weight = form_resolve_far(weight);
    const Poly bare_rule = with_numbers(shapes_minimal_rule(bare));
    if (poly_degree(bare_rule) == 0) {
        REMARK(record, "  every term is zero");
        return form_si(0);
    }
    NOTE(record, "  without the weight, the shortest rule of the terms has the polynomial {}",
         rule_formula(bare_rule));
    if (!require_convergence(closer, group, bare_rule, weight, alone))
        return NULL;
    REMARK(record, "  so the first terms give the generating function, as in section 9");
    const Poly rule = poly_scale_roots(bare_rule, weight);
    const Poly above = rule_numerator(rule, shapes_window(group, low, poly_degree(rule)));
    return form_div(poly_at(above, form_si(1)), poly_at(rule, form_si(1)));
}

/* Inside its radius a series has no poles to add to the closer's. A binomial ends by itself. */
const Form *route_series(Closer *closer, ShapeList shapes, const Form *low) {
    Record *record = &closer->engine->record;
    for (size_t i = 0; record->wanted && i < shapes.count; i++)
        record_step(record, shape_sentence(&shapes.items[i]));
    record_route(record, ROUTE_SERIES);
    REMARK(record, "route: series, since the range has no end");
    const Form *sum = form_si(0);
    ShapeList rest = {0};
    EACH (i, shapes) {
        const Shape *shape = &shapes.items[i];
        if (shape->binomial) {
            const Form *finite =
                route_binomial(closer, shape, (Stretch){shape->variable, low, NULL});
            if (!finite)
                return NULL;
            sum = form_add(sum, finite);
            continue;
        }
        /* With symbols in the strides no root can drop out, and Q2 is the shortest way. */
        const Form *part = shape_has_fixed_strides(shape)
                               ? NULL
                               : route_q2(closer, shape, (Stretch){shape->variable, low, NULL});
        if (part) {
            add_condition(closer, fibonacci_condition(shape));
            sum = form_add(sum, part);
        } else {
            PUSH(rest, *shape);
        }
    }
    while (sum && rest.count > 0) {
        const ShapeList group = take_group(&rest);
        const Form *part = sum_group(closer, group, low, group.count == shapes.count);
        sum = part ? form_add(sum, part) : NULL;
    }
    return sum;
}
