/* Cases know only of integers. So a condition that is an equation in other symbols, or in seeds, is
 * solved at the start, and each solution is put in. One that cannot be solved is merely not used.
 */
#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/poly.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "proof/decide.h"
#include "proof/claim.h"

/* An unknown is a symbol or an open seed. */
typedef struct {
    const Atom *unknown;
    const Form *value;
} Solution;
typedef LIST_OF(Solution) SolutionList;

static bool is_open_seed(const Atom *atom) {
    slong index = 0;
    return atom->kind == ATOM_TERM && atom->sequence->key && form_get_si(atom->first, &index) &&
           index >= atom->sequence->start &&
           index - atom->sequence->start < (slong)atom->sequence->order;
}

static bool is_unknown(const Prover *prover, const Atom *atom) {
    return is_open_seed(atom) ||
           (atom->kind == ATOM_SYMBOL && !symbols_contain(prover->integers, atom->expr));
}

/* The roots of a polynomial of numbers, if it has one or two and they are in Q(sqrt 5). */
static bool add_roots(SolutionList *solutions, const Atom *unknown, Poly p) {
    if (p.count < 2 || p.count > 3 || !form_is_number(p.items[p.count - 1]))
        return false;
    p = poly_monic(p);
    if (p.count == 2) {
        PUSH(*solutions, (Solution){unknown, form_neg(p.items[0])});
        return true;
    }
    const Form *centre = form_div_si(p.items[1], -2);
    const Form *square = form_sub(form_mul(centre, centre), p.items[0]);
    Number *radius = number_scratch(1);
    if (!form_is_number(square) || !number_sqrt(radius, form_value(square)))
        return false;
    PUSH(*solutions, (Solution){unknown, form_add(centre, form_number(radius))});
    PUSH(*solutions, (Solution){unknown, form_sub(centre, form_number(radius))});
    return true;
}

static bool solve_factor(const Prover *prover, const Form *factor, SolutionList *solutions) {
    const Expr *t = expr_fresh("t");
    EACH (i, *factor) {
        const Atom *atom = factor->atoms[i];
        Poly p = {0};
        if (is_unknown(prover, atom) &&
            poly_of_form(form_replace(factor, atom, form_symbol(t)), t, &p) &&
            add_roots(solutions, atom, p))
            return true;
    }
    return false;
}

/* Every point at which the equation holds is among the solutions. None if that is out of reach. */
static SolutionList solutions_of(const Prover *prover, const Expr *equation) {
    SolutionList solutions = {0};
    const Form *gap = form_reduce_terms(form_of(gap_of(equation)));
    EACH (i, *gap)
        if (gap->atoms[i]->kind > ATOM_SYMBOL && !is_open_seed(gap->atoms[i]))
            return solutions;
    if (form_is_number(gap))
        return solutions;
    const Factorization factors = form_factor(form_numerator(gap));
    EACH (i, factors.powers)
        if (!form_is_number(factors.powers.items[i].base) &&
            !solve_factor(prover, factors.powers.items[i].base, &solutions))
            return (SolutionList){0};
    return solutions;
}

/* A seed is set through the key of its sequence, whose other seeds stay as they are. */
static Assignment assignment_of(Solution solution) {
    const Atom *atom = solution.unknown;
    if (atom->kind == ATOM_SYMBOL)
        return (Assignment){atom->expr, form_expr(solution.value)};
    ExprList seeds = {0};
    for (size_t i = 0; i < atom->sequence->order; i++) {
        const Form *index = form_si(atom->sequence->start + (slong)i);
        PUSH(seeds, form_expr(form_equal(index, atom->first)
                                  ? solution.value
                                  : form_term_as_written(atom->sequence, index)));
    }
    return (Assignment){atom->sequence->key, expr_node(EXPR_LIST, seeds.count, seeds.items)};
}

static CaseResult decide_from(Prover *prover, const Case *c, size_t position);

static CaseResult decide_solved(Prover *prover, Case c, size_t position, Solution solution) {
    const Assignment assignment = assignment_of(solution);
    NOTE(&prover->engine->record, "with {} = {}:", atom_expr(solution.unknown),
         layout_plain(solution.value));
    Point origin = {0};
    bool known = false;
    EACH (i, c.origin) {
        PUSH(origin, c.origin.items[i]);
        known = known || expr_equal(c.origin.items[i].symbol, assignment.symbol);
    }
    if (!known)
        PUSH(origin, (Assignment){assignment.symbol, assignment.symbol});
    c.origin = origin;
    const Case solved = case_with_expr(&c, assignment.symbol, assignment.value);
    return decide_from(prover, &solved, position + 1);
}

/* The case with other tests in the place of one condition. */
static Case with_tests(const Case *c, size_t position, ExprList tests) {
    Case next = *c;
    next.conditions = (ExprList){0};
    EACH (i, c->conditions)
        for (size_t j = 0; j < (i == position ? tests.count : 1); j++)
            PUSH(next.conditions, i == position ? tests.items[j] : c->conditions.items[i]);
    return next;
}

static CaseResult decide_from(Prover *prover, const Case *c, size_t position) {
    if (position == c->conditions.count || prover->cases_left-- <= 0)
        return decide_case(prover, c);
    const Expr *test = c->conditions.items[position];
    if (symbols_subset(test->symbols, prover->integers))
        return decide_from(prover, c, position + 1);
    if (expr_is_call(test, FUNCTION_AND)) {
        const Case apart = with_tests(c, position, conjuncts(test));
        return decide_from(prover, &apart, position);
    }
    CaseResult result = CASE_VACUOUS;
    if (expr_is_call(test, FUNCTION_OR)) {
        for (size_t i = 0; i < test->count && result != CASE_REFUTED; i++) {
            const Case one = with_tests(c, position, conjuncts(test->parts[i]));
            result = worse_of(result, decide_from(prover, &one, position));
        }
        return result;
    }
    const SolutionList solutions =
        is_equation(test) ? solutions_of(prover, test) : (SolutionList){0};
    for (size_t i = 0; i < solutions.count && result != CASE_REFUTED; i++)
        result = worse_of(result, decide_solved(prover, *c, position, solutions.items[i]));
    return solutions.count ? result : decide_from(prover, c, position + 1);
}

CaseResult decide_under_premises(Prover *prover, const Case *c) {
    return decide_from(prover, c, 0);
}
