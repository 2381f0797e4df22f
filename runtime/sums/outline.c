/* The Q2 formula as the paper prints it, with D1, D2, P2 and Q2 as named helpers. With symbolic
 * strides, that is far shorter than the same formula multiplied out. */
#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/layout.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "sums/routes.h"

typedef struct {
    Closer *closer;
    StrandList factors;
    const Form *x, *b, *d;
    const Expr *v, *w, *s, *j; /* the helpers' own variables */
    const Expr *deltas[2];
    const char *p_name, *q_name;
} Outline;

static const char *unused_name(Closer *closer, const char *wish, bool reserve) {
    const char *name = wish;
    for (int n = 2; symbols_contain(closer->names, expr_symbol(name)); n++)
        name = text_format("%s_%d", wish, n);
    if (reserve)
        closer->names = symbols_union(closer->names, expr_symbol(name)->symbols);
    return name;
}

static const Expr *over_delta(const Outline *outline, slong top, size_t which) {
    return arith_div(expr_si(top), arith_power(outline->deltas[which], outline->v));
}

static const Expr *p_at(const Outline *outline, const Expr *move) {
    const Expr *arguments[] = {outline->v, outline->w, move};
    return expr_named(EXPR_APPLY, outline->p_name, move ? 3 : 2, arguments);
}

static void define(const Outline *outline, const Expr *name, const Expr *value) {
    PUSH(outline->closer->helpers, expr_pair(EXPR_DEFINE, name, value));
}

/* Equation (1.3). The third argument moves both offsets, for the P2- and P2+ of (1.4). */
static void define_p(const Outline *outline, const Expr *move) {
    const Expr *j = outline->j;
    const Expr *back = arith_sub(outline->w, j);
    const Form *parity = form_add_si(form_add(outline->b, outline->d), 1);
    const Form *sign = form_sign(parity);
    ExprList factors = {0};
    PUSH(factors, expr_call(FUNCTION_BINOMIAL, 2, (const Expr *[]){outline->v, j}));
    if (!form_is_si(sign, 1))
        PUSH(factors, arith_power(expr_si(-1),
                                  form_is_si(sign, -1) ? j : arith_mul(layout_index(parity), j)));
    if (!form_is_si(outline->x, 1))
        PUSH(factors, arith_power(layout_plain(outline->x), j));
    EACH (i, outline->factors) {
        const Strand *factor = &outline->factors.items[i];
        const Form *offset = move ? form_add(factor->offset, form_symbol(move)) : factor->offset;
        const Expr *steps = arith_mul(layout_index(factor->stride), back);
        PUSH(factors,
             expr_term(factor->sequence, form_is_zero(offset)
                                             ? steps
                                             : expr_pair(EXPR_ADD, layout_index(offset), steps)));
    }
    define(outline, p_at(outline, move),
           expr_loop(EXPR_SUM, METHOD_AUTO,
                     (const Expr *[]){j, expr_si(0), outline->v, arith_product(factors)}));
}

/* Equation (1.4). */
static const Expr *general_q(const Outline *outline) {
    define_p(outline, outline->s);
    const Expr *middle = arith_mul(arith_add(over_delta(outline, 2, 0), over_delta(outline, 3, 1)),
                                   p_at(outline, expr_si(0)));
    const Expr *around =
        arith_mul(arith_add(over_delta(outline, 1, 0), over_delta(outline, -1, 1)),
                  arith_add(p_at(outline, expr_si(-1)), p_at(outline, expr_si(1))));
    return arith_div(arith_add(middle, around), expr_si(5));
}

static const Form *product_at(const Outline *outline, slong move) {
    const Form *product = form_si(1);
    EACH (i, outline->factors) {
        const Strand *factor = &outline->factors.items[i];
        product =
            form_mul(product, convert_term(factor->sequence, form_add_si(factor->offset, move)));
    }
    return product;
}

/* Equation (2.4) for d = b, where the second half is geometric, and (2.8) for d = -b. */
static const Expr *special_q(const Outline *outline, bool same) {
    define_p(outline, NULL);
    const Form *around = form_add(product_at(outline, -1), product_at(outline, 1));
    const Form *constant = form_add(form_mul_si(product_at(outline, 0), same ? 3 : 2),
                                    same ? form_neg(around) : around);
    const Form *root = same ? form_mul(form_sign(outline->b), outline->x) : outline->x;
    const Layout rising = {.weights = form_symbols(outline->x)};
    ExprList factors = {0};
    PUSH(factors, arith_add(over_delta(outline, 1, same), over_delta(outline, -1, !same)));
    if (same)
        PUSH(factors, layout_plain(form_sign(form_mul(outline->b, form_symbol(outline->w)))));
    PUSH(factors, arith_power(layout_form(form_sub(form_si(1), root), rising), outline->v));
    PUSH(factors, layout_plain(constant));
    const Expr *plain = arith_mul(p_at(outline, NULL), over_delta(outline, 1, !same));
    return form_is_zero(constant) ? plain
                                  : arith_add(plain, arith_div(arith_product(factors), expr_si(5)));
}

/* 1 - trace*x + sign*x^2, in that order. */
static const Expr *delta_formula(const Outline *outline, const Delta *delta, bool square) {
    const Layout rising = {.weights = form_symbols(outline->x)};
    if (square) {
        const Form *root = form_mul(form_div_si(delta->trace, 2), outline->x);
        return arith_power(layout_form(form_sub(form_si(1), root), rising), expr_si(2));
    }
    if (!form_symbols(outline->x))
        return layout_plain(delta->delta);
    const Expr *x = layout_plain(outline->x);
    const Expr *terms[] = {expr_si(1), arith_mul(layout_plain(form_neg(delta->trace)), x),
                           arith_mul(layout_plain(delta->sign), arith_power(x, expr_si(2)))};
    return expr_node(EXPR_ADD, COUNT_OF(terms), terms);
}

static void define_helpers(Outline *outline, const Delta deltas[2]) {
    Closer *closer = outline->closer;
    const bool single = outline->factors.count == 1;
    const bool same = form_equal(outline->b, outline->d);
    const bool opposite = form_equal(outline->b, form_neg(outline->d));
    for (size_t i = 0; i < outline->factors.count; i++) {
        const char *name = unused_name(closer, single ? "D" : text_format("D%zu", i + 1), true);
        outline->deltas[i] = expr_symbol(name);
        define(outline, outline->deltas[i],
               delta_formula(outline, &deltas[i], i ? same : opposite));
        PUSH(closer->conditions, expr_test(FUNCTION_UNEQUAL, outline->deltas[i], expr_si(0)));
    }
    outline->p_name = unused_name(closer, single ? "P" : "P2", true);
    outline->q_name = unused_name(closer, single ? "Q" : "Q2", true);
    const Expr *q = NULL;
    if (single) {
        define_p(outline, NULL);
        q = arith_mul(p_at(outline, NULL), over_delta(outline, 1, 0));
    } else {
        q = same || opposite ? special_q(outline, same) : general_q(outline);
    }
    define(outline,
           expr_named(EXPR_APPLY, outline->q_name, 2, (const Expr *[]){outline->v, outline->w}), q);
}

static const Form *tail(const Outline *outline, Poly p, const Form *at) {
    FormList terms = {0};
    for (slong j = 0; p.count > 0; j++, p = poly_difference(p)) {
        const Form *place = form_add_si(at, j);
        const Expr *arguments[] = {expr_si(j + 1), layout_index(place)};
        const Form *q = form_opaque(expr_named(EXPR_APPLY, outline->q_name, 2, arguments));
        PUSH(terms, form_mul(form_mul(poly_at(p, at), form_power(outline->x, place)), q));
    }
    return form_sum(terms);
}

/* A single term needs no helper, unless it is one of the many that (4.9) has made of a product. */
static bool is_plain(Poly p) {
    bool seeds = false;
    EACH (i, *p.items[0])
        seeds = seeds ||
                (p.items[0]->atoms[i]->kind == ATOM_TERM && p.items[0]->atoms[i]->sequence->key &&
                 form_is_integer(p.items[0]->atoms[i]->first));
    return poly_degree(p) == 0 && !seeds;
}

const Form *q2_outline(Closer *closer, const Shape *shape, Stretch stretch) {
    Outline outline = {
        .closer = closer, .factors = shape_fibonacci_factors(shape, 2), .x = shape->weight};
    const size_t count = outline.factors.count;
    if (closer->purpose != PURPOSE_DISPLAY || closer->frame || shape_has_fixed_strides(shape) ||
        count == 0 || (count == 1 && is_plain(shape->polynomial)))
        return NULL;
    Delta deltas[2];
    q2_deltas(deltas, outline.factors, outline.x);
    if (form_vanishes(deltas[0].delta) || form_vanishes(deltas[1].delta))
        return NULL;
    outline.b = outline.factors.items[0].stride;
    outline.d = count > 1 ? outline.factors.items[1].stride : form_si(0);
    outline.v = expr_symbol(unused_name(closer, "v", false));
    outline.w = expr_symbol(unused_name(closer, "w", false));
    outline.s = expr_symbol(unused_name(closer, "s", false));
    outline.j = expr_symbol(unused_name(closer, "j", false));
    define_helpers(&outline, deltas);
    const Form *from_low = tail(&outline, shape->polynomial, stretch.low);
    return stretch.end ? form_sub(from_low, tail(&outline, shape->polynomial, stretch.end))
                       : from_low;
}
