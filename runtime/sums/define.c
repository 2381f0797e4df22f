#include "sums/define.h"

#include <string.h>

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/evaluate.h"
#include "algebra/limits.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "sums/annihilator.h"
#include "sums/poles.h"

/* rule(E) applied to the sequence at n is the added term at n. */
typedef struct {
    Poly rule;
    ShapeList added;
} Recurrence;

const Expr *rule_variable(void) {
    return expr_numbered("n", SIZE_MAX / 2);
}

const Expr *rule_term(const Expr *index) {
    return expr_apply("", 0, 1, &index);
}

static bool is_rule_term(const Expr *x) {
    return x->kind == EXPR_APPLY && x->text[0] == '\0';
}

bool rule_is_recursive(const Expr *step) {
    EACH (i, *step)
        if (rule_is_recursive(step->parts[i]))
            return true;
    return is_rule_term(step);
}

static bool atom_is_recursive(const Atom *atom, const Expr *subject) {
    (void)subject;
    return rule_is_recursive(atom_expr(atom));
}

/* How far from the rule's variable one of its own terms is. */
static bool offset_of(const Expr *term, slong *offset) {
    return is_rule_term(term) &&
           form_get_si(form_sub(form_of(term->parts[0]), form_symbol(rule_variable())), offset);
}

/* The offsets as typed: a term with the coefficient 0 still asks for a seed. */
static bool span_of(const Expr *step, slong *lowest, slong *highest) {
    slong offset = 0;
    if (is_rule_term(step) && !offset_of(step, &offset))
        return false;
    *lowest = FLINT_MIN(*lowest, offset);
    *highest = FLINT_MAX(*highest, offset);
    EACH (i, *step)
        if (!span_of(step->parts[i], lowest, highest))
            return false;
    return true;
}

static bool read_recurrence(Engine *engine, const Definition *definition, Recurrence *recurrence) {
    const Expr *n = rule_variable();
    slong lowest = 0;
    slong highest = 0;
    if (expr_contains(definition->step, EXPR_FAILURE) ||
        !span_of(definition->step, &lowest, &highest) || highest - lowest > MAX_RULE_ORDER)
        return false;
    Closer closer = closer_new(engine, definition->step);
    closer.purpose = PURPOSE_TIDY;
    PartList parts = {0};
    if (!form_collect(closer_convert(&closer, definition->step), atom_is_recursive, NULL, &parts) ||
        !closer_is_unconditional(&closer))
        return false;
    Poly rule = poly_monomial((size_t)-lowest);
    const Form *added = form_si(0);
    EACH (i, parts) {
        const Part *part = &parts.items[i];
        const Atom *own = form_as_atom(part_monomial(part));
        slong offset = 0;
        if (part->factors.count == 0)
            added = part->coefficient;
        else if (own && own->expr && offset_of(own->expr, &offset) &&
                 !form_depends(part->coefficient, n))
            rule = poly_sub(
                rule, poly_scale(poly_monomial((size_t)(offset - lowest)), part->coefficient));
        else
            return false;
    }
    if (poly_degree(rule) == 0)
        fail(FAULT_INVALID, "the rule of %s does not lead from one term to the next",
             definition->name);
    added = form_div(added, rule.items[poly_degree(rule)]);
    added = form_substitute(added, n, form_add_si(form_symbol(n), -lowest));
    recurrence->rule = poly_monic(rule);
    bool linear = shapes_of(added, n, &recurrence->added);
    EACH (i, recurrence->added)
        linear = linear && !recurrence->added.items[i].binomial;
    return linear;
}

static slong index_of(const Expr *value) {
    return fmpz_get_si(expr_integer(value->parts[0]));
}

static slong lowest_index(const Definition *definition) {
    slong lowest = definition->values.count ? index_of(definition->values.items[0]) : 0;
    EACH (i, definition->values)
        lowest = FLINT_MIN(lowest, index_of(definition->values.items[i]));
    return lowest;
}

/* The first terms, in the open seeds, as many as the homogeneous rule needs. */
static FormList open_seeds(const Sequence *open, const Recurrence *recurrence) {
    const size_t order = poly_degree(recurrence->rule);
    const FormList added =
        shapes_window(recurrence->added, form_si(open->start), open->order - order);
    const Poly lower = poly_of(order, recurrence->rule.items);
    FormList seeds = {0};
    for (size_t i = 0; i < order; i++)
        PUSH(seeds, form_term_as_written(open, form_si(open->start + (slong)i)));
    EACH (i, added) {
        const Form *earlier = apply_operator(lower, (FormList){seeds.items + i, order, 0});
        PUSH(seeds, form_sub(added.items[i], earlier));
    }
    return seeds;
}

/* The seed that a value should fix: its own if it has one, else the last that it involves. */
static const Atom *seed_to_fix(const Form *gap, const Sequence *open, slong index) {
    const Atom *best = NULL;
    EACH (i, *gap) {
        const Atom *atom = gap->atoms[i];
        if (atom->kind != ATOM_TERM || !sequence_equal(atom->sequence, open) ||
            !form_is_integer(atom->first) ||
            fmpz_mpoly_degree_si(gap->top, (slong)i, form_ring(gap->count)) != 1)
            continue;
        if (form_is_si(atom->first, index))
            return atom;
        if (!best || fmpz_cmp(form_integer(atom->first), form_integer(best->first)) > 0)
            best = atom;
    }
    return best;
}

static void impose(FormList seeds, const Sequence *open, const Expr *value, bool firm) {
    const slong index = index_of(value);
    const fmpz steps = index - open->start;
    const Form *term = apply_operator(poly_powmod(&steps, poly_of_rule(open->rule)), seeds);
    const Form *gap = form_numerator(form_sub(term, form_resolve_far(form_of(value->parts[1]))));
    const Atom *seed = seed_to_fix(gap, open, index);
    if (seed) {
        const Form *rest = form_replace(gap, seed, form_si(0));
        const Form *slope = form_div(form_sub(gap, rest), form_atom(seed));
        EACH (i, seeds)
            seeds.items[i] = form_replace(seeds.items[i], seed, form_neg(form_div(rest, slope)));
    } else if (firm && !form_vanishes(gap)) {
        const char *by_rule =
            form_is_number(term) ? number_brief(form_value(term)) : "another value";
        fail_with_hint(
            FAULT_INVALID,
            text_format("the value given to %s[%ld] contradicts the rule of %s, which gives %s",
                        open->name, (long)index, open->name, by_rule),
            text_format("`clear %s` forgets the values given so far", open->name));
    }
}

static const Sequence *define_linear(const Definition *definition, const Recurrence *recurrence) {
    const Poly rule = poly_mul(recurrence->rule, shapes_annihilator(recurrence->added));
    /* Going back to index 0 must not divide by a symbol, nor by zero. */
    const bool from_zero = form_is_number(rule.items[0]) && !form_is_zero(rule.items[0]) &&
                           FLINT_ABS(lowest_index(definition)) <= NEAR_OFFSET;
    const slong start = from_zero ? 0 : lowest_index(definition);
    const Sequence *open = sequence_linear(definition->name, poly_rule(rule), NULL, start);
    if (definition->values.count == 0 && recurrence->added.count == 0)
        return open;
    const FormList seeds = open_seeds(open, recurrence);
    EACH (i, definition->values)
        impose(seeds, open, definition->values.items[i], i < definition->firm);
    /* The added term's roots may not occur at all. */
    const Poly above = rule_numerator(rule, seeds);
    const bool shorten = recurrence->added.count > 0 && above.count > 0 && poly_is_numeric(above) &&
                         poly_is_numeric(rule);
    const Poly shortest = shorten ? poly_quotient(rule, poly_gcd(rule, above)) : rule;
    ExprList values = {0};
    while (values.count < poly_degree(shortest) && values.count < seeds.count)
        PUSH(values, form_expr(seeds.items[values.count]));
    return sequence_linear(open->name, poly_rule(shortest),
                           expr_node(EXPR_LIST, values.count, values.items), start);
}

const Sequence *define_sequence(Engine *engine, const Definition *definition) {
    Recurrence recurrence = {0};
    if (rule_is_recursive(definition->step) && read_recurrence(engine, definition, &recurrence))
        return settle_sequence(engine, define_linear(definition, &recurrence));
    const Expr *values = expr_node(EXPR_LIST, definition->values.count, definition->values.items);
    return sequence_iterated(definition->name, rule_variable(), definition->step, values,
                             lowest_index(definition));
}

static bool is_own_open_seed(const Sequence *sequence, const Expr *seed, slong index) {
    return seed->kind == EXPR_TERM && seed->sequence->key &&
           strcmp(seed->sequence->name, sequence->name) == 0 && expr_is_si(seed->parts[0], index);
}

Definition definition_of(const Sequence *sequence) {
    Definition definition = {.name = sequence->name, .step = sequence->step};
    for (size_t i = 0; sequence->seeds && i < sequence->seeds->count; i++) {
        const Expr *seed = sequence->seeds->parts[i];
        const slong index = sequence->start + (slong)i;
        if (!is_own_open_seed(sequence, seed, index))
            PUSH(definition.values,
                 sequence->rule ? expr_pair(EXPR_DEFINE, expr_si(index), seed) : seed);
    }
    definition.firm = definition.values.count;
    if (!sequence->rule)
        return definition;
    ExprList terms = {0};
    EACH (i, *sequence->rule) {
        const Expr *earlier = rule_term(arith_add(rule_variable(), expr_si(-1 - (slong)i)));
        if (!expr_is_si(sequence->rule->parts[i], 0) || i + 1 == sequence->order)
            PUSH(terms, arith_mul(sequence->rule->parts[i], earlier));
    }
    definition.step = arith_sum(terms);
    return definition;
}
