#include "proof/claim.h"

#include "algebra/arith.h"
#include "algebra/symbols.h"
#include "sums/closer.h"

bool is_equation(const Expr *test) {
    return expr_is_call(test, FUNCTION_EQUAL);
}

/* Of the form symbol == number. */
static bool states_a_value(const Expr *test) {
    return is_equation(test) && test->parts[0]->kind == EXPR_SYMBOL &&
           test->parts[1]->kind == EXPR_NUMBER;
}

ExprList conjuncts(const Expr *test) {
    ExprList tests = {0};
    for (size_t i = 0; expr_is_call(test, FUNCTION_AND) && i < test->count; i++)
        PUSH(tests, test->parts[i]);
    if (tests.count == 0)
        PUSH(tests, test);
    return tests;
}

const Expr *gap_of(const Expr *test) {
    if (is_equation(test))
        return arith_sub(test->parts[0], test->parts[1]);
    return arith_call(FUNCTION_IF, 3, (const Expr *[]){test, expr_si(0), expr_si(1)});
}

const Expr *comparison_in(const Expr *gap) {
    return expr_is_call(gap, FUNCTION_IF) && expr_is_comparison(gap->parts[0]) &&
                   expr_is_si(gap->parts[1], 0) && expr_is_si(gap->parts[2], 1)
               ? gap->parts[0]
               : NULL;
}

Isolated isolate_call(const Expr *x, Function function) {
    const size_t count = x->kind == EXPR_ADD ? x->count : 1;
    const Expr *const *summands = x->kind == EXPR_ADD ? x->parts : &x;
    for (size_t i = 0; i < count; i++) {
        const bool negated = !expr_is_call(summands[i], function);
        const Expr *call = negated ? arith_neg(summands[i]) : summands[i];
        if (!expr_is_call(call, function))
            continue;
        ExprList others = {0};
        for (size_t j = 0; j < count; j++)
            if (j != i)
                PUSH(others, negated ? summands[j] : arith_neg(summands[j]));
        return (Isolated){call, arith_sum(others), negated};
    }
    return (Isolated){0};
}

/* One of the letters i to n. */
static bool is_counting_letter(const Expr *x) {
    return x->kind == EXPR_SYMBOL && x->text[0] >= 'i' && x->text[0] <= 'n' && x->text[1] == '\0';
}

static bool suits_any_number(const Expr *x) {
    return x->kind == EXPR_ADD || x->kind == EXPR_MUL || expr_is_predicate(x) ||
           expr_is_call(x, FUNCTION_ABS) || expr_is_call(x, FUNCTION_MIN) ||
           expr_is_call(x, FUNCTION_MAX);
}

/* abs(a) < 1 does not make a an integer, but mod(a, 2) == 0, a == 3 and n >= 1 do. */
static const SymbolSet *condition_integers(const Expr *x) {
    if (states_a_value(x))
        return expr_is_integer(x->parts[1]) ? x->symbols : NULL;
    if (!suits_any_number(x))
        return is_counting_letter(x) ? x->symbols : integer_symbols(x, true);
    const SymbolSet *symbols = NULL;
    EACH (i, *x)
        symbols = symbols_union(symbols, condition_integers(x->parts[i]));
    return symbols;
}

/* The binomial route reasons about whole rows of Pascal's triangle. */
static bool numbers_a_row(const Expr *x, const Expr *symbol) {
    if (expr_is_call(x, FUNCTION_BINOMIAL) && x->parts[1]->symbols &&
        expr_depends(x->parts[0], symbol))
        return true;
    EACH (i, *x)
        if (numbers_a_row(x->parts[i], symbol))
            return true;
    return false;
}

static bool is_given_a_fraction(const Expr *symbol, const Expr *test) {
    if (states_a_value(test))
        return expr_equal(test->parts[0], symbol) && !expr_is_integer(test->parts[1]);
    EACH (i, *test)
        if (is_given_a_fraction(symbol, test->parts[i]))
            return true;
    return false;
}

/* An index, an exponent or a bound is an integer. The n of floor(n/2) or n < n + 1 is taken for one
 * too, but that would leave too little of a claim about a weight or an x. */
const SymbolSet *claim_integers(Claim claim) {
    const SymbolSet *sure = integer_symbols(claim.test, false);
    const SymbolSet *likely = NULL;
    const ExprList tests = conjuncts(claim.test);
    EACH (i, tests)
        likely = symbols_union(likely, integer_symbols(gap_of(tests.items[i]), true));
    EACH (i, claim.conditions) {
        sure = symbols_union(sure, integer_symbols(claim.conditions.items[i], false));
        likely = symbols_union(likely, condition_integers(claim.conditions.items[i]));
    }
    const ExprList symbols = symbols_list(likely);
    const Expr *conditions = expr_node(EXPR_LIST, claim.conditions.count, claim.conditions.items);
    EACH (i, symbols) {
        const Expr *symbol = symbols.items[i];
        if (is_given_a_fraction(symbol, conditions))
            continue;
        if (is_counting_letter(symbol) || numbers_a_row(claim.test, symbol) ||
            !(symbol_looks_continuous(symbol) || symbol_is_weight(symbol, claim.test)))
            sure = symbols_union(sure, symbol->symbols);
    }
    return sure;
}
