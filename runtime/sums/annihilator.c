#include "sums/annihilator.h"

#include <assert.h>

#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/evaluate.h"
#include "algebra/limits.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"

enum {
    /* Euclid's algorithm on symbolic coefficients swells quickly. */
    MAX_SYMBOLIC_GCD_DEGREE = 12,
};

static void require_order(double order) {
    if (order > MAX_RULE_ORDER)
        fail(FAULT_LIMIT, "this product's rule is too long: the limit is order %d", MAX_RULE_ORDER);
}

Poly poly_squarefree(Poly p) {
    return poly_quotient(p, poly_gcd(p, poly_derivative(p)));
}

/* The sums of the 0th, 1st, ... powers of the roots, by Newton's identities. */
static FormList power_sums(Poly p, size_t count) {
    const size_t degree = poly_degree(p);
    FormList sums = {0};
    PUSH(sums, form_si((slong)degree));
    for (size_t n = 1; n < count; n++) {
        const PoolMark mark = pool_mark();
        const Form *sum = n <= degree ? form_mul_si(p.items[degree - n], (slong)n) : form_si(0);
        for (size_t i = 1; i < n && i <= degree; i++)
            sum = form_add(sum, form_mul(p.items[degree - i], sums.items[n - i]));
        sum = form_neg(sum);
        KEEP(mark, sum);
        PUSH(sums, sum);
    }
    return sums;
}

static Poly from_power_sums(FormList sums) {
    assert(sums.count > 0);
    const size_t degree = sums.count - 1;
    const Poly p = poly_monomial(degree);
    for (size_t n = 1; n <= degree; n++) {
        const PoolMark mark = pool_mark();
        const Form *sum = form_si(0);
        for (size_t i = 1; i <= n; i++)
            sum = form_add(sum, form_mul(p.items[degree - n + i], sums.items[i]));
        p.items[degree - n] = form_div_si(sum, -(slong)n);
        KEEP(mark, p.items[degree - n]);
    }
    return p;
}

/* The polynomial whose roots are the products of a root of each. */
static Poly composed_product(Poly p, Poly q) {
    if (poly_degree(p) == 1)
        return poly_scale_roots(q, form_neg(p.items[0]));
    require_order((double)poly_degree(p) * (double)poly_degree(q));
    const size_t count = poly_degree(p) * poly_degree(q) + 1;
    const FormList sums = power_sums(p, count);
    const FormList others = power_sums(q, count);
    EACH (i, sums)
        sums.items[i] = form_mul(sums.items[i], others.items[i]);
    return from_power_sums(sums);
}

/* The sums of the n-th powers of a rule's roots, as L is for the Fibonacci rule. */
static const Sequence *trace_sequence(const Sequence *sequence) {
    if (sequence_has_fibonacci_rule(sequence))
        return sequence_lucas();
    const FormList sums = power_sums(poly_of_rule(sequence->rule), sequence->order);
    ExprList seeds = {0};
    EACH (i, sums)
        PUSH(seeds, form_expr(sums.items[i]));
    return sequence_linear("V", sequence->rule, expr_node(EXPR_LIST, seeds.count, seeds.items), 0);
}

static const Form *trace_at(const Sequence *traces, const Form *index) {
    return form_resolve_stride(form_term(traces, index), index);
}

static bool contains(FormList list, const Form *x) {
    return form_position(list, x) < list.count;
}

/* Under one rule with distinct roots r and s, a step multiplies each part of the product by
 * r^A * s^(B-A), where B is the sum of all the strides and A that of some. */
static Poly quadratic_annihilator(StrandList strands) {
    const Form *total = form_si(0);
    FormList sums = {0};
    PUSH(sums, total);
    EACH (i, strands)
        for (slong times = 0; times < strands.items[i].power; times++) {
            total = form_add(total, strands.items[i].stride);
            for (size_t j = sums.count; j-- > 0;) {
                const Form *sum = form_add(sums.items[j], strands.items[i].stride);
                if (!contains(sums, sum))
                    PUSH(sums, sum);
            }
            require_order((double)sums.count);
        }
    const Sequence *traces = trace_sequence(strands.items[0].sequence);
    const Form *norm = form_neg(form_of(traces->rule->parts[1]));
    const Form *all = form_resolve_stride(form_power(norm, total), total);
    FormList done = {0};
    Poly rule = poly_monomial(0);
    for (size_t i = sums.count; i-- > 0;) {
        const Form *rest = form_sub(total, sums.items[i]);
        const Form *gap = form_sub(sums.items[i], rest);
        if (contains(done, rest))
            continue;
        PUSH(done, sums.items[i]);
        const Form *shared = form_resolve_stride(form_power(norm, rest), rest);
        const Form *trace = form_neg(form_mul(shared, trace_at(traces, gap)));
        rule = poly_mul(rule, form_is_zero(gap)
                                  ? poly_linear(shared)
                                  : poly_of(3, (const Form *[]){all, trace, form_si(1)}));
    }
    return rule;
}

/* The roots are the products of `power` roots of the rule, each raised to the stride. The sums of
 * their powers are complete symmetric functions. */
static Poly strand_annihilator(Strand strand) {
    double dimension = 1;
    for (size_t i = 1; i < strand.sequence->order; i++)
        dimension = dimension * (double)(strand.power + (slong)i) / (double)i;
    require_order(dimension);
    const Sequence *traces = trace_sequence(strand.sequence);
    FormList sums = {0};
    for (slong n = 0; n <= (slong)(dimension + 0.5); n++) {
        FormList powers = {0};
        FormList complete = {0};
        PUSH(complete, form_si(1));
        for (slong m = 1; m <= strand.power; m++) {
            PUSH(powers, trace_at(traces, form_mul_si(strand.stride, n * m)));
            const Form *sum = form_si(0);
            EACH (i, powers)
                sum = form_add(sum, form_mul(powers.items[i], complete.items[(size_t)m - 1 - i]));
            PUSH(complete, form_div_si(sum, m));
        }
        PUSH(sums, complete.items[strand.power]);
    }
    return from_power_sums(sums);
}

static bool has_distinct_roots(const Sequence *sequence) {
    const Poly rule = poly_of_rule(sequence->rule);
    return poly_degree(poly_gcd(rule, poly_derivative(rule))) == 0;
}

/* Takes out of the list the strands that can be treated together with its last. */
static StrandList take_group(StrandList *strands, bool any_stride) {
    const Strand last = strands->items[strands->count - 1];
    StrandList group = {0};
    for (size_t i = strands->count; i-- > 0;) {
        const Strand strand = strands->items[i];
        if (!expr_equal(strand.sequence->rule, last.sequence->rule) ||
            !(any_stride || form_equal(strand.stride, last.stride)))
            continue;
        PUSH(group, strand);
        strands->items[i] = strands->items[--strands->count];
    }
    return group;
}

Poly terms_annihilator(const Shape *shape) {
    StrandList strands = {0};
    EACH (i, shape->strands)
        PUSH(strands, shape->strands.items[i]);
    Poly rule = poly_linear(form_si(1));
    bool distinct = true;
    for (bool first = true; strands.count > 0; first = false) {
        const Sequence *sequence = strands.items[strands.count - 1].sequence;
        const bool simple = sequence_has_fibonacci_rule(sequence) || has_distinct_roots(sequence);
        const bool quadratic = simple && sequence->order == 2;
        const StrandList group = take_group(&strands, quadratic);
        assert(group.count > 0);
        Strand merged = group.items[0];
        for (size_t i = 1; i < group.count; i++)
            merged.power += group.items[i].power;
        rule = composed_product(rule, quadratic ? quadratic_annihilator(group)
                                                : strand_annihilator(merged));
        distinct = distinct && simple;
        if (distinct && poly_is_numeric(rule) && !(first && sequence_has_fibonacci_rule(sequence)))
            rule = poly_squarefree(rule);
    }
    return rule;
}

static bool gcd_is_affordable(Poly p) {
    return poly_is_numeric(p) || poly_degree(p) <= MAX_SYMBOLIC_GCD_DEGREE;
}

Poly shapes_annihilator(ShapeList shapes) {
    Poly all = poly_monomial(0);
    EACH (i, shapes) {
        const Shape *shape = &shapes.items[i];
        Poly rule = poly_scale_roots(terms_annihilator(shape), shape->weight);
        require_order((double)poly_degree(rule) * (double)shape->polynomial.count);
        rule = poly_pow(rule, shape->polynomial.count);
        if (!poly_equal(all, rule))
            all = gcd_is_affordable(all) && gcd_is_affordable(rule) ? poly_lcm(all, rule)
                                                                    : poly_mul(all, rule);
        require_order((double)poly_degree(all));
    }
    return all;
}

FormList shapes_window(ShapeList shapes, const Form *at, size_t count) {
    FormList sums = {0};
    while (sums.count < count)
        PUSH(sums, form_si(0));
    EACH (i, shapes) {
        const FormList window = shape_window(&shapes.items[i], at, count);
        EACH (j, sums) {
            const Form *factor = poly_at(shapes.items[i].polynomial, form_add_si(at, (slong)j));
            sums.items[j] = form_add(sums.items[j], form_mul(factor, window.items[j]));
        }
    }
    return sums;
}

const Form *apply_operator(Poly action, FormList terms) {
    const PoolMark mark = pool_mark();
    FormList products = {0};
    EACH (i, action)
        PUSH(products, form_mul(action.items[i], terms.items[i]));
    const Form *sum = form_sum(products);
    KEEP(mark, sum);
    return sum;
}

Poly rule_numerator(Poly rule, FormList terms) {
    FormList coefficients = {0};
    for (size_t i = 1; i < rule.count; i++)
        PUSH(coefficients, apply_operator(poly_of(rule.count - i, rule.items + i), terms));
    return poly_of(coefficients.count, coefficients.items);
}

static bool atom_is_foreign(const Atom *atom, const Expr *own) {
    return atom->kind != ATOM_ROOT5 && !symbols_overlap(atom->symbols, own->symbols);
}

/* A root drops out just if it does for every monomial in the seeds and offsets. */
Poly shapes_minimal_rule(ShapeList shapes) {
    const Poly rule = shapes_annihilator(shapes);
    if (!gcd_is_affordable(rule))
        return rule;
    const Expr *t = expr_fresh("t");
    const Poly numerator =
        rule_numerator(rule, shapes_window(shapes, form_si(0), poly_degree(rule)));
    const Form *all = form_numerator(poly_at(numerator, form_symbol(t)));
    if (poly_is_numeric(rule))
        all = form_numerator(form_resolve_far(form_normal(all, (Domain){0})));
    const PartList columns =
        form_parts(all, atom_is_foreign, expr_pair(EXPR_LIST, t, poly_rule(rule)));
    Poly common = rule;
    EACH (i, columns) {
        Poly column = {0};
        if (poly_degree(common) == 0 || !poly_of_form(columns.items[i].coefficient, t, &column))
            return rule;
        common = poly_gcd(common, column);
    }
    return poly_quotient(rule, common);
}

Poly rule_projector(Poly rule, Poly factor) {
    const Poly rest = poly_quotient(rule, factor);
    return poly_mul(rest, poly_invmod(rest, factor));
}

size_t rule_remove_root(Poly *rule, slong root) {
    size_t times = 0;
    for (; poly_degree(*rule) > 0 && form_vanishes(poly_at(*rule, form_si(root))); times++)
        *rule = poly_quotient(*rule, poly_linear(form_si(root)));
    return times;
}
