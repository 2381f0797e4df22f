#include "sums/radius.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/convert.h"
#include "algebra/decimal.h"
#include "algebra/evaluate.h"
#include "sums/annihilator.h"

enum { RADIUS_DIGITS = 6 };

/* Schur and Cohn's test: a monic p has its roots inside the unit circle just if its constant c
 * is less than 1 in size and (p - c*reverse(p))/t has too. */
static bool roots_are_inside(Poly p) {
    while (poly_degree(p) > 0) {
        const Form *c = p.items[0];
        const size_t degree = poly_degree(p);
        if (number_sign(form_value(form_sub(form_si(1), form_mul(c, c)))) <= 0)
            return false;
        const Poly next = poly_monomial(degree - 1);
        EACH (i, next)
            next.items[i] = form_sub(p.items[i + 1], form_mul(c, p.items[degree - 1 - i]));
        p = poly_monic(next);
    }
    return true;
}

static bool all_decay(PolyList factors, const Form *weight) {
    const PoolMark mark = pool_mark();
    bool inside = true;
    EACH (i, factors)
        inside = inside && roots_are_inside(poly_scale_roots(factors.items[i], weight));
    pool_release(mark);
    return inside;
}

bool rule_decays(Poly rule, const Form *weight) {
    return all_decay(poly_primary_factors(poly_squarefree(rule)), weight);
}

/* The size of a factor's largest root, or NULL if it is not in Q(sqrt 5). */
static const Form *largest_root(Poly p) {
    if (poly_degree(p) != 2)
        return poly_degree(p) == 1 ? form_size(p.items[0]) : NULL;
    const Form *discriminant = form_sub(form_pow_si(p.items[1], 2), form_mul_si(p.items[0], 4));
    const bool real = number_sign(form_value(discriminant)) >= 0;
    Number *root = number_scratch(1);
    if (!number_sqrt(root, form_value(real ? discriminant : p.items[0])))
        return NULL;
    return real ? form_div_si(form_add(form_size(p.items[1]), form_number(root)), 2)
                : form_number(root);
}

static const Expr *exact_radius(const Form *radius) {
    slong e = 0;
    const Form *rest = form_without_unit(radius, &e);
    if (e == 0 || !form_is_rational(rest))
        return form_expr(radius);
    return arith_mul(form_expr(rest), expr_pair(EXPR_POWER, form_expr(form_phi()), expr_si(e)));
}

/* Digit by digit, from the left. */
static const Expr *decimal_radius(PolyList factors) {
    const Form *place = form_si(1);
    while (all_decay(factors, form_mul_si(place, 10)))
        place = form_mul_si(place, 10);
    while (!all_decay(factors, place))
        place = form_div_si(place, 10);
    const Form *radius = form_si(0);
    for (int digit = 0; digit < RADIUS_DIGITS; digit++, place = form_div_si(place, 10))
        while (all_decay(factors, form_add(radius, place)))
            radius = form_add(radius, place);
    return expr_shown(STYLE_DECIMAL, 2,
                      (const Expr *[]){form_expr(radius), expr_si(RADIUS_DIGITS)});
}

const Expr *rule_radius(Poly rule) {
    const PolyList factors = poly_primary_factors(poly_squarefree(rule));
    PolyList inexact = {0};
    const Form *largest = NULL;
    EACH (i, factors) {
        const Form *root = largest_root(factors.items[i]);
        if (!root)
            PUSH(inexact, factors.items[i]);
        else if (!largest || number_compare(form_value(root), form_value(largest)) > 0)
            largest = root;
    }
    const Form *radius = largest ? form_div(form_si(1), largest) : NULL;
    return radius && all_decay(inexact, radius) ? exact_radius(radius) : decimal_radius(factors);
}

const char *rule_radius_text(Poly rule) {
    const Expr *radius = rule_radius(rule);
    const Form *value = form_resolve_far(form_of(radius));
    const char *decimal = decimal_approximation(form_value(value), RADIUS_DIGITS);
    if (radius->kind == EXPR_SHOWN)
        return text_format("about %s", decimal);
    slong e = 0;
    if (form_is_rational(value) || !form_is_si(form_without_unit(value, &e), 1))
        return number_brief(form_value(value));
    const char *power = FLINT_ABS(e) == 1 ? "phi" : text_format("phi^%ld", (long)FLINT_ABS(e));
    return text_format("%s%s, about %s", e < 0 ? "1/" : "", power, decimal);
}
