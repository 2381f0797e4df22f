/* A sum is grouped on three levels: by its powers and signs, such as x^(n+1); then by the
 * polynomial coefficients that its products of terms share; then by a term that products share. */
#include "algebra/layout.h"

#include "algebra/convert.h"
#include "algebra/monomial.h"
#include "algebra/order.h"
#include "algebra/symbols.h"

/* Grouping is quadratic in the number of terms, and nobody reads a longer formula. */
enum { MAX_GROUPED_TERMS = 3000, MAX_NESTED_PRODUCTS = 64 };

/* The terms that have one factor in common. */
typedef struct {
    const Form *factor, *rest;
} Group;
typedef LIST_OF(Group) GroupList;

static ExprList summands(const Form *x, Layout layout);

static bool atom_is_object(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind == ATOM_TERM || atom->kind == ATOM_OPAQUE;
}

static bool atom_is_weight(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind == ATOM_POWER || atom->kind == ATOM_SIGN;
}

static bool atom_is_power(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind == ATOM_POWER;
}

static bool has_objects(const Form *x) {
    return form_has_kind(x, ATOM_TERM) || form_has_kind(x, ATOM_OPAQUE);
}

static PartList sorted_terms(const Form *x, Layout layout) {
    const PartList terms = form_terms(x);
    sort_parts(terms, layout.weights);
    return terms;
}

static ExprList term_exprs(PartList terms) {
    ExprList list = {0};
    EACH (i, terms)
        PUSH(list, product_expr((Product){.number = terms.items[i].coefficient,
                                          .monomial = terms.items[i]}));
    return list;
}

/* The content, with the sign of the term that is written first. */
static const Form *leading_content(const Form *x, Layout layout) {
    const Form *content = form_content(x);
    const Form *first = sorted_terms(x, layout).items[0].coefficient;
    return number_sign(form_value(form_div(first, content))) < 0 ? form_neg(content) : content;
}

/* The monomial that divides every term; a power that only divides is taken if all have it. */
static Part common_monomial(const Form *x, AtomTest *chosen) {
    const PartList terms = form_parts(x, chosen, NULL);
    Part common = {0};
    EACH (f, terms.items[0].factors) {
        Factor least = terms.items[0].factors.items[f];
        EACH (t, terms) {
            slong exponent = 0;
            EACH (i, terms.items[t].factors)
                if (terms.items[t].factors.items[i].atom == least.atom)
                    exponent = terms.items[t].factors.items[i].exponent;
            if (exponent * least.exponent <= 0)
                least.exponent = 0;
            else if (FLINT_ABS(exponent) < FLINT_ABS(least.exponent))
                least.exponent = exponent;
        }
        if (least.exponent != 0)
            PUSH(common.factors, least);
    }
    return common;
}

/* Short brackets first, and (n + 1) before (n + 2). */
static bool comes_before(const Expr *x, const Expr *y) {
    if (x->size != y->size)
        return x->size < y->size;
    if (x->kind == EXPR_NUMBER && y->kind == EXPR_NUMBER)
        return number_compare(&x->number, &y->number) < 0;
    for (size_t i = 0; i < x->count && i < y->count; i++)
        if (!expr_equal(x->parts[i], y->parts[i]))
            return comes_before(x->parts[i], y->parts[i]);
    return false;
}

static void add_bracket(Product *product, const Form *x, slong exponent, Layout layout) {
    const Form *content = leading_content(x, layout);
    const Expr *bracket = sum_expr(summands(form_div(x, content), layout));
    product->number = form_mul(product->number, form_pow_si(content, exponent));
    if (exponent != 1)
        bracket = expr_pair(EXPR_POWER, bracket, expr_si(exponent));
    ExprList *list = exponent < 0     ? &product->divisors
                     : has_objects(x) ? &product->trailing
                                      : &product->scalars;
    size_t place = list->count;
    PUSH(*list, bracket);
    for (; place > 0 && comes_before(bracket, list->items[place - 1]); place--) {
        list->items[place] = list->items[place - 1];
        list->items[place - 1] = bracket;
    }
}

static void add_factored(Product *product, const Form *x, Layout layout) {
    const Factorization factors = form_factor(x);
    product->number = form_mul(product->number, factors.unit);
    EACH (i, factors.powers) {
        const Power power = factors.powers.items[i];
        const Atom *atom = form_as_atom(power.base);
        if (atom)
            PUSH(product->monomial.factors, (Factor){atom, power.exponent});
        else
            add_bracket(product, power.base, power.exponent, layout);
    }
}

/* A product whose lists can grow without touching those of the original. */
static Product copy_of(Product product) {
    Product copy = {.number = product.number};
    EACH (i, product.monomial.factors)
        PUSH(copy.monomial.factors, product.monomial.factors.items[i]);
    EACH (i, product.scalars)
        PUSH(copy.scalars, product.scalars.items[i]);
    EACH (i, product.trailing)
        PUSH(copy.trailing, product.trailing.items[i]);
    EACH (i, product.divisors)
        PUSH(copy.divisors, product.divisors.items[i]);
    return copy;
}

/* Multiplies a product by a polynomial, as one bracket or as its factors if they are shorter. */
static void add_polynomial(Product *product, const Form *x, Layout layout) {
    const Part common = common_monomial(x, atom_is_variable);
    EACH (i, common.factors)
        PUSH(product->monomial.factors, common.factors.items[i]);
    x = form_div(x, part_monomial(&common));
    if (form_is_number(x)) {
        product->number = form_mul(product->number, x);
        return;
    }
    Product factored = copy_of(*product);
    add_bracket(product, x, 1, layout);
    if (layout.arrangement == LAYOUT_GROUPED || !form_is_polynomial(x) ||
        fmpz_mpoly_total_degree_si(x->top, form_ring(x->count)) < 2)
        return;
    const Factorization factors = form_factor(x);
    if (factors.powers.count == 1 && factors.powers.items[0].exponent == 1)
        return;
    add_factored(&factored, x, layout);
    if (product_expr(factored)->size <= product_expr(*product)->size)
        *product = factored;
}

static void add_to_group(GroupList *groups, const Form *factor, const Form *rest) {
    EACH (i, *groups)
        if (form_equal(groups->items[i].factor, factor)) {
            groups->items[i].rest = form_add(groups->items[i].rest, rest);
            return;
        }
    PUSH(*groups, (Group){factor, rest});
}

/* The products of terms with their coefficients; what has no term is split by its weights. */
static PartList object_parts(const Form *x) {
    const PartList parts = form_parts(x, atom_is_object, NULL);
    PartList split = {0};
    EACH (i, parts) {
        if (parts.items[i].factors.count > 0) {
            PUSH(split, parts.items[i]);
            continue;
        }
        const PartList weights = form_parts(parts.items[i].coefficient, atom_is_weight, NULL);
        EACH (w, weights)
            PUSH(split, (Part){.coefficient = form_mul(weights.items[w].coefficient,
                                                       part_monomial(&weights.items[w]))});
    }
    return split;
}

static GroupList by_weight(PartList parts, AtomTest *chosen) {
    GroupList groups = {0};
    EACH (i, parts) {
        const Part common = common_monomial(parts.items[i].coefficient, chosen);
        const Form *weight = part_monomial(&common);
        const Form *term = form_mul(parts.items[i].coefficient, part_monomial(&parts.items[i]));
        add_to_group(&groups, weight, form_div(term, weight));
    }
    return groups;
}

static GroupList by_coefficient(PartList parts) {
    GroupList groups = {0};
    EACH (i, parts) {
        const Form *content = form_content(parts.items[i].coefficient);
        add_to_group(&groups, form_div(parts.items[i].coefficient, content),
                     form_mul(content, part_monomial(&parts.items[i])));
    }
    return groups;
}

static bool has_only_seeds(const Form *x) {
    EACH (i, *x)
        if (x->atoms[i]->kind != ATOM_TERM || !form_is_integer(x->atoms[i]->first))
            return false;
    return true;
}

/* The products that hold the most frequent term, and the others. */
static GroupList by_term(const Form *x, PartList terms) {
    const Atom *best = NULL;
    size_t most = 1;
    EACH (a, *x) {
        size_t count = 0;
        EACH (t, terms)
            EACH (i, terms.items[t].factors)
                count += terms.items[t].factors.items[i].atom == x->atoms[a] &&
                         terms.items[t].factors.count > 1;
        if (count > most || (best && count == most && compare_atoms(x->atoms[a], best) < 0)) {
            best = x->atoms[a];
            most = count;
        }
    }
    GroupList groups = {0};
    if (!best || terms.count > MAX_NESTED_PRODUCTS || has_only_seeds(x))
        return groups;
    const Form *others = form_replace(x, best, form_si(0));
    PUSH(groups, (Group){form_atom(best), form_div(form_sub(x, others), form_atom(best))});
    if (!form_is_zero(others))
        PUSH(groups, (Group){form_si(1), others});
    return groups;
}

typedef struct {
    const Expr *expr;
    Part leader; /* the monomial that decides its place */
} Summand;
typedef LIST_OF(Summand) SummandList;

static void add_summand(SummandList *list, const Expr *expr, Part leader, Layout layout) {
    const Summand summand = {expr, leader};
    size_t place = list->count;
    PUSH(*list, summand);
    for (; place > 0 &&
           compare_monomials(&leader, &list->items[place - 1].leader, layout.weights) < 0;
         place--) {
        list->items[place] = list->items[place - 1];
        list->items[place - 1] = summand;
    }
}

static void add_summands(SummandList *list, const Form *x, Layout layout);

static void add_groups(SummandList *list, GroupList groups, Layout layout) {
    EACH (i, groups) {
        const Group *group = &groups.items[i];
        const Form *whole = form_mul(group->factor, group->rest);
        if (form_is_si(group->factor, 1) || form_is_rational(group->rest)) {
            add_summands(list, whole, layout);
            continue;
        }
        Product product = {.number = form_si(1)};
        add_polynomial(&product, group->factor, layout);
        add_polynomial(&product, group->rest, layout);
        add_summand(list, product_expr(product), sorted_terms(whole, layout).items[0], layout);
    }
}

static bool is_proper(GroupList groups) {
    return groups.count > 1 || (groups.count == 1 && !form_is_si(groups.items[0].factor, 1) &&
                                !form_is_rational(groups.items[0].rest));
}

static void add_summands(SummandList *list, const Form *x, Layout layout) {
    const PartList terms = sorted_terms(x, layout);
    if (terms.count > 1) {
        const PartList parts = object_parts(x);
        /* A named helper, such as Q2, stands best with its own coefficient. */
        const bool named = form_has_kind(x, ATOM_OPAQUE) && !form_has_kind(x, ATOM_TERM);
        GroupList groups = named ? by_coefficient(parts) : by_weight(parts, atom_is_power);
        if (!is_proper(groups))
            groups = by_weight(parts, atom_is_weight);
        if (!is_proper(groups) && has_objects(x))
            groups = by_coefficient(parts);
        if (!is_proper(groups) && has_objects(x))
            groups = by_term(x, terms);
        if (is_proper(groups)) {
            add_groups(list, groups, layout);
            return;
        }
    }
    const ExprList exprs = term_exprs(terms);
    /* A polynomial stays together, in its own order. */
    EACH (i, exprs)
        add_summand(list, exprs.items[i], terms.items[has_objects(x) ? i : 0], layout);
}

static ExprList summands(const Form *x, Layout layout) {
    if (form_length(x) > MAX_GROUPED_TERMS || layout.arrangement == LAYOUT_EXPANDED)
        return term_exprs(sorted_terms(x, layout));
    SummandList list = {0};
    add_summands(&list, x, layout);
    ExprList exprs = {0};
    EACH (i, list)
        PUSH(exprs, list.items[i].expr);
    return exprs;
}

/* (1 - x^n)/(1 - x) rather than -(x^n - 1)/(1 - x). */
static void absorb_sign(Product *product, bool alone) {
    if (number_sign(form_value(product->number)) > 0)
        return;
    const ExprList brackets = product->trailing.count ? product->trailing : product->scalars;
    const Expr **last = brackets.count ? &brackets.items[brackets.count - 1] : NULL;
    const Expr *turned =
        last && (*last)->kind == EXPR_ADD ? sum_positives_first(*last, true) : NULL;
    if (turned)
        *last = turned;
    EACH (i, product->monomial.factors)
        product->odd = product->odd || (alone && !turned &&
                                        product->monomial.factors.items[i].atom->kind == ATOM_SIGN);
    if (turned || product->odd)
        product->number = form_neg(product->number);
}

static const Expr *bare_sum(const Form *x, Layout layout) {
    const Expr *sum = sum_expr(summands(x, layout));
    const bool turn =
        sum->kind == EXPR_ADD && expr_is_negative(sum->parts[0]) && form_has_kind(x, ATOM_TERM);
    const Expr *turned = turn ? sum_positives_first(sum, false) : NULL;
    return turned ? turned : sum;
}

/* (1 + x)^n/(1 + x) becomes (1 + x)^(n-1). */
static const Form *with_bases_absorbed(const Form *x) {
    const Part powers = common_monomial(form_numerator(x), atom_is_power);
    EACH (i, powers.factors) {
        const Factor factor = powers.factors.items[i];
        const Form *base = factor.atom->first;
        const Form *exponent = form_mul_si(factor.atom->second, factor.exponent);
        if (form_length(base) < 2 || !form_symbols(base) || form_has_kind(base, ATOM_SIGN))
            continue;
        x = form_div(x, factor_value(factor));
        for (; form_is_polynomial(form_div(form_denominator(x), base)); x = form_mul(x, base))
            exponent = form_add_si(exponent, -1);
        x = form_mul(
            x, form_atom(atom_new((Atom){.kind = ATOM_POWER, .first = base, .second = exponent})));
    }
    return x;
}

static const Expr *arrange(const Form *x, Layout layout) {
    x = form_has_kind(x, ATOM_SIGN) ? x : with_bases_absorbed(x);
    Product product = {.number = form_si(1)};
    if (layout.arrangement == LAYOUT_FACTORED) {
        add_factored(&product, x, (Layout){LAYOUT_GROUPED, layout.weights, false});
        return product_expr(product);
    }
    /* The denominator's powers go up with negative exponents, as in 2 - F[n+3]/2^n. */
    const Part powers = common_monomial(form_denominator(x), atom_is_weight);
    const Form *below = form_div(form_denominator(x), part_monomial(&powers));
    const Form *above = form_div(form_numerator(x), part_monomial(&powers));
    const bool expanded = layout.arrangement == LAYOUT_EXPANDED;
    if (expanded && form_is_rational(below))
        return sum_expr(summands(x, layout));
    if (expanded) {
        add_bracket(&product, above, 1, layout);
        add_bracket(&product, below, -1, layout);
        return product_expr(product);
    }
    if (form_is_si(below, 1) && form_has_kind(x, ATOM_OPAQUE))
        return sum_expr(summands(x, layout));
    add_factored(&product, form_div(form_si(1), below), layout);
    add_polynomial(&product, above, layout);
    /* With nothing to divide by, a lone bracket is only noise. */
    if (form_is_si(below, 1) && product.monomial.factors.count == 0 &&
        product.scalars.count + product.trailing.count == 1 &&
        (product.scalars.count ? product.scalars : product.trailing).items[0]->kind == EXPR_ADD)
        return bare_sum(x, layout);
    absorb_sign(&product, layout.alone);
    return product_expr(product);
}

const Expr *layout_form(const Form *x, Layout layout) {
    if (form_is_number(x))
        return expr_number(form_value(x));
    const PoolMark mark = pool_mark();
    const Expr *result = arrange(x, layout);
    KEEP(mark, result);
    return result;
}

const Expr *layout_plain(const Form *x) {
    return layout_form(x, (Layout){0});
}

const Expr *layout_times(const Form *coefficient, const Expr *x) {
    const Expr *factor = layout_plain(coefficient);
    if (factor->kind == EXPR_ADD && expr_is_negative(factor->parts[0]))
        return expr_node(EXPR_MUL, 3,
                         (const Expr *[]){expr_si(-1), layout_plain(form_neg(coefficient)), x});
    return expr_pair(EXPR_MUL, factor, x);
}

const Expr *layout_index(const Form *x) {
    if (form_is_number(x) || !form_is_polynomial(x))
        return layout_plain(x);
    const PartList terms = form_terms(form_numerator(x));
    sort_index_parts(terms);
    const ExprList exprs = term_exprs(terms);
    size_t first = 0;
    while (first < exprs.count && expr_is_negative(exprs.items[first]))
        first++;
    for (; first > 0 && first < exprs.count; first--) {
        const Expr *positive = exprs.items[first];
        exprs.items[first] = exprs.items[first - 1];
        exprs.items[first - 1] = positive;
    }
    const Form *scale = form_div(form_si(1), form_denominator(x));
    return form_is_si(scale, 1) ? sum_expr(exprs)
                                : expr_pair(EXPR_MUL, form_expr(scale), sum_expr(exprs));
}

/* Whether it is small, and plain enough to be respelled without any risk of an error. */
static bool is_simple(const Expr *x) {
    enum { MAX_SIZE = 60 };
    if (x->size > MAX_SIZE || (x->kind != EXPR_NUMBER && x->kind != EXPR_SYMBOL &&
                               x->kind != EXPR_ADD && x->kind != EXPR_MUL))
        return false;
    EACH (i, *x)
        if (!is_simple(x->parts[i]))
            return false;
    return true;
}

const Expr *layout_expr(const Expr *x) {
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x) {
        const bool counts = x->kind == EXPR_TERM || (x->kind == EXPR_POWER && i == 1) ||
                            x->kind == EXPR_APPLY ||
                            (x->kind == EXPR_CALL && x->function > FUNCTION_IF) ||
                            (expr_is_loop(x) && i != LOOP_BODY);
        parts[i] = counts && is_simple(x->parts[i]) ? layout_index(form_of(x->parts[i]))
                                                    : layout_expr(x->parts[i]);
    }
    return expr_with_parts(x, parts);
}

const Expr *layout_fact(const Form *fact) {
    const PartList terms = form_terms(fact);
    const Form *rising = form_si(0);
    EACH (i, terms)
        if (terms.items[i].factors.count > 0 &&
            number_sign(form_value(terms.items[i].coefficient)) > 0)
            rising = form_add(rising,
                              form_mul(terms.items[i].coefficient, part_monomial(&terms.items[i])));
    if (!form_is_zero(rising))
        return expr_test(FUNCTION_AT_LEAST, layout_index(rising),
                         layout_index(form_sub(rising, fact)));
    const Form *constant = form_constant(fact);
    return expr_test(FUNCTION_AT_MOST, layout_index(form_sub(constant, fact)),
                     layout_index(constant));
}
