/* Proof by induction, for a gap a*S + b in which S is a sum or product with no closed form. The
 * hypothesis is S = -b/a, and the step adds S's next terms to it. */
#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "proof/decide.h"
#include "sums/poles.h"

enum {
    /* Terms that a loop may gain in one step. */
    MAX_NEW_TERMS = 16,
    /* Base cases that may be skipped because the claim is undefined there. */
    MAX_UNDEFINED_BASES = 4,
};

/* How many terms the loop gains when n grows by 1; 0 if it changes in any other way. */
static slong new_terms(Closer *closer, const Expr *loop, const Expr *n) {
    if (!expr_is_loop(loop) || expr_depends(loop->parts[LOOP_LOW], n) ||
        expr_depends(loop->parts[LOOP_BODY], n) || !expr_depends(loop->parts[LOOP_HIGH], n))
        return 0;
    const Form *high = closer_convert(closer, loop->parts[LOOP_HIGH]);
    const Form *length =
        form_add_si(form_sub(high, closer_convert(closer, loop->parts[LOOP_LOW])), 1);
    const Form *slope = NULL;
    const Form *offset = NULL;
    slong count = 0;
    if (!form_affine(high, n, &slope, &offset) || !form_get_si(slope, &count) || count < 0 ||
        count > MAX_NEW_TERMS || closer_require(closer, length) != ANSWER_YES)
        return 0;
    return count;
}

/* x at n + 1, with each loop written as the one at n and its new terms. */
static const Expr *advanced(Closer *closer, const Expr *x, const Expr *n) {
    if (!expr_depends(x, n))
        return x;
    const slong count = new_terms(closer, x, n);
    ExprList parts = {0};
    if (count > 0) {
        PUSH(parts, x);
        for (slong i = 1; i <= count; i++)
            PUSH(parts, loop_term(x, arith_add(x->parts[LOOP_HIGH], expr_si(i))));
        return x->kind == EXPR_SUM ? arith_sum(parts) : arith_product(parts);
    }
    if (x->kind != EXPR_ADD && x->kind != EXPR_MUL && x->kind != EXPR_POWER)
        return substitute_one(x, n, arith_add(n, expr_si(1)));
    EACH (i, *x) {
        const Expr *part = advanced(closer, x->parts[i], n);
        PUSH(parts, part);
    }
    return arith_again(x, parts.items);
}

/* Real roots of different sizes, so that a term is zero at most once, or always. */
static bool has_dominant_root(const Sequence *sequence) {
    if (!sequence_is_reversible(sequence) || sequence->order != 2)
        return false;
    const Form *p = form_of(sequence->rule->parts[0]);
    const Form *discriminant =
        form_add(form_mul(p, p), form_mul_si(form_of(sequence->rule->parts[1]), 4));
    return !form_is_zero(p) && form_is_number(discriminant) &&
           number_sign(form_value(discriminant)) > 0;
}

/* Induction can step over isolated zeros of a divisor, but not over periodic ones. */
static bool has_isolated_zeros(const Form *divisor, const Expr *n, Domain domain) {
    const Factorization factors = form_factor(form_numerator(divisor));
    EACH (f, factors.powers) {
        const Form *factor = factors.powers.items[f].base;
        const Atom *atom = form_as_atom(factor);
        if (atom && ((atom->kind == ATOM_CALL && atom->function == FUNCTION_FACTORIAL) ||
                     (atom->kind == ATOM_TERM && has_dominant_root(atom->sequence))))
            continue;
        const Form *normal = form_normal(factor, domain);
        EACH (i, *normal)
            if (normal->atoms[i]->kind >= ATOM_TERM && atom_depends(normal->atoms[i], n))
                return false;
        if (!form_is_regular(normal))
            return false;
    }
    return true;
}

static const Atom *open_loop_in(Closer *closer, const Form *form, const Expr *n) {
    EACH (i, *form) {
        const Atom *atom = form->atoms[i];
        const fmpz_mpoly_ctx_struct *ring = form_ring(form->count);
        if (atom->kind == ATOM_OPAQUE && fmpz_mpoly_degree_si(form->top, (slong)i, ring) == 1 &&
            fmpz_mpoly_degree_si(form->bottom, (slong)i, ring) == 0 &&
            new_terms(closer, atom->expr, n) > 0)
            return atom;
    }
    return NULL;
}

static bool is_never_zero(const Prover *prover, const Form *x, Domain facts) {
    return pole_is_isolated(x, prover->integers) ||
           (form_is_integral(x) && domain_excludes_zero(facts, x));
}

/* Whether a true base case gives the loop's value for all values of the other symbols. It does not
 * where the loop's coefficient or a divisor is zero, unless one formula covers those values too. */
static bool fixes_loop(const Prover *prover, const Case *base, const Expr *n, const Form *first,
                       const Closer *closer, const Form *slope) {
    slope = form_substitute(slope, n, first);
    if (!form_is_regular(form_normal(slope, base->facts)))
        return false;
    bool everywhere = is_never_zero(prover, slope, base->facts);
    for (size_t i = 0; everywhere && i < closer->divisors.count; i++)
        everywhere = is_never_zero(prover, form_substitute(closer->divisors.items[i], n, first),
                                   base->facts);
    const Form *gap = everywhere ? form_si(0) : form_within(prover, base->facts, base->gap);
    return gap && form_vanishes(gap);
}

static CaseResult decide_base(Prover *prover, const Case *c, const Expr *n, Ray ray,
                              const Closer *closer, const Form *slope) {
    const Case loose = {.gap = c->gap, .facts = ray.others, .origin = c->origin, .depth = c->depth};
    CaseResult result = CASE_VACUOUS;
    for (slong i = 0; i < MAX_UNDEFINED_BASES; i++) {
        const Form *first = form_add_si(ray.first, i);
        NOTE(&prover->engine->record, "the base case, {} = {}:", n, layout_index(first));
        const Case base = case_with(&loose, n, first);
        const CaseResult here = decide_case(prover, &base);
        result = worse_of(result, here);
        if (here > CASE_PROVED ||
            (here == CASE_PROVED && fixes_loop(prover, &base, n, first, closer, slope)))
            return result;
    }
    return CASE_OPEN;
}

static CaseResult induct(Prover *prover, const Case *c, Closer *closer, const Form *form,
                         const Expr *n) {
    const Atom *loop = open_loop_in(closer, form, n);
    if (!loop)
        return CASE_OPEN;
    const Form *above = form_numerator(form);
    const Form *rest = form_replace(above, loop, form_si(0));
    const Form *slope = form_div(form_sub(above, rest), form_atom(loop));
    const Form *hypothesis = form_neg(form_div(rest, slope));
    const Form *next = closer_convert(closer, advanced(closer, c->gap, n));
    const Domain domain = closer_domain(closer);
    const Ray ray = ray_of(domain, n);
    bool sound = ray.first && ray.exact && has_isolated_zeros(slope, n, domain);
    EACH (i, closer->divisors)
        sound = sound && has_isolated_zeros(closer->divisors.items[i], n, domain);
    if (!sound || !poles_are_isolated(closer))
        return CASE_OPEN;
    NOTE(&prover->engine->record, "by induction on {}, with the hypothesis {} = {}", n,
         layout_plain(form_atom(loop)), layout_plain(hypothesis));
    const CaseResult base = decide_base(prover, c, n, ray, closer, slope);
    if (base > CASE_PROVED)
        return base;
    const Form *step = form_numerator(form_replace(next, loop, hypothesis));
    NOTE(&prover->engine->record,
         "the step to {}, with the hypothesis put in and the fractions cleared:",
         arith_add(n, expr_si(1)));
    const Case stepped = {
        .gap = form_expr(step), .facts = domain, .origin = c->origin, .depth = c->depth + 1};
    return worse_of(base, decide_case(prover, &stepped));
}

bool prove_by_induction(Prover *prover, const Case *c, Closer *closer, const Form *form,
                        CaseResult *result) {
    const ExprList symbols = symbols_list(prover->integers);
    const Attempt attempt = attempt_open(prover);
    EACH (i, symbols) {
        *result = induct(prover, c, closer, form, symbols.items[i]);
        if (attempt_succeeds(prover, attempt, *result))
            return true;
    }
    return false;
}
