/* Proof of a congruence, as the claim that the modulus divides a difference.
 *
 * By Fatou's lemma, the shortest rule of a sequence of integers has integer coefficients. So a
 * modulus that divides as many terms in a row as the order of any rule divides all later ones. */
#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/poly.h"
#include "proof/decide.h"
#include "proof/claim.h"
#include "proof/whole.h"

static const Expr *residue(const Expr *x, const Expr *modulus) {
    return arith_call(FUNCTION_MOD, 2, (const Expr *[]){x, modulus});
}

/* What `call`, a residue, is claimed to be congruent to. NULL unless `other` is a residue too. */
static const Expr *counterpart(const Prover *prover, const Case *c, const Expr *call,
                               const Expr *other) {
    const Expr *modulus = call->parts[1];
    const Isolated second = isolate_call(other, FUNCTION_MOD);
    if (second.call && !second.negated && expr_is_si(second.other, 0) &&
        expr_equal(second.call->parts[1], modulus))
        return second.call->parts[0];
    const Form *value = form_within(prover, c->facts, other);
    if (!value || !form_is_integer(value) || fmpz_sgn(form_integer(value)) < 0)
        return NULL;
    const Form *room = form_add_si(form_sub(form_of(modulus), value), -1);
    return form_is_zero(value) || (form_is_integral(room) && domain_implies(c->facts, room))
               ? form_expr(value)
               : NULL;
}

/* Long division in a power of phi, which sees factors over Q(sqrt 5). The remainder is dropped. */
static const Form *quotient_of_powers(const Form *x, const Form *y) {
    const Expr *t = expr_fresh("t");
    EACH (i, *y) {
        const Atom *power = y->atoms[i];
        Poly above = {0};
        Poly below = {0};
        if (power->kind == ATOM_POWER && power->symbols && form_equal(power->first, form_phi()) &&
            poly_of_form(form_replace(form_numerator(x), power, form_symbol(t)), t, &above) &&
            poly_of_form(form_replace(form_numerator(y), power, form_symbol(t)), t, &below))
            return form_mul(poly_at(poly_quotient(above, below), form_atom(power)),
                            form_div(form_denominator(y), form_denominator(x)));
    }
    return form_si(0);
}

/* The quotient as a polynomial in terms, or NULL. F[3*n]/F[n] is one only by Binet's formula. */
static const Form *exact_quotient(const Form *x, const Form *modulus) {
    if (form_vanishes(modulus))
        return NULL;
    const Form *quotient = form_div(form_reduce_terms(x), form_reduce_terms(modulus));
    if (!form_is_polynomial(quotient))
        quotient = form_linearize(
            quotient_of_powers(form_normal(x, (Domain){0}), form_normal(modulus, (Domain){0})),
            REACH_SEEDED);
    return form_is_polynomial(quotient) && form_vanishes(form_sub(x, form_mul(quotient, modulus)))
               ? quotient
               : NULL;
}

/* Leaves a congruence modulo a number: the quotient's denominator must divide its numerator. */
static bool prove_by_division(Prover *prover, const Case *c, const Expr *difference,
                              const Expr *modulus, CaseResult *result) {
    const Form *above = form_within(prover, c->facts, difference);
    const Form *below = form_within(prover, c->facts, modulus);
    const Form *quotient = above && below ? exact_quotient(above, below) : NULL;
    const Expr *multiple = quotient ? form_expr(form_numerator(quotient)) : NULL;
    if (!multiple || !expr_is_whole(multiple, prover->integers, c->facts))
        return false;
    NOTE(&prover->engine->record, "{} is {} times {}, which must be an integer",
         layout_plain(above), layout_plain(below), layout_plain(quotient));
    *result = CASE_PROVED;
    if (!form_is_si(form_denominator(quotient), 1)) {
        const Case next = case_of_test(c, residue(multiple, form_expr(form_denominator(quotient))));
        *result = decide_case(prover, &next);
    }
    return true;
}

CaseResult decide_congruence(Prover *prover, const Case *c) {
    const Isolated first = isolate_call(c->gap, FUNCTION_MOD);
    const Expr *other = first.call ? counterpart(prover, c, first.call, first.other) : NULL;
    if (!other)
        return CASE_OPEN;
    const Expr *modulus = first.call->parts[1];
    const Expr *difference = arith_sub(first.call->parts[0], other);
    CaseResult result = CASE_OPEN;
    if (modulus->symbols && prove_by_division(prover, c, difference, modulus, &result))
        return result;
    const Run run = shortest_run(prover, c->facts, difference, modulus->symbols);
    if (!run.symbol ||
        !expr_is_whole(difference, prover->integers, ray_domain(run.ray, run.symbol)))
        return CASE_OPEN;
    NOTE(&prover->engine->record,
         text_format("as a sequence in {}, {} is made of integers and obeys a linear rule of order "
                     "at most %ld, so {} divides it for good if it does that many times in a row",
                     (long)run.length),
         run.symbol, layout_expr(difference), layout_expr(modulus));
    Case divisible = case_of_test(c, residue(difference, modulus));
    divisible.depth = c->depth;
    return decide_run(prover, &divisible, run);
}
