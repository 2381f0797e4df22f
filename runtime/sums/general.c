/* The general route. If w obeys a rule, the shift E acts on it as t does modulo the rule, and
 * u(k, E)*w(k) is an antidifference of p(k)*w(k) when t*u(k+1) - u(k) = p(k). */
#include "algebra/layout.h"
#include "sums/annihilator.h"
#include "sums/routes.h"

/* u is the sum over j of the j-th difference of p, times (-t)^j/(t - 1)^(j+1). */
static const Form *regular_sum(Poly p, Poly rule, Poly regular, Stretch stretch, FormList at_low,
                               FormList at_end) {
    const Poly inverse = poly_invmod(poly_linear(form_si(1)), regular);
    const Poly step = poly_mulmod(poly_scale(poly_monomial(1), form_si(-1)), inverse, regular);
    Poly action = poly_mulmod(rule_projector(rule, regular), inverse, rule);
    FormList terms = {0};
    for (; p.count > 0; p = poly_difference(p)) {
        PUSH(terms, form_mul(poly_at(p, stretch.end), apply_operator(action, at_end)));
        PUSH(terms, form_neg(form_mul(poly_at(p, stretch.low), apply_operator(action, at_low))));
        if (p.count > 1)
            action = poly_mulmod(action, step, rule);
    }
    return form_sum(terms);
}

/* The part of w that belongs to the root 1 is a polynomial, which Newton's formula finds. */
static Poly polynomial_part(Poly rule, size_t times, Stretch stretch, FormList at_low) {
    const Poly difference = poly_linear(form_si(1));
    Poly action = rule_projector(rule, poly_pow(difference, times));
    Poly basis = poly_monomial(0);
    Poly part = {0};
    for (slong i = 0; i < (slong)times; i++) {
        part = poly_add(part, poly_scale(basis, apply_operator(action, at_low)));
        action = poly_mulmod(action, difference, rule);
        basis = poly_mul(basis, poly_linear(form_add_si(stretch.low, i)));
        basis = poly_scale(basis, form_div_si(form_si(1), i + 1));
    }
    return part;
}

const Form *telescope(Closer *closer, Poly p, Poly rule, Stretch stretch, FormList at_low,
                      FormList at_end) {
    Poly regular = rule;
    const size_t times = rule_remove_root(&regular, 1);
    const Form *sum = form_si(0);
    if (times > 0) {
        rule = poly_mul(regular, poly_pow(poly_linear(form_si(1)), times));
        const Poly part = poly_mul(p, polynomial_part(rule, times, stretch, at_low));
        const Poly sums = poly_antidifference(part);
        sum = form_sub(poly_at(sums, stretch.end), poly_at(sums, stretch.low));
        NOTE(&closer->engine->record,
             "  the part of the terms that does not grow geometrically is {}, with the sum {}",
             layout_plain(poly_at(part, form_symbol(stretch.variable))), layout_plain(sum));
    }
    if (poly_degree(regular) == 0)
        return sum;
    closer_add_pole(closer, poly_at(regular, form_si(1)));
    return form_add(sum, regular_sum(p, rule, regular, stretch, at_low, at_end));
}

const Form *route_general(Closer *closer, const Shape *shape, Stretch stretch) {
    Record *record = &closer->engine->record;
    const Poly rule = poly_scale_roots(terms_annihilator(shape), shape->weight);
    const size_t order = poly_degree(rule);
    record_route(record, ROUTE_GENERAL);
    REMARK(record, shape->strands.count
                       ? "route: general, since no identity of the paper covers this product"
                       : "route: general, since there is no sequence term");
    NOTE(record, "  without f, the terms obey the rule whose characteristic polynomial is {}",
         rule_formula(rule));
    REMARK(record,
           "  solving t*u(k+1) - u(k) = f(k) modulo that polynomial makes the sum telescope");
    return telescope(closer, shape->polynomial, rule, stretch,
                     shape_window(shape, stretch.low, order),
                     shape_window(shape, stretch.end, order));
}
