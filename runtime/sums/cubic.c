/* The cubic route: equations (3.1) to (3.4). With W(k) the product of the three terms, each says
 * that the sum up to n is, but for a constant, x^(n+1) over a denominator, times
 *     x^2*(x + u)*W(n) + (v*x - 1)*W(n+1) + x^2*W(n-1) - x*W(n+2). */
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

static const Form *denominator(const Identity *identity, const Form *x) {
    const Form *product = form_si(1);
    for (size_t i = 0; i < COUNT_OF(identity->linear); i++) {
        const Form *inner = form_add_si(form_mul_si(x, identity->square), identity->linear[i]);
        product = form_mul(product, form_add_si(form_mul(inner, x), 1));
    }
    return product;
}

/* The numerator at n = at - 1. */
static const Form *numerator(const Identity *identity, const Shape *shape, const Form *at) {
    const Form *x = shape->weight;
    const Form *square = form_mul(x, x);
    const Form *weights[] = {square, form_mul(square, form_add_si(x, identity->u)),
                             form_add_si(form_mul_si(x, identity->v), -1), form_neg(x)};
    const Form *sum = form_si(0);
    for (size_t i = 0; i < COUNT_OF(weights); i++)
        sum =
            form_add(sum, form_mul(weights[i], shape_terms(shape, form_add_si(at, (slong)i - 2))));
    return form_mul(form_power(x, at), sum);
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
    REMARK(record,
           "route: cubic, for three terms of the Fibonacci rule with the strides of section 3");
    NOTE(record, text_format("  identity: (%s), whose denominator is {}", identity->equation),
         layout_plain(below));
    closer_add_pole(closer, below);
    const Form *above =
        form_sub(numerator(identity, shape, stretch.end), numerator(identity, shape, stretch.low));
    return form_mul(shape->polynomial.items[0], form_div(above, below));
}
