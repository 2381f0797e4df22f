/* Setting a claim up for the prover, and putting its verdict into words. */
#include "proof/prove.h"

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/layout.h"
#include "algebra/monomial.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "proof/decide.h"
#include "proof/claim.h"
#include "proof/conditions.h"
#include "proof/present.h"

enum { MAX_CASES = 20000, MAX_SEARCHES = 6, SEARCH_WORK = 400000 };

/* A sentence being put together. */
typedef struct {
    const char *text;
    ExprList formulas;
} Words;

static void say(Words *words, const char *text, const Expr *formula) {
    words->text = text_format("%s%s%s", words->text, text, formula ? "{}" : "");
    if (formula)
        PUSH(words->formulas, formula);
}

/* Only a sum whose bounds have free symbols alone can be asked to have a term. */
static void add_range_conditions(ExprList *conditions, const Expr *x, const SymbolSet *free) {
    if (expr_is_loop(x) && x->parts[LOOP_HIGH]->kind != EXPR_INFINITY) {
        const Expr *span = arith_sub(x->parts[LOOP_HIGH], x->parts[LOOP_LOW]);
        if (span->symbols && symbols_subset(span->symbols, free)) {
            const Form *fact = fact_tightened(form_of(span));
            if (form_symbols(fact))
                add_test(conditions, form_is_polynomial(fact)
                                         ? layout_fact(fact)
                                         : expr_test(FUNCTION_AT_LEAST, span, expr_si(0)));
        }
    }
    EACH (i, *x)
        add_range_conditions(conditions, x->parts[i], free);
}

/* Such a sequence has no terms below its seeds, at least for some values of its symbols. */
static bool may_lack_terms(const Expr *x) {
    const Sequence *sequence = x->sequence;
    if (sequence &&
        (!sequence_is_reversible(sequence) || sequence->rule->parts[sequence->order - 1]->symbols))
        return true;
    EACH (i, *x)
        if (may_lack_terms(x->parts[i]))
            return true;
    return false;
}

/* Also inside a sum that stays open, where the closer never looks. */
static bool may_divide_by_zero(const Expr *x) {
    if (x->kind == EXPR_POWER && x->parts[0]->symbols && expr_is_negative(x->parts[1]) &&
        !(x->parts[0]->kind == EXPR_POWER && !x->parts[0]->parts[0]->symbols))
        return true;
    EACH (i, *x)
        if (may_divide_by_zero(x->parts[i]))
            return true;
    return false;
}

/* A modulus must be positive, and a residue or a gcd needs more than any number. */
static bool may_miss_integers(const Expr *x, const SymbolSet *integers) {
    if (expr_is_call(x, FUNCTION_MOD) && x->parts[1]->symbols)
        return true;
    if (expr_is_call(x, FUNCTION_MOD) || expr_is_call(x, FUNCTION_GCD))
        return !symbols_subset(x->symbols, integers);
    if (expr_is_loop(x))
        integers = symbols_union(integers, x->parts[LOOP_VARIABLE]->symbols);
    EACH (i, *x)
        if (may_miss_integers(x->parts[i], integers))
            return true;
    return false;
}

static Prover prover_new(Engine *engine, Claim claim) {
    Prover prover = {.engine = engine,
                     .claim = claim,
                     .symbols = claim.test->symbols,
                     .partial = may_lack_terms(claim.test) || may_divide_by_zero(claim.test),
                     .cases_left = MAX_CASES,
                     .searches_left = MAX_SEARCHES,
                     .refutation = {.work_left = SEARCH_WORK}};
    if (claim.conditions.count == 0)
        add_range_conditions(&prover.claim.conditions, claim.test, prover.symbols);
    prover.integers = claim_integers(claim);
    prover.partial = prover.partial || may_miss_integers(claim.test, prover.integers);
    EACH (i, claim.conditions)
        prover.symbols = symbols_union(prover.symbols, claim.conditions.items[i]->symbols);
    return prover;
}

typedef enum { ROLE_INTEGER, ROLE_VALUE, ROLE_SEEDS, ROLE_COUNT } Role;

static Role role_of(const Prover *prover, const Expr *symbol) {
    if (symbol_is_key(symbol))
        return ROLE_SEEDS;
    return symbols_contain(prover->integers, symbol) ? ROLE_INTEGER : ROLE_VALUE;
}

static void say_tests(Words *words, const char *first, ExprList tests) {
    EACH (i, tests)
        say(words, i ? " and " : first, layout_expr(tests.items[i]));
}

/* Takes a bound such as n >= 1 out of the conditions, to stand in the place of its symbol. */
static const Expr *with_bound(const Expr *symbol, ExprList *conditions) {
    EACH (i, *conditions) {
        const Expr *test = conditions->items[i];
        if (!expr_is_comparison(test) || is_equation(test) || !expr_equal(test->parts[0], symbol) ||
            test->parts[1]->kind != EXPR_NUMBER)
            continue;
        for (conditions->count--; i < conditions->count; i++)
            conditions->items[i] = conditions->items[i + 1];
        return test;
    }
    return symbol;
}

static ExprList stated_conditions(const Prover *prover) {
    ExprList conditions = {0};
    EACH (i, prover->claim.conditions) {
        const ExprList tests = conjuncts(prover->claim.conditions.items[i]);
        EACH (t, tests)
            if (tests.items[t]->symbols)
                add_test(&conditions, tests.items[t]);
    }
    EACH (i, prover->convergence)
        add_test(&conditions, prover->convergence.items[i]);
    return conditions;
}

static const Expr *proved_sentence(const Prover *prover) {
    ExprList stated = stated_conditions(prover);
    const bool one_integer = prover->integers && prover->integers->count == 1;
    static const char *const titles[ROLE_COUNT] = {"all integers ", "all ", "all seeds of "};
    const ExprList symbols = symbols_list(prover->symbols);
    Words words = {.text = "proved"};
    const char *joint = " for ";
    for (Role role = 0; role < ROLE_COUNT; role++) {
        const char *before = text_format("%s%s", joint, titles[role]);
        EACH (i, symbols) {
            const Expr *symbol = symbols.items[i];
            if (role_of(prover, symbol) != role)
                continue;
            if (role == ROLE_INTEGER && one_integer)
                symbol = with_bound(symbol, &stated);
            say(&words, before, role == ROLE_SEEDS ? expr_symbol(key_name(symbol)) : symbol);
            before = ", ";
            joint = " and ";
        }
    }
    if (symbols.count == 0)
        say(&words, " by exact evaluation", NULL);
    say_tests(&words, ", with ", stated);
    if (prover->partial)
        say(&words, ", wherever both sides are defined", NULL);
    return sentence(words.text, words.formulas.items);
}

/* The indices of the open seeds that the claim really has, as a mask. */
static uint64_t seeds_used(const Expr *x, const Expr *key, slong *start) {
    const Sequence *sequence = x->sequence;
    slong index = 0;
    uint64_t used = 0;
    if (!expr_depends(x, key))
        return 0;
    if (sequence && expr_equal(sequence->key, key)) {
        *start = sequence->start;
        const bool seed = x->count == 1 && expr_get_si(x->parts[0], &index) && index >= *start &&
                          index - *start < FLINT_MIN((slong)sequence->order, FLINT_BITS);
        used = seed ? UINT64_C(1) << (index - *start) : UINT64_MAX;
    } else if (sequence) {
        used = seeds_used(sequence->rule ? sequence->rule : sequence->step, key, start) |
               (sequence->seeds ? seeds_used(sequence->seeds, key, start) : 0);
    }
    EACH (i, *x)
        used |= seeds_used(x->parts[i], key, start);
    return used;
}

static void say_point(Words *words, const Prover *prover) {
    const Point point = prover->refutation.point;
    const ExprList conditions = prover->claim.conditions;
    const Expr *all = expr_pair(EXPR_LIST, prover->claim.test,
                                expr_node(EXPR_LIST, conditions.count, conditions.items));
    const char *before = " at ";
    for (int seeds = 0; seeds < 2; seeds++)
        EACH (i, point) {
            const Assignment assignment = point.items[i];
            if (symbol_is_key(assignment.symbol) != seeds)
                continue;
            slong start = 0;
            const uint64_t used = seeds ? seeds_used(all, assignment.symbol, &start) : 1;
            for (size_t s = 0; s < (seeds ? assignment.value->count : 1); s++) {
                if (s < FLINT_BITS && !(used >> s & 1))
                    continue;
                const Expr *index = expr_si(start + (slong)s);
                say(words, before,
                    seeds ? expr_named(EXPR_TERM, key_name(assignment.symbol), 1, &index)
                          : assignment.symbol);
                say(words, " = ", seeds ? assignment.value->parts[s] : assignment.value);
                before = ", ";
            }
        }
}

static bool has_open_range(const Expr *x) {
    if (x->kind == EXPR_SUM && x->symbols &&
        (x->parts[LOOP_LOW]->kind != EXPR_NUMBER || x->parts[LOOP_HIGH]->kind != EXPR_NUMBER))
        return true;
    EACH (i, *x)
        if (has_open_range(x->parts[i]))
            return true;
    return false;
}

static Presentation try_presenting(Engine *engine, const Expr *x) {
    Trap trap;
    TRY(trap) {
        const Presentation shown = present(engine, x);
        trap_close(&trap);
        return shown;
    }
    return (Presentation){0};
}

/* A false claim about a sum deserves the true formula. */
static void say_closed_form(Words *words, const Prover *prover, size_t side) {
    enum { MAX_TERMS = 5000 };
    const Expr *x = prover->claim.test->parts[side];
    if (!has_open_range(x))
        return;
    const Budget budget = context()->budget;
    context()->budget.max_expansion_terms = MAX_TERMS;
    const Presentation closed = try_presenting(prover->engine, x);
    context()->budget = budget;
    if (!closed.value ||
        has_open_range(closed.value->kind == EXPR_WHERE ? closed.value->parts[0] : closed.value))
        return;
    say(words, side ? "; the right side is really " : "; the left side is really ", closed.value);
    say_tests(words, " for ", closed.conditions);
}

static const Expr *false_sentence(const Prover *prover) {
    const Refutation *refutation = &prover->refutation;
    Words *words = &(Words){.text = "false"};
    say_point(words, prover);
    if (refutation->left) {
        say(words, ": left is ", refutation->left);
        say(words, ", right is ", refutation->right);
        say_closed_form(words, prover, 0);
        say_closed_form(words, prover, 1);
    }
    return sentence(words->text, words->formulas.items);
}

static const Expr *unknown_sentence(const Prover *prover) {
    const Refutation *refutation = &prover->refutation;
    const char *reach = refutation->farthest > 0
                            ? text_format(", going up to %ld steps from the smallest values",
                                          (long)refutation->farthest)
                            : "";
    const char *text = text_format("unknown: %s; no counterexample among %zu points%s",
                                   prover->obstacle, refutation->tried, reach);
    return expr_node(EXPR_LIST, 1, (const Expr *[]){expr_named(EXPR_STRING, text, 0, NULL)});
}

/* An error that stands in the way at every point, such as divergence, is the best message. */
static _Noreturn void fail_vacuous(const Prover *prover) {
    if (prover->partial)
        (void)present(prover->engine, prover->claim.test);
    fail(
        FAULT_INVALID,
        "there is nothing to prove: at no point do the conditions hold and both sides have values");
}

static CaseResult decide(Prover *prover) {
    if (search_near_zero(prover))
        return CASE_REFUTED;
    Case whole = case_whole(prover);
    whole.conditions = prover->claim.conditions;
    const ExprList tests = conjuncts(prover->claim.test);
    CaseResult result = CASE_VACUOUS;
    for (size_t i = 0; i < tests.count && result != CASE_REFUTED; i++) {
        whole.gap = gap_of(tests.items[i]);
        whole.is_test = !is_equation(tests.items[i]);
        result = worse_of(result, decide_under_premises(prover, &whole));
    }
    /* The conditions may leave no point at which a series converges. */
    if (result == CASE_PROVED && prover->convergence.count > 0 && prover->refutation.tried == 0) {
        prover->obstacle =
            "the two sides agree wherever the series converges, but no such point was found";
        if (search_case(prover, &whole))
            return CASE_REFUTED;
        return prover->refutation.tried > 0 ? CASE_PROVED : CASE_OPEN;
    }
    return result;
}

Verdict prove(Engine *engine, Claim claim) {
    Prover prover = prover_new(engine, claim);
    if (claim.conditions.count == 0 && prover.claim.conditions.count > 0)
        NOTE(
            &engine->record, "each sum is taken to have at least one term: {}",
            arith_call(FUNCTION_AND, prover.claim.conditions.count, prover.claim.conditions.items));
    const RecordMark mark = record_mark(&engine->record);
    switch (decide(&prover)) {
    case CASE_VACUOUS:
        fail_vacuous(&prover);
    case CASE_PROVED:
        return (Verdict){VERDICT_PROVED, proved_sentence(&prover)};
    case CASE_OPEN:
        return (Verdict){VERDICT_UNKNOWN, unknown_sentence(&prover)};
    default:
        record_undo(&engine->record, mark);
        REMARK(&engine->record, "one point is enough to refute a claim; at the one below, both "
                                "sides were evaluated exactly");
        return (Verdict){VERDICT_FALSE, false_sentence(&prover)};
    }
}
