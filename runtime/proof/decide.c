/* The heart of the prover: a case is closed into a form, which is zero or is split further. */
#include "proof/decide.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/evaluate.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "proof/claim.h"
#include "proof/conditions.h"
#include "sums/piecewise.h"
#include "sums/poles.h"

enum {
    MAX_DEPTH = 40,
    /* Down to this depth, a case gets a few trial points before any long argument. */
    SHALLOW = 2,
    /* Larger formulas explain nothing. */
    MAX_NOTED_SIZE = 150,
};

static const char POLES_AT_INTEGERS[] =
    "a closed form has poles at integers, where it says nothing";

CaseResult decide_at(Prover *prover, const Case *c, const Expr *symbol, const Form *value) {
    Record *record = &prover->engine->record;
    const RecordMark mark = record_mark(record);
    NOTE(record, "at {} = {}:", symbol, layout_index(value));
    const Case next = case_with(c, symbol, value);
    const CaseResult result = decide_case(prover, &next);
    if (result == CASE_VACUOUS)
        record_undo(record, mark);
    return result;
}

/* Goes through the values of the first fact that has only a few. */
static bool enumerate(Prover *prover, const Case *c, slong widest, CaseResult *result) {
    EACH (i, c->facts) {
        const Form *fact = c->facts.items[i];
        const ExprList symbols = symbols_list(form_symbols(fact));
        slong slope = 0;
        const Form *offset = NULL;
        size_t s = symbols.count;
        while (s > 0 && !has_unit_slope(fact, symbols.items[s - 1], &slope, &offset))
            s--;
        const Range range = s ? domain_range(c->facts, fact) : (Range){0};
        slong width = 0;
        if (!range.low || !range.high ||
            !form_get_si(form_sub(form_fmpz(range.high), form_fmpz(range.low)), &width) ||
            width >= widest)
            continue;
        *result = CASE_VACUOUS;
        for (slong step = 0; step <= width && *result != CASE_REFUTED; step++) {
            const Form *value =
                form_mul_si(form_sub(form_add_si(form_fmpz(range.low), step), offset), slope);
            *result = worse_of(*result, decide_at(prover, c, symbols.items[s - 1], value));
        }
        return true;
    }
    return false;
}

CaseResult decide_with(Prover *prover, const Case *c, const Expr *symbol, const Form *value) {
    NOTE(&prover->engine->record, "with {} in the place of {}:", layout_index(value), symbol);
    const Case next = case_with(c, symbol, value);
    return decide_case(prover, &next);
}

CaseResult decide_classes(Prover *prover, const Case *c, const Expr *symbol, slong period) {
    const Form *multiple = form_mul_si(form_symbol(symbol), period);
    CaseResult result = CASE_VACUOUS;
    for (slong residue = 0; residue < period && result != CASE_REFUTED; residue++)
        result = worse_of(result, decide_with(prover, c, symbol, form_add_si(multiple, residue)));
    return result;
}

static bool split_residues(Prover *prover, const Case *c, const Closer *closer,
                           CaseResult *result) {
    const ExprList symbols = symbols_list(prover->integers);
    EACH (i, symbols) {
        const slong period = closer_period(closer, 0, symbols.items[i]);
        if (period > 1) {
            *result = decide_classes(prover, c, symbols.items[i], period);
            return true;
        }
    }
    return false;
}

/* Whether the form equals the gap wherever that is defined, at the poles of its sums too. */
static bool is_faithful(const Closer *closer, const Form *form) {
    if (!poles_are_isolated(closer))
        return false;
    EACH (i, *form) {
        const Atom *atom = form->atoms[i];
        if (atom->kind == ATOM_POWER && !form_is_regular(form_normal(atom->first, (Domain){0})))
            return false;
    }
    return true;
}

/* If only these atoms are left of a normal form, it is not zero, and no argument can help. */
static bool is_plainly_nonzero(const Form *normal) {
    EACH (i, *normal) {
        const Atom *atom = normal->atoms[i];
        if (atom->kind == ATOM_TERM || atom->kind == ATOM_CALL || atom->kind == ATOM_OPAQUE ||
            (atom->kind == ATOM_POWER && !form_is_rational(atom->first) &&
             !form_equal(atom->first, form_phi())))
            return false;
    }
    return true;
}

static bool has_fibonacci_terms(const Form *x) {
    EACH (i, *x)
        if (atom_in_reach(x->atoms[i], REACH_ALL))
            return true;
    return false;
}

static void note_zero(Prover *prover, const Case *c, const Form *form) {
    if (form_is_zero(form)) {
        REMARK(&prover->engine->record, c->is_test ? "the test holds" : "left minus right is 0");
        return;
    }
    const Expr *gap = form_length(form) <= MAX_NOTED_SIZE ? layout_plain(form) : NULL;
    if (gap && gap->size <= MAX_NOTED_SIZE)
        NOTE(&prover->engine->record, "left minus right is {}", gap);
    if (form_is_zero(form_reduce_terms(form_numerator(form)))) {
        REMARK(
            &prover->engine->record,
            "the rule writes each term in the first few at its index, and then everything cancels");
        return;
    }
    REMARK(&prover->engine->record,
           "by Binet's formula, a term at i is A*phi^i + B*psi^i, where psi^i = (-1)^i/phi^i");
    const PartList terms = form_terms(form_numerator(form));
    enum { MAX_NOTED_TERMS = 4 };
    for (size_t i = 0; terms.count <= MAX_NOTED_TERMS && i < terms.count; i++) {
        const Form *product = part_monomial(&terms.items[i]);
        const Expr *powers =
            has_fibonacci_terms(product) ? layout_plain(form_binet(product)) : NULL;
        if (powers && powers->size <= MAX_NOTED_SIZE)
            NOTE(&prover->engine->record, "  {} = {}", layout_plain(product), powers);
    }
    REMARK(&prover->engine->record,
           "multiplied out, all the powers of phi cancel, whatever the symbols are");
}

static const char *obstacle_in(const Prover *prover, const Form *form, bool faithful) {
    if (!is_equation(conjuncts(prover->claim.test).items[0]))
        return "the test is not linear, nor a comparison of powers and Fibonacci terms in one "
               "integer";
    EACH (i, *form) {
        const Atom *atom = form->atoms[i];
        if (atom->kind == ATOM_OPAQUE && expr_is_loop(atom->expr))
            return atom->expr->parts[LOOP_HIGH]->kind == EXPR_INFINITY
                       ? "a series has no closed form, or diverges for most values of its symbols"
                       : "a sum or product has no closed form, and induction does not settle it";
        if (atom->kind == ATOM_CALL && !form_has_kind(form, ATOM_OPAQUE))
            return text_format("no method here reasons about this use of %s",
                               atom->function == FUNCTION_FACTORIAL
                                   ? "a factorial"
                                   : function_name(atom->function));
        if (atom->kind == ATOM_TERM && !atom->sequence->rule)
            return text_format("%s has no linear rule to reason with", atom->sequence->name);
        if (atom->kind == ATOM_OPAQUE)
            return "no method here reasons about this kind of formula";
    }
    return faithful ? "the two sides do not reduce to one normal form" : POLES_AT_INTEGERS;
}

static CaseResult leave_open(Prover *prover, const Case *c, const char *obstacle) {
    if (!prover->obstacle)
        prover->obstacle = obstacle;
    return search_case(prover, c) ? CASE_REFUTED : CASE_OPEN;
}

/* A case whose gap has been closed. */
typedef struct {
    Case c; /* with what the closer assumed among its facts */
    Closer *closer;
    const Form *form;
    bool faithful;
    bool hopeless; /* the gap is known not to be zero throughout */
} Closed;

static bool prove_by_recurrence(Prover *prover, const Closed *closed, CaseResult *result) {
    Case reduced = closed->c;
    reduced.gap = form_expr(form_numerator(closed->form));
    return prove_by_order(prover, &reduced, result) || prove_by_order(prover, &closed->c, result) ||
           prove_by_induction(prover, &closed->c, closed->closer, closed->form, result);
}

/* The costly arguments, after a search that may make them needless. */
static CaseResult argue_at_length(Prover *prover, Closed closed) {
    const Case *c = &closed.c;
    CaseResult result = CASE_OPEN;
    if (closed.hopeless ? search_case(prover, c) : c->depth <= SHALLOW && search_briefly(prover, c))
        return CASE_REFUTED;
    /* Where the closed form says nothing, the order of the gap as typed still does. */
    if (!closed.faithful && prove_by_order(prover, c, &result) && result != CASE_OPEN)
        return result;
    if (enumerate(prover, c, WIDE_RANGE, &result))
        return result;
    closed.form = form_resolve_inverses(closed.form, NULL);
    if (closed.faithful && !closed.hopeless && prove_by_recurrence(prover, &closed, &result))
        return result;
    const Attempt attempt = attempt_open(prover);
    result = decide_congruence(prover, c);
    if (attempt_succeeds(prover, attempt, result))
        return result;
    return leave_open(prover, c, obstacle_in(prover, closed.form, closed.faithful));
}

static CaseResult decide_form(Prover *prover, const Case *outer, Closer *closer, const Form *form) {
    Case c = *outer;
    c.facts = closer_domain(closer);
    const bool faithful = is_faithful(closer, form);
    const Form *normal = form_normal(form_numerator(form), c.facts);
    if (!form_is_zero(normal))
        normal = form_normal(form_numerator(form_resolve_far(normal)), c.facts);
    CaseResult result = CASE_OPEN;
    /* The few points that the conditions leave may all be zeros of a divisor. */
    if (closer->divisors.count > 0 && enumerate(prover, &c, NARROW_RANGE, &result))
        return result;
    if (faithful && form_is_zero(normal)) {
        if (prover->engine->record.wanted)
            note_zero(prover, &c, form);
        return CASE_PROVED;
    }
    if (enumerate(prover, &c, NARROW_RANGE, &result) ||
        split_residues(prover, &c, closer, &result) || prove_by_growth(prover, &c, &result))
        return result;
    return argue_at_length(
        prover, (Closed){c, closer, form, faithful, faithful && is_plainly_nonzero(normal)});
}

static const Form *convert_gap(const Prover *prover, Closer *closer, const Expr *gap) {
    /* The closer would assume the inequality, and leave only a proof by contradiction. */
    if (gap_has_trend(prover, closer_domain(closer), gap))
        return form_opaque(gap);
    closer->inverse_atoms = true;
    const Form *form = closer_convert(closer, gap);
    closer->inverse_atoms = false;
    return form;
}

/* NULL where a condition fails or the gap is undefined. */
static const Form *convert_case(const Prover *prover, const Case *c, Closer *closer) {
    Trap trap;
    TRY(trap) {
        bool excluded = false;
        for (size_t i = 0; i < c->conditions.count && !excluded; i++)
            excluded = closer_test(closer, c->conditions.items[i]) == ANSWER_NO &&
                       poles_are_isolated(closer);
        const Form *form = excluded ? NULL : convert_gap(prover, closer, c->gap);
        trap_close(&trap);
        return form;
    }
    closer->frame = NULL;
    if (context()->fault.kind != FAULT_UNDEFINED)
        fail_again();
    if (!poles_are_isolated(closer))
        fail(FAULT_LIMIT, "%s", POLES_AT_INTEGERS);
    PUSH(closer->divisors, form_si(0));
    return NULL;
}

static const Expr *facts_test(Domain facts, size_t from) {
    ExprList tests = {0};
    for (size_t i = from; i < facts.count; i++)
        PUSH(tests, layout_fact(facts.items[i]));
    return tests.count == 1 ? tests.items[0] : expr_call(FUNCTION_AND, tests.count, tests.items);
}

/* Whatever was assumed on the way leaves a case in which it fails. */
static CaseResult decide_complements(Prover *prover, const Case *c, Domain assumptions,
                                     CaseResult result) {
    Case rest = *c;
    rest.depth++;
    Domain before = c->facts;
    for (size_t i = 0; i < assumptions.count && result != CASE_REFUTED; i++) {
        Record *record = &prover->engine->record;
        const RecordMark mark = record_mark(record);
        rest.facts = domain_with(before, fact_negated(assumptions.items[i]));
        before = domain_with(before, assumptions.items[i]);
        NOTE(&prover->engine->record,
             "that took {}; otherwise, where {}:", layout_fact(assumptions.items[i]),
             facts_test(rest.facts, rest.facts.count - 1));
        const CaseResult other = decide_case(prover, &rest);
        if (other == CASE_VACUOUS)
            record_undo(record, mark);
        result = worse_of(result, other);
    }
    return result;
}

static CaseResult decide_within_limits(Prover *prover, const Case *c) {
    CaseResult result = CASE_VACUOUS;
    if (domain_is_empty(c->facts) || enumerate(prover, c, NARROW_RANGE, &result))
        return result;
    Closer *closer = SCRATCH(Closer, 1);
    *closer = case_closer(prover, c->facts);
    const Form *form = convert_case(prover, c, closer);
    prover->partial = prover->partial || closer->divisors.count > 0;
    EACH (i, closer->conditions)
        add_test(&prover->convergence, closer->conditions.items[i]);
    if (form)
        result = decide_form(prover, c, closer, form);
    return decide_complements(prover, c, closer->assumptions, result);
}

static CaseResult decide_or_give_up(Prover *prover, const Case *c) {
    const bool wanted = prover->engine->record.wanted;
    Trap trap;
    TRY(trap) {
        const CaseResult result = decide_within_limits(prover, c);
        trap_close(&trap);
        return result;
    }
    prover->engine->record.wanted = wanted;
    if (context()->fault.kind == FAULT_INVALID)
        fail_again();
    return leave_open(prover, c, text_format("%s", context()->fault.message));
}

CaseResult decide_case(Prover *prover, const Case *c) {
    if (prover->cases_left-- <= 0 || c->depth > MAX_DEPTH)
        return leave_open(prover, c, "there are too many cases to go through");
    Record *record = &prover->engine->record;
    const int outer = record->depth;
    record->depth = c->depth;
    const CaseResult result = decide_or_give_up(prover, c);
    record->depth = outer;
    return result;
}
