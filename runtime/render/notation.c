#include "render/notation.h"

#include <string.h>

#include "algebra/context.h"
#include "algebra/decimal.h"

static bool is_negative_rational(const Expr *x) {
    return x->kind == EXPR_NUMBER && number_is_rational(&x->number) && fmpq_sgn(x->number.a) < 0;
}

static const Expr *negated(const Expr *number) {
    Number *opposite = number_scratch(1);
    number_neg(opposite, &number->number);
    return expr_take(opposite);
}

static const Expr *reciprocal(const Expr *x) {
    return expr_pair(EXPR_POWER, x, expr_si(-1));
}

/* The integer x*denominator. */
static const Expr *cleared(const fmpq_t x, const fmpz_t denominator) {
    Number *integer = number_scratch(1);
    fmpz_divexact(fmpq_numref(integer->a), denominator, fmpq_denref(x));
    fmpz_mul(fmpq_numref(integer->a), fmpq_numref(integer->a), fmpq_numref(x));
    return expr_take(integer);
}

/* a + b*sqrt(5) over a common denominator, from which a sign that both share is pulled out. */
static const Expr *spell_irrational(const Number *x) {
    fmpz *denominator = integer_scratch(1);
    fmpz_lcm(denominator, fmpq_denref(x->a), fmpq_denref(x->b));
    const bool whole = fmpz_is_one(denominator);
    if (!whole && fmpq_sgn(x->a) < 0 && fmpq_sgn(x->b) < 0)
        fmpz_neg(denominator, denominator);

    const Expr *five = expr_si(5);
    const Expr *above =
        expr_pair(EXPR_MUL, cleared(x->b, denominator), expr_call(FUNCTION_SQRT, 1, &five));
    if (!fmpq_is_zero(x->a))
        above = expr_pair(EXPR_ADD, cleared(x->a, denominator), above);
    if (whole)
        return above;
    Number *scale = number_scratch(1);
    fmpz_set_si(fmpq_numref(scale->a), fmpz_sgn(denominator));
    fmpz_abs(fmpq_denref(scale->a), denominator);
    return expr_pair(EXPR_MUL, above, expr_take(scale));
}

static const Expr *spell_decimal(const Expr *x) {
    const Expr *value = x->parts[0];
    if (value->kind == EXPR_NUMBER)
        return x;
    if (value->kind != EXPR_LIST)
        return expr_named(EXPR_APPLY, "approx", x->count, x->parts);
    const Expr **elements = SCRATCH(const Expr *, value->count);
    EACH (i, *value)
        elements[i] = expr_with_parts(x, (const Expr *const[]){value->parts[i], x->parts[1]});
    return expr_with_parts(value, elements);
}

/* The sum or product itself, unless all of it but one part is the neutral number. */
static const Expr *without_neutral(const Expr *x, slong neutral) {
    const Expr *only = NULL;
    EACH (i, *x) {
        if (expr_is_si(x->parts[i], neutral))
            continue;
        if (only)
            return x;
        only = x->parts[i];
    }
    return only ? notation_of(only) : expr_si(neutral);
}

typedef struct Binder Binder;
struct Binder {
    const Expr *variable;
    const Binder *outer;
};

static bool is_bound(const Expr *symbol, const Binder *binder) {
    for (; binder; binder = binder->outer)
        if (expr_equal(symbol, binder->variable))
            return true;
    return false;
}

/* Whether the name occurs in x for anything but the variables of the enclosing loops. */
static bool mentions(const Expr *x, const char *name, const Binder *binder) {
    require_stack();
    if (x->kind == EXPR_SYMBOL)
        return strcmp(x->text, name) == 0 && !is_bound(x, binder);
    if (x->kind == EXPR_SUM || x->kind == EXPR_PRODUCT) {
        const Binder inner = {x->parts[LOOP_VARIABLE], binder};
        return mentions(x->parts[LOOP_LOW], name, binder) ||
               mentions(x->parts[LOOP_HIGH], name, binder) ||
               mentions(x->parts[LOOP_BODY], name, &inner);
    }
    const bool named = x->kind == EXPR_TERM || x->kind == EXPR_APPLY;
    if (named && strcmp(x->text, name) == 0)
        return true;
    EACH (i, *x)
        if (mentions(x->parts[i], name, binder))
            return true;
    return false;
}

static const Expr *replaced(const Expr *x, const Expr *symbol, const Expr *substitute) {
    require_stack();
    if (x->count == 0)
        return expr_equal(x, symbol) ? substitute : x;
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        parts[i] = replaced(x->parts[i], symbol, substitute);
    return expr_with_parts(x, parts);
}

/* Symbols of one name may differ, but once printed the loop would bind them all. */
static const Expr *without_capture(const Expr *loop) {
    const Binder binder = {loop->parts[LOOP_VARIABLE], NULL};
    const Expr *body = loop->parts[LOOP_BODY];
    const char *name = binder.variable->text;
    for (size_t suffix = 1; mentions(body, name, &binder); suffix++)
        name = text_format("%s%zu", binder.variable->text, suffix);
    if (name == binder.variable->text)
        return loop;
    const Expr *variable = expr_fresh(name);
    const Expr *const parts[LOOP_PARTS] = {variable, loop->parts[LOOP_LOW], loop->parts[LOOP_HIGH],
                                           replaced(body, binder.variable, variable)};
    return expr_with_parts(loop, parts);
}

const Expr *notation_of(const Expr *x) {
    require_stack();
    switch (x->kind) {
    case EXPR_NUMBER:
        return number_is_rational(&x->number) ? x : notation_of(spell_irrational(&x->number));
    case EXPR_SHOWN:
        return x->style == STYLE_DECIMAL ? spell_decimal(x) : notation_of(x->parts[0]);
    case EXPR_FAILURE:
        return reciprocal(expr_si(0));
    case EXPR_ADD:
        return without_neutral(x, 0);
    case EXPR_MUL:
        return without_neutral(x, 1);
    case EXPR_WHERE:
        return x->count == 1 ? notation_of(x->parts[0]) : x;
    case EXPR_SUM:
    case EXPR_PRODUCT:
        return without_capture(x);
    default:
        return x;
    }
}

const Expr *notation_base(const Expr *x) {
    const Expr *base = x->parts[0];
    if (base->kind != EXPR_NUMBER || number_is_rational(&base->number))
        return base;
    Number *root = number_scratch(1);
    number_set_phi(root);
    if (number_equal(root, &base->number))
        return expr_symbol("phi");
    number_conjugate(root, root);
    return number_equal(root, &base->number) ? expr_symbol("psi") : base;
}

static bool is_divisor(const Expr *x) {
    return x->kind == EXPR_POWER && is_negative_rational(x->parts[1]);
}

static bool is_negative_decimal(const Expr *x) {
    return x->kind == EXPR_SHOWN && number_sign(&x->parts[0]->number) < 0;
}

bool notation_is_fraction(const Expr *x) {
    return x->kind == EXPR_NUMBER || x->kind == EXPR_MUL || is_divisor(x) || is_negative_decimal(x);
}

static void add_formula(FactorList *factors, const Expr *formula) {
    if (!expr_is_si(formula, 1))
        PUSH(*factors, (Factor){.formula = formula});
}

static void add_integer(FactorList *factors, const fmpz *integer) {
    if (!fmpz_is_pm1(integer))
        PUSH(*factors, (Factor){.integer = integer});
}

static void gather_factors(Fraction *fraction, const Expr *x) {
    if (x->kind == EXPR_NUMBER) {
        fraction->negative ^= fmpq_sgn(x->number.a) < 0;
        add_integer(&fraction->above, fmpq_numref(x->number.a));
        add_integer(&fraction->below, fmpq_denref(x->number.a));
    } else if (x->kind == EXPR_MUL) {
        EACH (i, *x)
            gather_factors(fraction, notation_of(x->parts[i]));
    } else if (is_divisor(x)) {
        const Expr *base = notation_base(x);
        const Expr *exponent = negated(x->parts[1]);
        const bool first_power = expr_is_si(exponent, 1);
        add_formula(&fraction->below,
                    first_power ? notation_of(base) : expr_pair(EXPR_POWER, base, exponent));
    } else if (is_negative_decimal(x)) {
        fraction->negative = !fraction->negative;
        add_formula(&fraction->above,
                    expr_with_parts(x, (const Expr *const[]){negated(x->parts[0]), x->parts[1]}));
    } else {
        add_formula(&fraction->above, x);
    }
}

Fraction notation_fraction(const Expr *x) {
    Fraction fraction = {0};
    gather_factors(&fraction, x);
    return fraction;
}

static void gather_terms(ExprList *terms, const Expr *x) {
    if (x->kind != EXPR_ADD) {
        PUSH(*terms, x);
        return;
    }
    EACH (i, *x)
        gather_terms(terms, notation_of(x->parts[i]));
}

ExprList notation_terms(const Expr *x) {
    ExprList terms = {0};
    gather_terms(&terms, x);
    return terms;
}

static Level fraction_level(const Expr *x) {
    if (expr_is_integer(x))
        return is_negative_rational(x) ? LEVEL_SUM : LEVEL_ATOM;
    const Fraction fraction = notation_fraction(x);
    if (fraction.negative)
        return LEVEL_SUM;
    return fraction.below.count > 0 ? LEVEL_QUOTIENT : LEVEL_PRODUCT;
}

static Level call_level(Function function) {
    switch (function) {
    case FUNCTION_NOT:
        return LEVEL_NOT;
    case FUNCTION_AND:
        return LEVEL_AND;
    case FUNCTION_OR:
        return LEVEL_OR;
    case FUNCTION_FACTORIAL:
        return LEVEL_FACTORIAL;
    default:
        return function <= FUNCTION_AT_LEAST ? LEVEL_COMPARISON : LEVEL_ATOM;
    }
}

Level notation_level(const Expr *x) {
    if (notation_is_fraction(x))
        return fraction_level(x);
    switch (x->kind) {
    case EXPR_ADD:
        return LEVEL_SUM;
    case EXPR_POWER:
        return LEVEL_POWER;
    case EXPR_CALL:
        return call_level(x->function);
    case EXPR_WHERE:
        return LEVEL_WHERE;
    default:
        return LEVEL_ATOM;
    }
}

const char *notation_decimal(const Expr *x) {
    return decimal_approximation(&x->parts[0]->number, fmpz_get_ui(expr_integer(x->parts[1])));
}

bool notation_is_definition(const Expr *x) {
    return x->kind == EXPR_LIST && x->count > 0 && x->parts[0]->kind == EXPR_DEFINE;
}
