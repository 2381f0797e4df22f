#include "sums/routes.h"

#include "algebra/arith.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/evaluate.h"
#include "algebra/layout.h"
#include "algebra/sequence.h"
#include "sums/discover.h"
#include "sums/rearrange.h"

/* Products of more terms are first turned into single terms. Below, the product is kept, since
 * its sum is often a product too. Open seeds would swell, so they wait longer. */
enum { MAX_KEPT_PRODUCT = 5, MAX_KEPT_OPEN_PRODUCT = 12 };

void closer_add_pole(Closer *closer, const Form *divisor) {
    if (form_symbols(divisor))
        PUSH(closer->poles, form_numerator(divisor));
}

void note_value(Record *record, const char *before, const Expr *name, const Form *value) {
    /* A farther term is too dear to compute for the sake of a remark. */
    enum { FARTHEST_NOTED = 10000000 };
    const Expr *shown =
        form_symbols(value) ? layout_plain(value) : form_evaluate_within(value, FARTHEST_NOTED);
    NOTE(record,
         text_format("  %s{} %s", before, shown ? "= {}" : "is kept as a formula in far terms"),
         name, shown);
}

const Expr *rule_formula(Poly rule) {
    const Expr *t = expr_symbol("t");
    if (poly_is_numeric(rule))
        return layout_form(poly_at(rule, form_symbol(t)), (Layout){.arrangement = LAYOUT_FACTORED});
    ExprList terms = {0};
    for (size_t i = rule.count; i-- > 0;)
        if (!form_is_zero(rule.items[i]))
            PUSH(terms,
                 layout_times(rule.items[i], i ? arith_power(t, expr_si((slong)i)) : expr_si(1)));
    return arith_sum(terms);
}

/* With symbols in the strides, the rule of a product has no factors to be seen, so single terms
 * are better as soon as the Q2 formula does not apply, or F and L can do without it. */
static slong longest_kept(const Shape *shape, bool open_seeds) {
    if (shape_has_fixed_strides(shape))
        return open_seeds ? MAX_KEPT_OPEN_PRODUCT : MAX_KEPT_PRODUCT;
    return shape->binomial || (!open_seeds && poly_degree(shape->polynomial) == 0) ? 1 : 2;
}

static bool has_long_product(ShapeList shapes, bool open_seeds) {
    EACH (i, shapes) {
        slong factors = 0;
        EACH (s, shapes.items[i].strands) {
            const Strand *strand = &shapes.items[i].strands.items[s];
            if (sequence_has_fibonacci_rule(strand->sequence) &&
                (open_seeds || !strand->sequence->key))
                factors += strand->power;
        }
        if (factors > longest_kept(&shapes.items[i], open_seeds))
            return true;
    }
    return false;
}

static bool has_symbolic_strides(ShapeList shapes) {
    EACH (i, shapes)
        if (!shape_has_fixed_strides(&shapes.items[i]))
            return true;
    return false;
}

static bool find_shapes(Closer *closer, const Form *summand, const Expr *k, ShapeList *shapes) {
    if (!shapes_of(summand, k, shapes))
        return false;
    /* A rational root to a symbolic power may be 1 for good, which only the powers show. */
    if (has_symbolic_strides(*shapes)) {
        summand = form_with_explicit_terms(summand, true);
        if (!shapes_of(summand, k, shapes))
            return false;
    }
    const bool open_seeds = has_long_product(*shapes, true);
    if (!open_seeds && !has_long_product(*shapes, false))
        return true;
    const Form *linear = form_linearize(summand, open_seeds ? REACH_ALL : REACH_SEEDED);
    if (!shapes_of(linear, k, shapes))
        return false;
    REMARK(&closer->engine->record,
           text_format("by (4.9), the product becomes %zu single terms", shapes->count));
    return true;
}

static const Form *route_shape(Closer *closer, const Shape *shape, Stretch stretch) {
    if (closer->engine->record.wanted)
        record_step(&closer->engine->record, shape_sentence(shape));
    if (shape->binomial)
        return route_binomial(closer, shape, stretch);
    const Form *sum = route_q2(closer, shape, stretch);
    if (!sum)
        sum = route_cubic(closer, shape, stretch);
    return sum ? sum : route_general(closer, shape, stretch);
}

/* In a convolution, the parts that have a Delta below often cancel, but only by Binet's formula. */
static const Form *without_hidden_zero(FormList sums) {
    FormList parts[2] = {{0}, {0}};
    EACH (i, sums)
        PUSH(parts[form_is_polynomial(sums.items[i])], sums.items[i]);
    const Form *quotients = form_sum(parts[0]);
    const Form *polynomials = form_sum(parts[1]);
    return form_vanishes(quotients) ? polynomials : form_add(quotients, polynomials);
}

static const Form *route_shapes(Closer *closer, const Form *summand, const Frame *frame) {
    ShapeList shapes = {0};
    summand = with_divisors_absorbed(closer, summand, frame->variable);
    if (!find_shapes(closer, summand, frame->variable, &shapes))
        return NULL;
    if (!frame->high)
        return route_series(closer, shapes, frame->low);
    if (shapes.count == 0) {
        record_route(&closer->engine->record, ROUTE_GENERAL);
        REMARK(&closer->engine->record, "route: general: every term is zero");
    }
    const Stretch stretch = {frame->variable, frame->low, form_add_si(frame->high, 1)};
    FormList sums = {0};
    EACH (i, shapes) {
        const Form *sum = route_shape(closer, &shapes.items[i], stretch);
        if (!sum)
            return NULL;
        PUSH(sums, sum);
    }
    return has_symbolic_strides(shapes) && closer->purpose == PURPOSE_DISPLAY
               ? without_hidden_zero(sums)
               : form_sum(sums);
}

const Form *route_sum(Closer *closer, const Form *summand, const Frame *frame) {
    Trap trap;
    TRY(trap) {
        const Form *sum = route_shapes(closer, summand, frame);
        trap_close(&trap);
        return sum;
    }
    /* Where the closed form is too large, a loop may still do; for a series it cannot. */
    if (context()->fault.kind != FAULT_LIMIT || !frame->high)
        fail_again();
    return NULL;
}
