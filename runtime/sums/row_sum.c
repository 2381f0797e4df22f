#include "sums/row_sum.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/layout.h"
#include "algebra/sequence.h"
#include "sums/annihilator.h"
#include "sums/piecewise.h"
#include "sums/routes.h"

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
static const Form *delta_part(const Run *run, size_t times, FormList terms) {
    const Poly rule = poly_monomial(times);
    const Form *sum = form_si(0);
    for (size_t n = 0; n + 1 < run->differences.count + times; n++) {
        const Form *delta = closer_delta(run->closer, form_add_si(run->top, -(slong)n));
        for (size_t i = n < times ? 0 : n + 1 - times;
             i <= n && i < run->differences.count && !form_is_zero(delta); i++) {
            const Poly action =
                poly_mulmod(poly_pow(poly_linear(form_si(1)), i), poly_monomial(n - i), rule);
            const Form *scale =
                form_mul(run->differences.items[i],
                         closer_binomial(run->closer, form_si((slong)n), form_si((slong)i)));
            sum = form_add(sum, form_mul(form_mul(delta, scale), apply_operator(action, terms)));
        }
    }
    return sum;
}

/* (rest*unit^e)^N, where the unit is phi or psi and the rest is rational or a multiple of its
 * root of 5. The paper's 5^floor(N/2) comes from the second case. */
static const Form *golden_power(const Run *run, const Form *rest, slong e, const Form *unit) {
    const Form *index = form_mul_si(run->top, e);
    const Sequence *fibonacci = sequence_fibonacci();
    const Form *power = form_add(form_mul(unit, form_term(fibonacci, index)),
                                 form_term(fibonacci, form_add_si(index, -1)));
    if (form_is_rational(rest))
        return form_mul(form_power(rest, run->top), power);
    const Form *root = form_add_si(form_mul_si(unit, 2), -1);
    const Form *sign = form_sign(run->top);
    const Form *parity =
        form_div_si(form_add(form_add_si(sign, 1), form_mul(root, form_sub(form_si(1), sign))), 2);
    const Form *fives = form_power(form_si(5), closer_floor(run->closer, form_div_si(run->top, 2)));
    const Form *scale = form_power(form_div(rest, form_root5()), run->top);
    return form_mul(form_mul(scale, fives), form_mul(parity, power));
}

/* The sequence 0, 1, ... of a quadratic rule at N and N + 1, in Fibonacci numbers if it can be. */
static FormList golden_impulse(const Run *run, Poly rule) {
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
    NOTE(&run->closer->engine->record, "  z = {} and its conjugate give Fibonacci terms at {}",
         e ? arith_mul(form_expr(rest), arith_power(expr_symbol("phi"), expr_si(e)))
           : form_expr(rest),
         layout_index(form_mul_si(run->top, e)));
    const Form *first = golden_power(run, rest, e, form_phi());
    const Form *second = golden_power(run, rest, e, form_psi());
    PUSH(terms, form_div(form_sub(first, second), gap));
    PUSH(terms, form_div(form_sub(form_mul(first, z), form_mul(second, form_sub(z, gap))), gap));
    return terms;
}

/* A small factor for the roots that leaves a rule of integers; 1 if there is none. */
static const Form *integer_scale(Poly rule) {
    enum { MAX_SCALE = 16 };
    for (slong scale = 1; scale <= MAX_SCALE && poly_is_numeric(rule); scale++) {
        const Poly scaled = poly_scale_roots(rule, form_si(scale));
        bool integers = true;
        EACH (i, scaled)
            integers = integers && form_is_integer(scaled.items[i]);
        if (integers)
            return form_si(scale);
    }
    return form_si(1);
}

/* The sequence 0, ..., 0, 1 of a rule, at N, N + 1, ... */
static FormList impulse(const Run *run, Poly rule) {
    Record *record = &run->closer->engine->record;
    FormList terms = golden_impulse(run, rule);
    if (terms.count > 0)
        return terms;
    const size_t order = poly_degree(rule);
    if (order == 1) {
        NOTE(record, "  z = {} gives a plain power", layout_plain(form_neg(rule.items[0])));
        PUSH(terms, form_power(form_neg(rule.items[0]), run->top));
        return terms;
    }
    const Form *scale = integer_scale(rule);
    NOTE(record, "  the roots of {} give a sequence of their own", rule_formula(rule));
    rule = poly_scale_roots(rule, scale);
    ExprList seeds = {0};
    while (seeds.count < order)
        PUSH(seeds, expr_si(seeds.count + 1 == order));
    const Sequence *sequence =
        sequence_linear("U", poly_rule(rule), expr_node(EXPR_LIST, order, seeds.items), 0);
    while (terms.count < order) {
        const Form *index = form_add_si(run->top, (slong)terms.count);
        PUSH(terms, form_div(form_term(sequence, index),
                             form_power(scale, form_add_si(index, 1 - (slong)order))));
    }
    return terms;
}

static const Form *power_part(const Run *run, Poly rule, FormList terms) {
    Poly action = poly_constant(run->differences.items[0]);
    if (run->differences.count > 1) {
        closer_add_pole(run->closer, rule.items[0]);
        const Poly ratio =
            poly_mulmod(poly_linear(form_si(1)), poly_invmod(poly_monomial(1), rule), rule);
        Poly power = poly_monomial(0);
        const Form *choose = form_si(1);
        for (slong i = 1; i < (slong)run->differences.count; i++) {
            power = poly_mulmod(power, ratio, rule);
            choose = form_div_si(form_mul(choose, form_add_si(run->top, 1 - i)), i);
            action =
                poly_add(action, poly_scale(power, form_mul(choose, run->differences.items[i])));
        }
    }
    const Poly weights = rule_numerator(rule, operated(action, rule, terms, poly_degree(rule)));
    return weights.count ? apply_operator(weights, impulse(run, rule)) : form_si(0);
}

/* With symbols in the strides or the rules, splitting would divide by differences of roots. */
static PolyList factors_of(const Run *run, Poly rule) {
    bool fixed = shape_has_fixed_strides(run->shape);
    EACH (i, run->shape->strands)
        fixed = fixed && !run->shape->strands.items[i].sequence->rule->symbols;
    PolyList whole = {0};
    if (poly_degree(rule) > 0)
        PUSH(whole, rule);
    return fixed && poly_degree(rule) > 1 ? poly_primary_factors(rule) : whole;
}

const Form *row_sum(const Run *run, Poly rule, FormList first_terms) {
    Poly regular = rule;
    const size_t zeros = rule_remove_root(&regular, 0);
    rule = poly_mul(regular, poly_monomial(zeros));
    FormList parts = {0};
    if (zeros > 0) {
        REMARK(&run->closer->engine->record, "  z = 0 gives the deltas of (8.4) to (8.6)");
        closer_add_pole(run->closer, regular.items[0]);
        const Poly projector = rule_projector(rule, poly_monomial(zeros));
        PUSH(parts, delta_part(run, zeros, operated(projector, rule, first_terms, zeros)));
    }
    const PolyList factors = factors_of(run, regular);
    EACH (i, factors) {
        const Poly factor = factors.items[i];
        const FormList terms =
            operated(rule_projector(rule, factor), rule, first_terms, poly_degree(factor));
        const Form *part = power_part(run, factor, terms);
        PUSH(parts, part);
    }
    return form_sum(parts);
}
