/* The binomial route: sections 8, 13 and 14, for any weight, polynomial and product.
 *
 * If the shift acts on w as s does, the sum of binomial(N, j)*w(j) is z^N applied to w, where
 * z = 1 + s. A factor binomial(j, i) turns that into binomial(N, i)*s^i*z^(N-i). Each factor of
 * z's rule gives one part of the result: deltas for z = 0, a power, Fibonacci numbers where z is
 * a multiple of a power of phi, and otherwise a sequence of its own. */
#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "sums/annihilator.h"
#include "sums/piecewise.h"
#include "sums/routes.h"

enum {
    /* Terms that the range leaves out of the whole row, and that are subtracted one by one. */
    MAX_MISSING = 64,
    /* In binomial(N, step*k + rest). The rule's order is multiplied by it. */
    MAX_STEP = 16,
};

/* The binomial is binomial(top, j), with j = step*(k - origin) + rest and 0 <= rest < step. */
typedef struct {
    Closer *closer;
    const Shape *shape;
    const Form *top, *origin;
    slong step, rest;
    FormList differences; /* p is the sum of differences[i]*binomial(j, i) */
} Row;

static bool read_row(Row *row) {
    const Form *slope = NULL;
    const Form *offset = NULL;
    if (!form_affine(row->shape->binomial->second, row->shape->variable, &slope, &offset) ||
        !form_get_si(slope, &row->step) || FLINT_ABS(row->step) > MAX_STEP ||
        !form_is_integral(offset) || !closer_is_integral(row->closer, row->top) ||
        closer_require(row->closer, row->top) != ANSWER_YES)
        return false;
    if (row->step < 0) {
        row->step = -row->step;
        offset = form_sub(row->top, offset);
    }
    row->origin = form_neg(closer_floor(row->closer, form_div_si(offset, row->step)));
    return form_get_si(form_add(offset, form_mul_si(row->origin, row->step)), &row->rest);
}

static const Form *bottom_at(const Row *row, const Form *k) {
    return form_add_si(form_mul_si(form_sub(k, row->origin), row->step), row->rest);
}

/* The sum of the terms beyond one end of the range. `gap` is at least zero if one is left. */
static const Form *missing(const Row *row, const Form *first, slong direction, const Form *gap) {
    Closer *closer = row->closer;
    const Range range = domain_range(closer_domain(closer), gap);
    slong most = -1;
    if (!range.empty && !(range.high && fmpz_sgn(range.high) < 0) &&
        !(range.low && range.high && integer_get_si(range.high, &most) &&
          most / row->step < MAX_MISSING))
        return closer_require(closer, fact_negated(gap)) == ANSWER_YES ? form_si(0) : NULL;
    FormList terms = {0};
    for (slong i = 0; i * row->step <= most; i++) {
        const Form *k = form_add_si(first, direction * i);
        const Form *term =
            form_mul(poly_at(row->shape->polynomial, k), shape_weighted(row->shape, k));
        PUSH(terms, form_mul(term, closer_binomial(closer, row->top, bottom_at(row, k))));
    }
    if (terms.count > 0)
        REMARK(&closer->engine->record,
               text_format("  the range leaves out %zu of the row's terms, which are subtracted",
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

static Poly rule_of_z(const Row *row) {
    const Poly rule = poly_scale_roots(terms_annihilator(row->shape), row->shape->weight);
    const Poly spread = poly_monomial(poly_degree(rule) * (size_t)row->step);
    EACH (i, rule)
        spread.items[i * (size_t)row->step] = rule.items[i];
    return poly_shift(spread, form_si(-1));
}

/* The sums without the polynomial, for N = 0, 1, ... */
static FormList first_sums(const Row *row, size_t count) {
    const FormList terms = shape_window(row->shape, row->origin, count / (size_t)row->step);
    FormList values = {0};
    for (size_t j = 0; j < count; j++)
        PUSH(values,
             (slong)j % row->step == row->rest ? terms.items[j / (size_t)row->step] : form_si(0));
    for (size_t n = 1; n < count; n++)
        for (size_t j = count; j-- > n;)
            values.items[j] = form_add(values.items[j], values.items[j - 1]);
    return values;
}

/* The first terms of what an operator makes of a sequence. */
static FormList operated(Poly action, Poly rule, FormList terms, size_t count) {
    FormList values = {0};
    for (size_t i = 0; i < count; i++) {
        action = i ? poly_mulmod(action, poly_monomial(1), rule) : poly_remainder(action, rule);
        PUSH(values, apply_operator(action, terms));
    }
    return values;
}

/* Where z^times = 0, only a few small N contribute. */
static const Form *delta_part(const Row *row, size_t times, FormList terms) {
    const Poly rule = poly_monomial(times);
    const Form *sum = form_si(0);
    for (size_t n = 0; n + 1 < row->differences.count + times; n++) {
        const Form *delta = closer_delta(row->closer, form_add_si(row->top, -(slong)n));
        for (size_t i = n < times ? 0 : n + 1 - times;
             i <= n && i < row->differences.count && !form_is_zero(delta); i++) {
            const Poly action =
                poly_mulmod(poly_pow(poly_linear(form_si(1)), i), poly_monomial(n - i), rule);
            const Form *scale =
                form_mul(row->differences.items[i],
                         closer_binomial(row->closer, form_si((slong)n), form_si((slong)i)));
            sum = form_add(sum, form_mul(form_mul(delta, scale), apply_operator(action, terms)));
        }
    }
    return sum;
}

/* (rest*unit^e)^N, where the unit is phi or psi and the rest is rational or a multiple of its
 * root of 5. The paper's 5^floor(N/2) comes from the second case. */
static const Form *golden_power(const Row *row, const Form *rest, slong e, const Form *unit) {
    const Form *index = form_mul_si(row->top, e);
    const Sequence *fibonacci = sequence_fibonacci();
    const Form *power = form_add(form_mul(unit, form_term(fibonacci, index)),
                                 form_term(fibonacci, form_add_si(index, -1)));
    if (form_is_rational(rest))
        return form_mul(form_power(rest, row->top), power);
    const Form *root = form_add_si(form_mul_si(unit, 2), -1);
    const Form *sign = form_sign(row->top);
    const Form *parity =
        form_div_si(form_add(form_add_si(sign, 1), form_mul(root, form_sub(form_si(1), sign))), 2);
    const Form *fives = form_power(form_si(5), closer_floor(row->closer, form_div_si(row->top, 2)));
    const Form *scale = form_power(form_div(rest, form_root5()), row->top);
    return form_mul(form_mul(scale, fives), form_mul(parity, power));
}

/* The sequence 0, 1, ... of a quadratic rule at N and N + 1, in Fibonacci numbers if it can be. */
static FormList golden_impulse(const Row *row, Poly rule) {
    FormList terms = {0};
    if (poly_degree(rule) != 2 || !form_is_rational(rule.items[0]) ||
        !form_is_rational(rule.items[1]))
        return terms;
    Number *root = number_scratch(1);
    const Form *discriminant =
        form_sub(form_pow_si(rule.items[1], 2), form_mul_si(rule.items[0], 4));
    if (!number_sqrt(root, form_value(discriminant)) || number_is_rational(root))
        return terms;
    const Form *gap = form_number(root);
    const Form *z = form_div_si(form_sub(gap, rule.items[1]), 2);
    slong e = 0;
    const Form *rest = form_without_unit(z, &e);
    if (form_length(rest) > 1)
        return terms;
    NOTE(&row->closer->engine->record, "  z = {} and its conjugate give Fibonacci terms at {}",
         e ? arith_mul(form_expr(rest), arith_power(expr_symbol("phi"), expr_si(e)))
           : form_expr(rest),
         layout_index(form_mul_si(row->top, e)));
    const Form *first = golden_power(row, rest, e, form_phi());
    const Form *second = golden_power(row, rest, e, form_psi());
    PUSH(terms, form_div(form_sub(first, second), gap));
    PUSH(terms, form_div(form_sub(form_mul(first, z), form_mul(second, form_sub(z, gap))), gap));
    return terms;
}

/* The sequence 0, ..., 0, 1 of a rule, at N, N + 1, ... */
static FormList impulse(const Row *row, Poly rule) {
    Record *record = &row->closer->engine->record;
    FormList terms = golden_impulse(row, rule);
    if (terms.count > 0)
        return terms;
    const size_t order = poly_degree(rule);
    if (order == 1) {
        NOTE(record, "  z = {} gives a plain power", layout_plain(form_neg(rule.items[0])));
        PUSH(terms, form_power(form_neg(rule.items[0]), row->top));
        return terms;
    }
    NOTE(record, "  the roots of {} give a sequence with that rule", rule_formula(rule));
    ExprList seeds = {0};
    while (seeds.count < order)
        PUSH(seeds, expr_si(seeds.count + 1 == order));
    const Sequence *sequence =
        sequence_linear("U", poly_rule(rule), expr_node(EXPR_LIST, order, seeds.items), 0);
    while (terms.count < order)
        PUSH(terms, form_term(sequence, form_add_si(row->top, (slong)terms.count)));
    return terms;
}

static const Form *power_part(const Row *row, Poly rule, FormList terms) {
    Poly action = poly_constant(row->differences.items[0]);
    if (row->differences.count > 1) {
        closer_add_pole(row->closer, rule.items[0]);
        const Poly ratio =
            poly_mulmod(poly_linear(form_si(1)), poly_invmod(poly_monomial(1), rule), rule);
        Poly power = poly_monomial(0);
        const Form *choose = form_si(1);
        for (slong i = 1; i < (slong)row->differences.count; i++) {
            power = poly_mulmod(power, ratio, rule);
            choose = form_div_si(form_mul(choose, form_add_si(row->top, 1 - i)), i);
            action =
                poly_add(action, poly_scale(power, form_mul(choose, row->differences.items[i])));
        }
    }
    const Poly weights = rule_numerator(rule, operated(action, rule, terms, poly_degree(rule)));
    return weights.count ? apply_operator(weights, impulse(row, rule)) : form_si(0);
}

/* With symbols in the strides or the rules, splitting would divide by differences of roots. */
static PolyList factors_of(const Row *row, Poly rule) {
    bool fixed = shape_has_fixed_strides(row->shape);
    EACH (i, row->shape->strands)
        fixed = fixed && !row->shape->strands.items[i].sequence->rule->symbols;
    PolyList whole = {0};
    if (poly_degree(rule) > 0)
        PUSH(whole, rule);
    return fixed && poly_degree(rule) > 1 ? poly_primary_factors(rule) : whole;
}

static const Form *whole_row(Row *row) {
    Record *record = &row->closer->engine->record;
    Poly regular = rule_of_z(row);
    const size_t zeros = rule_remove_root(&regular, 0);
    const Poly rule = poly_mul(regular, poly_monomial(zeros));
    const FormList sums = first_sums(row, poly_degree(rule));
    row->differences = forward_differences(row);
    NOTE(
        record,
        "  by the binomial theorem, as in section 8, each part becomes {}, where z is a root of {}",
        expr_pair(EXPR_POWER, expr_symbol("z"), layout_index(row->top)), rule_formula(rule));
    FormList parts = {0};
    if (zeros > 0) {
        REMARK(record, "  z = 0 gives the deltas of (8.4) to (8.6)");
        closer_add_pole(row->closer, regular.items[0]);
        const Poly projector = rule_projector(rule, poly_monomial(zeros));
        PUSH(parts, delta_part(row, zeros, operated(projector, rule, sums, zeros)));
    }
    const PolyList factors = factors_of(row, regular);
    EACH (i, factors) {
        const Poly factor = factors.items[i];
        const FormList terms =
            operated(rule_projector(rule, factor), rule, sums, poly_degree(factor));
        const Form *part = power_part(row, factor, terms);
        PUSH(parts, part);
    }
    return form_sum(parts);
}

const Form *route_binomial(Closer *closer, const Shape *shape, Stretch stretch) {
    Row row = {.closer = closer, .shape = shape, .top = shape->binomial->first};
    if (!read_row(&row))
        return NULL;
    record_route(&closer->engine->record, ROUTE_BINOMIAL);
    NOTE(&closer->engine->record,
         "route: binomial, since the range covers row {} of Pascal's triangle",
         layout_index(row.top));
    const Form *before = form_add_si(stretch.low, -1);
    const Form *below = missing(&row, before, -1, bottom_at(&row, before));
    const Form *above =
        below ? missing(&row, stretch.end, 1, form_sub(row.top, bottom_at(&row, stretch.end)))
              : NULL;
    return above ? form_sub(whole_row(&row), form_add(below, above)) : NULL;
}
