/* The binomial route: sections 8, 13 and 14, for any weight, polynomial and product.
 *
 * If the shift acts on w as s does, the sum of binomial(N, j)*w(j) is z^N applied to w, where
 * z = 1 + s. A factor binomial(j, i) turns that into binomial(N, i)*s^i*z^(N-i). Along a diagonal
 * of Pascal's triangle, binomial(N - a*k, b*k), the sums likewise obey w's rule with
 * (z - 1)^b*z^a in the place of s. */
#include "algebra/atoms.h"
#include "algebra/context.h"
#include "algebra/layout.h"
#include "algebra/limits.h"
#include "algebra/parts.h"
#include "sums/annihilator.h"
#include "sums/collapse.h"
#include "sums/piecewise.h"
#include "sums/routes.h"

enum {
    /* Terms that the range leaves out of the whole row, and that are subtracted one by one. */
    MAX_MISSING = 64,
    /* Of either argument of the binomial. The rule's order is multiplied by it. */
    MAX_STEP = 16,
};

/* With i = k - origin, the binomial is binomial(top - fall*i, step*i + rest), 0 <= rest < step. */
typedef struct {
    Closer *closer;
    const Shape *shape;
    const Form *top, *origin;
    slong fall, step, rest;
} Row;

static bool read_line(const Row *row, const Form *x, slong *slope, const Form **offset) {
    const Form *factor = NULL;
    return form_affine(x, row->shape->variable, &factor, offset) && form_get_si(factor, slope) &&
           FLINT_ABS(*slope) <= MAX_STEP && closer_is_integral(row->closer, *offset);
}

static bool is_natural(const Row *row, const Form *x) {
    return closer_require(row->closer, x) == ANSWER_YES;
}

/* Below its row 0 the triangle is not zero, and not symmetric, so the range must stay above. */
static bool read_row(Row *row, Stretch stretch) {
    const Form *offset = NULL;
    slong rise = 0;
    if (!read_line(row, row->shape->binomial->first, &rise, &row->top) ||
        !read_line(row, row->shape->binomial->second, &row->step, &offset) ||
        (rise < 0 && !stretch.end))
        return false;
    const Form *lowest = rise < 0 ? form_add_si(stretch.end, -1) : stretch.low;
    if ((rise <= 0 || row->step < 0) &&
        !is_natural(row, form_add(row->top, form_mul_si(lowest, rise))))
        return false;
    if (row->step < 0) {
        row->step = rise - row->step;
        offset = form_sub(row->top, offset);
    }
    row->fall = -rise;
    if (row->step <= 0 || row->step + row->fall <= 0)
        return false;
    row->origin = form_neg(closer_floor(row->closer, form_div_si(offset, row->step)));
    row->top = form_add(row->top, form_mul_si(row->origin, rise));
    return form_get_si(form_add(offset, form_mul_si(row->origin, row->step)), &row->rest) &&
           is_natural(row, row->top);
}

static const Form *top_at(const Row *row, const Form *k) {
    return form_sub(row->top, form_mul_si(form_sub(k, row->origin), row->fall));
}

static const Form *bottom_at(const Row *row, const Form *k) {
    return form_add_si(form_mul_si(form_sub(k, row->origin), row->step), row->rest);
}

static const Form *term_at(const Row *row, const Form *k) {
    return form_mul(poly_at(row->shape->polynomial, k), shape_weighted(row->shape, k));
}

/* The sum of the terms from `first` on, going down or up, as far as the binomial is not zero. */
static const Form *missing(const Row *row, const Form *first, slong direction) {
    Closer *closer = row->closer;
    const Form *gap =
        direction < 0 ? bottom_at(row, first) : form_sub(top_at(row, first), bottom_at(row, first));
    const slong stride = row->step + (direction < 0 ? 0 : row->fall);
    const Range range = domain_range(closer_domain(closer), gap);
    slong most = -1;
    if (!range.empty && !(range.high && fmpz_sgn(range.high) < 0) &&
        !(range.low && range.high && integer_get_si(range.high, &most) &&
          most / stride < MAX_MISSING))
        return is_natural(row, fact_negated(gap)) ? form_si(0) : NULL;
    FormList terms = {0};
    for (slong i = 0; i * stride <= most; i++) {
        const Form *k = form_add_si(first, direction * i);
        if (!is_natural(row, top_at(row, k)))
            return NULL;
        PUSH(terms,
             form_mul(term_at(row, k), closer_binomial(closer, top_at(row, k), bottom_at(row, k))));
    }
    if (terms.count > 0)
        REMARK(&closer->engine->record,
               text_format("  the range leaves out %zu of its terms, which are subtracted",
                           terms.count));
    return form_sum(terms);
}

/* The polynomial as one in j. */
static FormList forward_differences(const Row *row) {
    Poly p = poly_shift(row->shape->polynomial,
                        form_sub(row->origin, form_div_si(form_si(row->rest), row->step)));
    const Form *scale = form_si(1);
    p = poly_of(p.count, p.items);
    EACH (i, p) {
        p.items[i] = form_mul(p.items[i], scale);
        scale = form_div_si(scale, row->step);
    }
    FormList differences = {0};
    for (; p.count > 0; p = poly_difference(p))
        PUSH(differences, p.items[0]);
    return differences;
}

/* The rule of the sums in N, from that of the terms in k. */
static Poly rule_of_sums(const Row *row, Poly terms) {
    const size_t order = poly_degree(terms);
    if (order * (size_t)(row->step + FLINT_MAX(row->fall, 0)) > MAX_RULE_ORDER)
        fail(FAULT_LIMIT, "this sum's rule is too long: the limit is order %d", MAX_RULE_ORDER);
    const Poly above = poly_mul(poly_pow(poly_linear(form_si(1)), (size_t)row->step),
                                poly_monomial((size_t)FLINT_MAX(row->fall, 0)));
    Poly rule = {0};
    for (size_t i = order + 1; i-- > 0;) {
        const Poly below = poly_monomial((order - i) * (size_t)FLINT_MAX(-row->fall, 0));
        rule = poly_add(poly_mul(rule, above), poly_scale(below, terms.items[i]));
    }
    return rule;
}

/* The sums for N = 0, 1, ..., term by term. */
static FormList first_sums(const Row *row, FormList terms, size_t count) {
    FormList sums = {0};
    for (slong n = 0; n < (slong)count; n++) {
        FormList parts = {0};
        for (slong i = 0; i * (row->step + row->fall) + row->rest <= n; i++) {
            const Form *choose = closer_binomial(row->closer, form_si(n - row->fall * i),
                                                 form_si(row->step * i + row->rest));
            PUSH(parts, form_mul(choose, terms.items[i]));
        }
        PUSH(sums, form_sum(parts));
    }
    return sums;
}

/* Along a row the polynomial is applied afterwards; along a diagonal it lengthens the rule. */
static const Form *whole_row(const Row *row) {
    Run run = {row->closer, row->shape, row->top, {0}};
    Shape shape = *row->shape;
    if (row->fall == 0) {
        run.differences = forward_differences(row);
        shape.polynomial = poly_monomial(0);
    } else {
        PUSH(run.differences, form_si(1));
    }
    const Form *collapsed =
        row->fall == 0 && row->step == 1 ? collapsed_row(&run, row->origin) : NULL;
    if (collapsed)
        return collapsed;
    const ShapeList alone = {&shape, 1, 1};
    const Poly rule = rule_of_sums(row, shapes_annihilator(alone));
    const size_t order = poly_degree(rule);
    const FormList terms =
        shapes_window(alone, row->origin, (order - 1) / (size_t)(row->step + row->fall) + 1);
    NOTE(&row->closer->engine->record,
         row->fall ? "  by Pascal's rule, each part becomes {}, where z is a root of {}"
                   : "  by the binomial theorem, as in section 8, each part becomes {}, where z is "
                     "a root of {}",
         expr_pair(EXPR_POWER, expr_symbol("z"), layout_index(row->top)), rule_formula(rule));
    return row_sum(&run, rule, first_sums(row, terms, order));
}

const Form *route_binomial(Closer *closer, const Shape *shape, Stretch stretch) {
    Row row = {.closer = closer, .shape = shape};
    if (!read_row(&row, stretch))
        return NULL;
    record_route(&closer->engine->record, ROUTE_BINOMIAL);
    NOTE(&closer->engine->record,
         row.fall ? "route: binomial, since the range covers a diagonal of Pascal's triangle, from "
                    "row {} on"
                  : "route: binomial, since the range covers row {} of Pascal's triangle",
         layout_index(row.top));
    const Form *below = missing(&row, form_add_si(stretch.low, -1), -1);
    const Form *above = below && stretch.end ? missing(&row, stretch.end, 1) : form_si(0);
    return below && above ? form_sub(whole_row(&row), form_add(below, above)) : NULL;
}
