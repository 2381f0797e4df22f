/* The cubic route: equations (3.1) to (3.4). With W(k) the product of the three terms, each says
 * that the sum up to n is, but for a constant, x^(n+1) over a denominator, times
 *     x^2*(x + u)*W(n) + (v*x - 1)*W(n+1) + x^2*W(n-1) - x*W(n+2). */
#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/layout.h"
#include "sums/routes.h"

typedef struct {
    const char *equation;
    slong stride, falling; /* the size of all three strides, and how many are negative */
    slong u, v;
    slong linear[2], square; /* the denominator has the factors 1 + linear*x + square*x^2 */
} Identity;

static const Identity identities[] = {
    {"3.1", 1, 0, 3, 3, {1, -4}, -1},
    {"3.2", 1, 1, -3, -3, {-1, 4}, -1},
    {"3.3", 1, 2, 3, 3, {1, -4}, -1},
    {"3.4", 2, 0, -21, 21, {-3, -18}, 1},
};

static bool matches(const Identity *identity, StrandList factors) {
    slong rising = 0;
    slong falling = 0;
    EACH (i, factors) {
        rising += form_is_si(factors.items[i].stride, identity->stride);
        falling += form_is_si(factors.items[i].stride, -identity->stride);
    }
    return falling == identity->falling && rising + falling == 3;
}

static const Form *denominator_factor(const Identity *identity, size_t which, const Form *x) {
    const Form *inner = form_add_si(form_mul_si(x, identity->square), identity->linear[which]);
    return form_add_si(form_mul(inner, x), 1);
}

static const Form *denominator(const Identity *identity, const Form *x) {
    return form_mul(denominator_factor(identity, 0, x), denominator_factor(identity, 1, x));
}

/* The weights of W(n-1), W(n), W(n+1) and W(n+2). */
static Poly weights_of(const Identity *identity, const Form *x) {
    const Form *square = form_mul(x, x);
    const Form *weights[] = {square, form_mul(square, form_add_si(x, identity->u)),
                             form_add_si(form_mul_si(x, identity->v), -1), form_neg(x)};
    return poly_of(COUNT_OF(weights), weights);
}

/* The numerator at n = at - 1. */
static const Form *numerator(const Identity *identity, const Shape *shape, const Form *at) {
    const Poly weights = weights_of(identity, shape->weight);
    const Form *sum = form_si(0);
    EACH (i, weights)
        sum = form_add(
            sum, form_mul(weights.items[i], shape_terms(shape, form_add_si(at, (slong)i - 2))));
    return form_mul(form_power(shape->weight, at), sum);
}

static const Expr *named_at(const char *name, const Form *at) {
    return expr_named(EXPR_APPLY, name, 1, (const Expr *[]){layout_index(at)});
}

static void note_identity(Record *record, const Identity *identity, const Shape *shape,
                          Stretch stretch) {
    const Form *x = form_symbol(expr_symbol("x"));
    const Form *m = form_symbol(expr_symbol("m"));
    const Poly weights = weights_of(identity, x);
    ExprList terms = {0};
    EACH (i, weights)
        PUSH(terms, layout_times(weights.items[i], named_at("W", form_add_si(m, (slong)i - 1))));
    const Form *last = form_add_si(stretch.end, -1);
    const Form *before = form_add_si(stretch.low, -1);
    REMARK(record, "route: cubic, for three Fibonacci-rule terms with the strides of section 3");
    NOTE(record,
         text_format(
             "  identity: (%s) of Kronenburg's paper: with W(k) the product, the sum is {}, where",
             identity->equation),
         arith_div(arith_sub(named_at("N", last), named_at("N", before)), expr_symbol("D")));
    NOTE(record, "  {} = {}", named_at("N", m),
         arith_mul(layout_plain(form_power(x, form_add_si(m, 1))), arith_sum(terms)));
    NOTE(record, "  {} = {}, which here is {}", expr_symbol("D"),
         layout_form(denominator(identity, x),
                     (Layout){.arrangement = LAYOUT_FACTORED, .weights = form_symbols(x)}),
         layout_plain(denominator(identity, shape->weight)));
    note_value(record, "", named_at("N", before), numerator(identity, shape, stretch.low));
    note_value(record, "", named_at("N", last), numerator(identity, shape, stretch.end));
}

const Form *route_cubic(Closer *closer, const Shape *shape, Stretch stretch) {
    const StrandList factors = shape_fibonacci_factors(shape, 3);
    const Identity *identity = NULL;
    for (size_t i = 0; i < COUNT_OF(identities); i++)
        if (matches(&identities[i], factors))
            identity = &identities[i];
    if (!identity || poly_degree(shape->polynomial) > 0)
        return NULL;
    const Form *below = denominator(identity, shape->weight);
    if (form_vanishes(below))
        return NULL;
    Record *record = &closer->engine->record;
    record_route(record, ROUTE_CUBIC);
    if (record->wanted)
        note_identity(record, identity, shape, stretch);
    closer_add_pole(closer, below);
    const Form *above =
        form_sub(numerator(identity, shape, stretch.end), numerator(identity, shape, stretch.low));
    return form_mul(shape->polynomial.items[0], form_div(above, below));
}
