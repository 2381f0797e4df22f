#include "algebra/monomial.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/convert.h"
#include "algebra/layout.h"
#include "algebra/order.h"
#include "algebra/sequence.h"

/* base^exponent, being assembled from several atoms. */
typedef struct {
    const Form *base, *exponent;
} Exponential;
typedef LIST_OF(Exponential) ExponentialList;

typedef struct {
    const Form *number, *sign_exponent;
    ExponentialList exponentials;
    ExprList symbols, others;
} Pieces;

static const Expr *raised(const Expr *base, slong exponent) {
    return exponent == 1 ? base : expr_pair(EXPR_POWER, base, expr_si(exponent));
}

static const Expr *atom_layout(const Atom *atom) {
    if (atom->kind == ATOM_TERM)
        return expr_term(atom->sequence, layout_index(atom->first));
    if (atom->kind == ATOM_INVERSE)
        return raised(layout_plain(atom->first), -1);
    if (atom->kind != ATOM_CALL)
        return layout_expr(atom->expr);
    const Expr *parts[] = {layout_index(atom->first),
                           atom->second ? layout_index(atom->second) : NULL};
    return expr_call(atom->function, atom->second ? 2 : 1, parts);
}

static Exponential *exponential_of(ExponentialList list, const Form *base) {
    EACH (i, list)
        if (form_equal(list.items[i].base, base))
            return &list.items[i];
    return NULL;
}

static void add_power(Pieces *pieces, Factor factor) {
    const Form *exponent = form_mul_si(factor.atom->second, factor.exponent);
    Exponential *same = exponential_of(pieces->exponentials, factor.atom->first);
    if (same)
        same->exponent = form_add(same->exponent, exponent);
    else
        PUSH(pieces->exponentials, (Exponential){factor.atom->first, exponent});
}

static void add_factor(Pieces *pieces, Factor factor) {
    const Atom *atom = factor.atom;
    Exponential *same = exponential_of(pieces->exponentials, form_atom(atom));
    if (same)
        same->exponent = form_add_si(same->exponent, factor.exponent);
    else if (atom->kind == ATOM_ROOT5)
        pieces->number = form_mul(pieces->number, factor_value(factor));
    else if (atom->kind == ATOM_SIGN)
        pieces->sign_exponent = form_add(pieces->sign_exponent, atom->second);
    else if (atom->kind == ATOM_SYMBOL)
        PUSH(pieces->symbols, raised(atom->expr, factor.exponent));
    else
        PUSH(pieces->others, raised(atom_layout(atom), factor.exponent));
}

/* 2^n*3^n becomes 6^n, and 2^(2*n) becomes 4^n. */
static ExponentialList merged_numbers(ExponentialList list) {
    enum { MAX_MULTIPLE = 16 };
    ExponentialList merged = {0};
    EACH (i, list) {
        Exponential next = list.items[i];
        slong times = 0;
        if (form_is_rational(next.base) && form_length(next.exponent) == 1 &&
            form_get_si(form_content(next.exponent), &times) && FLINT_ABS(times) <= MAX_MULTIPLE)
            next = (Exponential){form_pow_si(next.base, times), form_div_si(next.exponent, times)};
        size_t j = 0;
        while (j < merged.count &&
               !(form_is_rational(next.base) && form_is_rational(merged.items[j].base) &&
                 form_equal(merged.items[j].exponent, next.exponent)))
            j++;
        if (j < merged.count)
            merged.items[j].base = form_mul(merged.items[j].base, next.base);
        else
            PUSH(merged, next);
    }
    EACH (i, merged)
        if (form_is_rational(merged.items[i].base) &&
            form_is_si(form_numerator(merged.items[i].base), 1))
            merged.items[i] = (Exponential){form_denominator(merged.items[i].base),
                                            form_neg(merged.items[i].exponent)};
    return merged;
}

/* 2*2^n becomes 2^(n+1), and 2^n/4 becomes 2^(n-2). */
static void absorb_number(Pieces *pieces, Exponential *power) {
    if (!form_is_integer(power->base) || !form_is_rational(pieces->number))
        return;
    fmpz *rest = integer_scratch(1);
    const slong times =
        fmpz_remove(rest, pieces->number->top->coeffs, form_integer(power->base)) -
        fmpz_remove(rest, pieces->number->bottom->coeffs, form_integer(power->base));
    pieces->number = form_div(pieces->number, form_pow_si(power->base, times));
    power->exponent = form_add_si(power->exponent, times);
}

static const Expr *exponential_expr(Exponential power) {
    const Form *varying = form_is_rational(power.exponent)
                              ? power.exponent
                              : form_sub(power.exponent, form_constant(power.exponent));
    /* At x = 0 and n = 0, x^(1-n) has a value, and 1/x^(n-1) has none. */
    bool divides =
        form_is_number(power.base) || number_sign(form_value(form_constant(power.exponent))) <= 0;
    for (slong t = 0; t < varying->top->length; t++)
        divides = divides && fmpz_sgn(varying->top->coeffs + t) < 0;
    const Expr *exponent = layout_index(divides ? form_neg(power.exponent) : power.exponent);
    return raised(expr_pair(EXPR_POWER, layout_plain(power.base), exponent), divides ? -1 : 1);
}

static void append(ExprList *list, ExprList more) {
    EACH (i, more)
        PUSH(*list, more.items[i]);
}

/* In order, and each atom once. */
static Part merged_factors(Part monomial) {
    Part merged = {0};
    sort_factors(&monomial);
    EACH (i, monomial.factors) {
        const Factor factor = monomial.factors.items[i];
        Factor *last = i ? &merged.factors.items[merged.factors.count - 1] : NULL;
        if (last && atom_equal(last->atom, factor.atom))
            last->exponent += factor.exponent;
        else
            PUSH(merged.factors, factor);
    }
    return merged;
}

/* (x + 1)*(x + 1)^n becomes (x + 1)^(n+1). Returns the brackets that are left. */
static ExprList absorb_brackets(ExponentialList powers, ExprList brackets) {
    bool possible = false;
    EACH (i, powers)
        possible = possible ||
                   (form_symbols(powers.items[i].base) && form_length(powers.items[i].base) > 1);
    if (!possible)
        return brackets;
    ExprList rest = {0};
    EACH (i, brackets) {
        const Expr *bracket = brackets.items[i];
        const bool is_power = bracket->kind == EXPR_POWER;
        Exponential *same = exponential_of(powers, form_of(is_power ? bracket->parts[0] : bracket));
        if (same)
            same->exponent =
                form_add(same->exponent, is_power ? form_of(bracket->parts[1]) : form_si(1));
        else
            PUSH(rest, bracket);
    }
    return rest;
}

const Expr *product_expr(Product product) {
    Pieces pieces = {.number = product.number, .sign_exponent = form_si(product.odd)};
    product.monomial = merged_factors(product.monomial);
    EACH (i, product.monomial.factors)
        if (product.monomial.factors.items[i].atom->kind == ATOM_POWER)
            add_power(&pieces, product.monomial.factors.items[i]);
    EACH (i, product.monomial.factors)
        if (product.monomial.factors.items[i].atom->kind != ATOM_POWER)
            add_factor(&pieces, product.monomial.factors.items[i]);
    const ExponentialList powers = merged_numbers(pieces.exponentials);
    EACH (i, powers)
        absorb_number(&pieces, &powers.items[i]);

    /* As in (phi^n - psi^n)/sqrt(5). */
    const bool over_root = !form_is_rational(pieces.number) && form_length(pieces.number) == 1 &&
                           fmpz_fdiv_ui(pieces.number->bottom->coeffs, 5) == 0;
    if (over_root)
        pieces.number = form_mul(pieces.number, form_root5());
    ExprList factors = {0};
    if (!form_is_si(pieces.number, 1))
        PUSH(factors, expr_number(form_value(pieces.number)));
    if (!form_is_zero(pieces.sign_exponent))
        PUSH(factors, expr_pair(EXPR_POWER, expr_si(-1), layout_index(pieces.sign_exponent)));
    append(&factors, pieces.symbols);
    append(&factors, absorb_brackets(powers, product.scalars));
    EACH (i, powers)
        PUSH(factors, exponential_expr(powers.items[i]));
    append(&factors, pieces.others);
    append(&factors, product.trailing);
    if (over_root)
        PUSH(factors, raised(expr_number(form_value(form_root5())), -1));
    append(&factors, product.divisors);
    if (factors.count <= 1)
        return factors.count ? factors.items[0] : expr_si(1);
    return expr_node(EXPR_MUL, factors.count, factors.items);
}

bool expr_is_negative(const Expr *x) {
    if (x->kind == EXPR_MUL)
        x = x->parts[0];
    return x->kind == EXPR_NUMBER && number_sign(&x->number) < 0;
}

const Expr *sum_expr(ExprList terms) {
    if (terms.count <= 1)
        return terms.count ? terms.items[0] : expr_si(0);
    if (terms.count == 2 && expr_is_negative(terms.items[0]) && !expr_is_negative(terms.items[1]))
        return expr_pair(EXPR_ADD, terms.items[1], terms.items[0]);
    return expr_node(EXPR_ADD, terms.count, terms.items);
}

const Expr *sum_positives_first(const Expr *sum, bool negate) {
    ExprList by_sign[2] = {{0}, {0}};
    ExprList by_terms[2] = {{0}, {0}};
    EACH (i, *sum) {
        const Expr *term = negate ? arith_neg(sum->parts[i]) : sum->parts[i];
        PUSH(by_sign[expr_is_negative(term)], term);
        PUSH(by_terms[expr_contains(term, EXPR_TERM)], term);
    }
    if (by_sign[0].count == 0)
        return NULL;
    /* A polynomial that leads stays in one piece: 1 - x - x^n*F[n]. */
    const bool leads = by_terms[0].count > 0 && by_terms[1].count > 0 &&
                       by_terms[0].items[0] == by_sign[0].items[0];
    ExprList *halves = leads ? by_terms : by_sign;
    append(&halves[0], halves[1]);
    return sum_expr(halves[0]);
}
