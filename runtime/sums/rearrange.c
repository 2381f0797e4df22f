#include "sums/rearrange.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/parts.h"
#include "algebra/symbols.h"

const Expr *loop_with_body(const Expr *loop, const Expr *body) {
    return expr_with_parts(loop, (const Expr *[]){loop->parts[LOOP_VARIABLE], loop->parts[LOOP_LOW],
                                                  loop->parts[LOOP_HIGH], body});
}

/* The one sum among the body's factors, with the other factors moved inside it. */
static const Expr *inner_sum(const Expr *body) {
    const Expr *sum = body->kind == EXPR_SUM ? body : NULL;
    ExprList factors = {0};
    for (size_t i = 0; body->kind == EXPR_MUL && i < body->count; i++) {
        const bool first = !sum && body->parts[i]->kind == EXPR_SUM;
        sum = first ? body->parts[i] : sum;
        PUSH(factors, first ? sum->parts[LOOP_BODY] : body->parts[i]);
    }
    return sum && factors.count > 0 ? loop_with_body(sum, arith_product(factors)) : sum;
}

static const Expr *loop_over(const Expr *model, const Form *const bounds[2], const Expr *body) {
    return expr_with_parts(model,
                           (const Expr *[]){model->parts[LOOP_VARIABLE], form_expr(bounds[0]),
                                            form_expr(bounds[1]), body});
}

/* One of j's bounds is slope*k + offset. That becomes a bound of k, if it is always the tighter
 * one on its side, and j goes as far as k's other bound lets it. */
static bool turn_triangle(const Closer *closer, const Form *ks[2], const Form *js[2], size_t moving,
                          const Expr *k, const Expr *j) {
    const Form *factor = NULL;
    const Form *offset = NULL;
    slong slope = 0;
    if (form_depends(js[!moving], k) || !form_affine(js[moving], k, &factor, &offset) ||
        !form_get_si(factor, &slope) || FLINT_ABS(slope) != 1)
        return false;
    const size_t replaced = (slope > 0) != (moving == 1);
    const Form *loosest = form_mul_si(form_sub(js[!moving], offset), slope);
    if (!domain_implies(closer_domain(closer),
                        form_mul_si(form_sub(loosest, ks[replaced]), replaced ? -1 : 1)))
        return false;
    js[moving] = form_add(form_mul_si(ks[!replaced], slope), offset);
    ks[replaced] = form_mul_si(form_sub(form_symbol(j), offset), slope);
    return true;
}

const Expr *sum_in_other_order(Closer *closer, const Expr *loop, const Frame *frame) {
    const Expr *inner = inner_sum(loop->parts[LOOP_BODY]);
    if (!inner || !frame->high || inner->parts[LOOP_HIGH]->kind == EXPR_INFINITY)
        return NULL;
    const Form *ks[] = {frame->low, frame->high};
    const Form *js[] = {closer_convert(closer, inner->parts[LOOP_LOW]),
                        closer_convert(closer, inner->parts[LOOP_HIGH])};
    for (size_t side = 0; side < COUNT_OF(js); side++)
        if (form_depends(js[side], frame->variable) &&
            !turn_triangle(closer, ks, js, side, frame->variable, inner->parts[LOOP_VARIABLE]))
            return NULL;
    return loop_over(inner, js, loop_over(loop, ks, inner->parts[LOOP_BODY]));
}

/* A binomial that moves along one row, a step at a time. */
static const Atom *row_binomial(const Form *body, const Expr *k, slong *slope,
                                const Form **offset) {
    EACH (i, *body) {
        const Atom *atom = body->atoms[i];
        const Form *factor = NULL;
        if (atom->kind == ATOM_CALL && atom->function == FUNCTION_BINOMIAL &&
            !form_depends(atom->first, k) && form_affine(atom->second, k, &factor, offset) &&
            form_get_si(factor, slope) && FLINT_ABS(*slope) == 1)
            return atom;
    }
    return NULL;
}

bool mirror_range(Closer *closer, const Form *body, const Frame *frame, Mirror *mirror) {
    const Expr *k = frame->variable;
    slong slope = 0;
    const Form *offset = NULL;
    const Atom *binomial = frame->high ? row_binomial(body, k, &slope, &offset) : NULL;
    if (!binomial || !closer_is_integral(closer, binomial->first))
        return false;
    /* The mirror image of k is twice - k. */
    const Form *twice = form_mul_si(form_sub(binomial->first, form_mul_si(offset, 2)), slope);
    const Form *before = form_sub(form_mul_si(frame->low, 2), twice);
    const Form *after = form_sub(twice, form_mul_si(frame->high, 2));
    if (form_is_zero(before) || form_is_si(before, 1))
        *mirror = (Mirror){form_sub(twice, frame->high), frame->high,
                           form_is_zero(before) ? frame->low : NULL};
    else if (form_is_zero(after) || form_is_si(after, 1))
        *mirror = (Mirror){frame->low, form_sub(twice, frame->low),
                           form_is_zero(after) ? frame->high : NULL};
    else
        return false;
    const Form *rest = form_div(body, form_atom(binomial));
    return !form_has_kind(rest, ATOM_CALL) && !form_has_kind(rest, ATOM_OPAQUE) &&
           form_vanishes(
               form_sub(rest, form_substitute(rest, k, form_sub(twice, form_symbol(k))))) &&
           closer_require(closer, binomial->first) == ANSWER_YES &&
           (!mirror->middle ||
            closer_require(closer, form_sub(frame->high, frame->low)) == ANSWER_YES);
}

const Form *with_divisors_absorbed(Closer *closer, const Form *body, const Expr *k) {
    slong slope = 0;
    const Form *offset = NULL;
    const Atom *binomial = row_binomial(body, k, &slope, &offset);
    if (!binomial || !closer_is_integral(closer, binomial->first))
        return body;
    const Form *top = form_add_si(binomial->first, 1);
    const Form *bottoms[] = {form_add_si(binomial->second, 1), binomial->second};
    const Form *divisors[] = {bottoms[0], form_sub(top, binomial->second)};
    for (size_t i = 0; i < COUNT_OF(divisors); i++) {
        if (!form_is_polynomial(form_div(form_denominator(body), divisors[i])) ||
            closer_require(closer, binomial->first) != ANSWER_YES)
            continue;
        const Form *larger =
            form_mul(form_call(FUNCTION_BINOMIAL, top, bottoms[i]), form_div(divisors[i], top));
        return with_divisors_absorbed(closer, form_replace(body, binomial, larger), k);
    }
    return body;
}
