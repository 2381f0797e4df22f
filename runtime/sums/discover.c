#include "sums/discover.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/evaluate.h"
#include "algebra/limits.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "sums/annihilator.h"
#include "sums/closer.h"
#include "sums/piecewise.h"
#include "sums/poles.h"

/* Splitting into residue classes multiplies the work at every level. */
enum { MAX_SPLITS = 3 };

static const Sequence *sequence_from(Poly rule, FormList terms) {
    ExprList seeds = {0};
    if (poly_degree(rule) == 0) {
        rule = poly_linear(form_si(1));
        PUSH(seeds, expr_si(0));
    }
    while (seeds.count < poly_degree(rule) && seeds.count < terms.count)
        PUSH(seeds, form_expr(form_resolve_far(terms.items[seeds.count])));
    return sequence_linear("U", poly_rule(rule), expr_node(EXPR_LIST, seeds.count, seeds.items), 0);
}

/* Berlekamp and Massey's algorithm, which FLINT has only modulo a word. */
static Poly shortest_rule(FormList terms) {
    Poly rule = poly_monomial(0);
    Poly before = {0}; /* the rule before it last grew, scaled to miss by 1 */
    size_t missed_at = 0;
    EACH (n, terms) {
        const size_t order = poly_degree(rule);
        const size_t from = n - order;
        const Form *miss = apply_operator(rule, (FormList){terms.items + from, order + 1, 0});
        if (form_vanishes(miss))
            continue;
        const Poly failed = poly_scale(rule, form_div(form_si(1), miss));
        if (before.count == 0) {
            rule = poly_monomial(n + 1);
        } else if (missed_at >= from) {
            rule =
                poly_sub(rule, poly_scale(poly_mul(before, poly_monomial(missed_at - from)), miss));
            continue;
        } else {
            rule =
                poly_sub(poly_mul(rule, poly_monomial(from - missed_at)), poly_scale(before, miss));
        }
        before = failed;
        missed_at = from;
        if (poly_degree(rule) > MAX_RULE_ORDER)
            fail(FAULT_LIMIT, "no rule fits within the limit of order %d", MAX_RULE_ORDER);
    }
    return rule;
}

const Sequence *guess_sequence(const Expr *list) {
    FormList terms = {0};
    EACH (i, *list)
        PUSH(terms, form_reduce_terms(form_of(arith_scalar(list->parts[i]))));
    const Poly rule = shortest_rule(terms);
    const size_t order = poly_degree(rule);
    if (terms.count <= 2 * order)
        fail_with_hint(
            FAULT_INVALID,
            text_format(
                "too few terms to confirm a rule: %zu given, and the shortest that fits has "
                "order %zu, and would fit any %zu numbers",
                terms.count, order, 2 * order),
            "give more terms; they may also follow no linear rule at all");
    return sequence_from(rule, terms);
}

typedef struct {
    Closer closer;
    ShapeList shapes;
    bool found;
    slong from; /* the shapes hold from this index on */
} Analysis;

static Analysis analyse(Engine *engine, const Expr *x, const Expr *variable) {
    Analysis analysis = {.closer = closer_new(engine, x)};
    Closer *closer = &analysis.closer;
    const Form *n = form_symbol(variable);
    closer->purpose = PURPOSE_PROOF;
    closer->facts = domain_with(closer->facts, n);
    analysis.found = shapes_of(closer_convert(closer, x), variable, &analysis.shapes);
    analysis.found = analysis.found && closer->conditions.count == 0 && poles_are_isolated(closer);
    EACH (i, analysis.shapes)
        analysis.found = analysis.found && !analysis.shapes.items[i].binomial;
    EACH (i, closer->assumptions) {
        slong from = 0;
        analysis.found =
            analysis.found && form_get_si(form_sub(n, closer->assumptions.items[i]), &from);
        analysis.from = FLINT_MAX(analysis.from, from);
    }
    return analysis;
}

/* An order that the rule cannot exceed. Interleaving m sequences multiplies their orders by m. */
static size_t order_bound(Engine *engine, const Expr *x, const Expr *variable, int splits_left) {
    const Analysis analysis = analyse(engine, x, variable);
    if (analysis.found)
        return poly_degree(shapes_annihilator(analysis.shapes)) + (size_t)analysis.from;
    const slong period = poles_alternate(&analysis.closer, variable)
                             ? 2
                             : closer_period(&analysis.closer, 0, variable);
    if (period == 1 || splits_left == 0)
        fail_with_hint(FAULT_INVALID,
                       "no linear rule with constant coefficients can be derived for this",
                       poles_are_isolated(&analysis.closer)
                           ? "guess(list(n=0..20, ...)) looks for one in the values"
                           : "a sum in it has no one formula for all strides; give them values");
    size_t bound = 0;
    for (slong residue = 0; residue < period; residue++) {
        const Expr *index = arith_add(arith_mul(expr_si(period), variable), expr_si(residue));
        bound += (size_t)period *
                 order_bound(engine, substitute_one(x, variable, index), variable, splits_left - 1);
    }
    if (bound > MAX_RULE_ORDER)
        fail(FAULT_LIMIT, "this rule is too long: the limit is order %d", MAX_RULE_ORDER);
    return bound;
}

const Sequence *derive_sequence(Engine *engine, const Expr *x, const Expr *variable) {
    const Analysis analysis = analyse(engine, x, variable);
    if (analysis.found && analysis.from == 0) {
        const Poly rule = shapes_minimal_rule(analysis.shapes);
        return sequence_from(rule, shapes_window(analysis.shapes, form_si(0), poly_degree(rule)));
    }
    /* Twice the bound of terms fix the shortest rule. */
    const size_t count = 2 * order_bound(engine, x, variable, MAX_SPLITS);
    FormList terms = {0};
    while (terms.count < count) {
        const Expr *term = settle(engine, substitute_one(x, variable, expr_si((slong)terms.count)));
        Closer closer = closer_new(engine, term);
        const Form *value = form_reduce_terms(closer_convert(&closer, term));
        PUSH(terms, value);
    }
    return sequence_from(shortest_rule(terms), terms);
}

/* The part of a sequence that belongs to (t - root)^m is root^j times a polynomial in j. */
static const Form *explicit_part(Poly rule, Poly factor, FormList seeds, const Form *j) {
    const size_t times = poly_degree(factor);
    const Form *root = form_div_si(factor.items[times - 1], -(slong)times);
    const Poly step = poly_scale(poly_linear(root), form_div(form_si(1), root));
    Poly action = rule_projector(rule, factor);
    const Form *choose = form_si(1);
    const Form *sum = form_si(0);
    for (slong i = 0; i < (slong)times; i++) {
        sum = form_add(sum, form_mul(choose, apply_operator(action, seeds)));
        action = poly_mulmod(action, step, rule);
        choose = form_div_si(form_mul(choose, form_add_si(j, -i)), i + 1);
    }
    return form_mul(sum, form_power(root, j));
}

static const Form *explicit_term(const Atom *atom) {
    const Sequence *sequence = atom->sequence;
    const Poly rule = poly_of_rule(sequence->rule);
    const PolyList factors = poly_primary_factors(rule);
    EACH (i, factors)
        if (poly_degree(poly_squarefree(factors.items[i])) > 1)
            return NULL;
    FormList seeds = {0};
    EACH (i, *sequence->rule)
        PUSH(seeds, form_term(sequence, form_si(sequence->start + (slong)i)));
    const Form *sum = form_si(0);
    EACH (i, factors)
        sum = form_add(sum, explicit_part(rule, factors.items[i], seeds,
                                          form_add_si(atom->first, -sequence->start)));
    return sum;
}

const Form *form_with_explicit_terms(const Form *x, bool standard_too) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        if (atom->kind == ATOM_TERM && sequence_is_reversible(atom->sequence) &&
            !atom->sequence->rule->symbols && !sequence_has_fibonacci_rule(atom->sequence) &&
            form_symbols(atom->first) && (standard_too || !atom->sequence->standard))
            images[i] = explicit_term(atom);
    }
    return form_map(x, images);
}
