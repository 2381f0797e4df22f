#include "sums/collapse.h"

#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "sums/piecewise.h"
#include "sums/routes.h"

/* 1 + x*phi^b = scale*phi^exponent, times sqrt(5) if `root`. */
typedef struct {
    const Form *scale, *exponent;
    bool root;
} Collapse;

static const Form *phi_power(const Form *exponent) {
    const Sequence *fibonacci = sequence_fibonacci();
    return form_add(form_mul(form_phi(), form_term(fibonacci, exponent)),
                    form_term(fibonacci, form_add_si(exponent, -1)));
}

/* The exponent's constant is read off the quotient. */
static bool try_exponent(const Form *z, const Form *exponent, Collapse *collapse) {
    const Form *above =
        form_linearize(form_mul(form_numerator(z), phi_power(form_neg(exponent))), REACH_SEEDED);
    if (form_is_zero(above))
        return false;
    slong units = 0;
    const Form *rest =
        form_without_unit(form_parts(above, atom_is_variable, NULL).items[0].coefficient, &units);
    above = form_div(above, form_pow_si(form_phi(), units));
    collapse->root = !form_is_rational(rest);
    if (collapse->root)
        above = form_div(above, form_root5());
    collapse->scale = form_div(above, form_denominator(z));
    collapse->exponent = form_add_si(exponent, units);
    return !form_has_kind(above, ATOM_ROOT5) && form_is_regular(form_normal(above, (Domain){0}));
}

/* The exponent is half the stride, or all or none of it, moved by an index in the weight. */
static bool find_collapse(const Form *x, const Form *stride, Collapse *collapse) {
    const Form *z = form_add_si(form_mul(x, phi_power(stride)), 1);
    FormList moves = {0};
    PUSH(moves, form_si(0));
    EACH (i, *x)
        if (atom_in_reach(x->atoms[i], REACH_SEEDED)) {
            PUSH(moves, index_anchor(x->atoms[i]->first));
            PUSH(moves, form_neg(index_anchor(x->atoms[i]->first)));
        }
    EACH (i, moves)
        for (slong halves = 0; halves <= 2; halves++) {
            const Form *exponent =
                form_add(moves.items[i], form_div_si(form_mul_si(index_anchor(stride), halves), 2));
            if (form_is_integral(exponent) && try_exponent(z, exponent, collapse))
                return true;
        }
    return false;
}

/* (1 + x*phi^b)^count, applied to the sequence at an index. */
static const Form *applied(const Run *run, Collapse collapse, const Sequence *sequence,
                           const Form *index, const Form *count) {
    const Form *at = form_add(index, form_mul(collapse.exponent, count));
    const Form *scale = form_power(collapse.scale, count);
    if (!collapse.root)
        return form_mul(scale, form_term(sequence, at));
    const Form *pair =
        form_sub(form_term(sequence, form_add_si(at, 1)),
                 form_mul(form_sign(count), form_term(sequence, form_add_si(at, -1))));
    const Form *fives = form_power(form_si(5), closer_floor(run->closer, form_div_si(count, 2)));
    return form_mul(form_mul(scale, fives), pair);
}

const Form *collapsed_row(const Run *run, const Form *origin) {
    const StrandList factors = shape_fibonacci_factors(run->shape, 1);
    const Form *x = run->shape->weight;
    Collapse collapse = {0};
    if (factors.count != 1 || form_has_kind(x, ATOM_ROOT5) ||
        (shape_has_fixed_strides(run->shape) && !form_has_kind(x, ATOM_TERM)) ||
        !find_collapse(x, factors.items[0].stride, &collapse))
        return NULL;
    const Strand *term = factors.items;
    NOTE(&run->closer->engine->record,
         "  by the binomial theorem, each step gives the factor {} and moves the index by {}",
         layout_plain(collapse.root ? form_mul(collapse.scale, form_root5()) : collapse.scale),
         layout_index(collapse.exponent));
    if (run->differences.count > 1)
        closer_add_pole(run->closer, collapse.scale);
    FormList terms = {0};
    EACH (i, run->differences) {
        const Form *k = form_add_si(origin, (slong)i);
        const Form *scale = form_mul(run->differences.items[i],
                                     closer_binomial(run->closer, run->top, form_si((slong)i)));
        const Form *index = form_add(term->offset, form_mul(term->stride, k));
        const Form *value =
            applied(run, collapse, term->sequence, index, form_add_si(run->top, -(slong)i));
        PUSH(terms, form_mul(form_mul(scale, form_power(x, k)), value));
    }
    return form_sum(terms);
}
