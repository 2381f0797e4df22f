#include "sums/piecewise.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/layout.h"
#include "algebra/limits.h"
#include "algebra/parts.h"
#include "sums/gcd.h"

/* How far apart two factorials may be for one to be written as a multiple of the other. */
enum { MAX_FACTORIAL_SHIFT = 64 };

const Form *closer_floor(Closer *closer, const Form *x) {
    const Form *floor = form_floor(x);
    if (form_is_polynomial(x) && form_has_kind(floor, ATOM_CALL))
        PUSH(closer->fractions, x);
    return floor;
}

static Answer negated(Answer answer) {
    if (answer == ANSWER_UNKNOWN)
        return answer;
    return answer == ANSWER_YES ? ANSWER_NO : ANSWER_YES;
}

/* x or -x, whichever has a positive first coefficient. */
static const Form *upright(const Form *x) {
    return !form_is_zero(x) && fmpz_sgn(x->top->coeffs) < 0 ? form_neg(x) : x;
}

static Answer is_zero(Closer *closer, const Form *x) {
    if (form_is_number(x))
        return form_is_zero(x) ? ANSWER_YES : ANSWER_NO;
    if (form_has_kind(x, ATOM_TERM) && form_vanishes(x))
        return ANSWER_YES;
    /* x^(n-2) is x^n/x^2 as a form, and has a value where that numerator is zero. */
    if (!form_is_polynomial(x))
        return ANSWER_UNKNOWN;
    x = upright(form_numerator(x));
    const Answer above = closer_decide(closer, form_add_si(x, -1));
    return above == ANSWER_NO ? closer_decide(closer, x) : negated(above);
}

const Form *closer_delta(Closer *closer, const Form *x) {
    const Answer zero = is_zero(closer, x);
    if (zero != ANSWER_UNKNOWN)
        return form_si(zero == ANSWER_YES);
    x = form_div(x, form_content(x));
    const Form *constant = form_is_polynomial(x) ? form_constant(x) : form_si(0);
    return form_call(FUNCTION_DELTA, form_sub(x, constant), form_neg(constant));
}

static Answer connective(Closer *closer, const Expr *test) {
    const Answer decisive = test->function == FUNCTION_OR ? ANSWER_YES : ANSWER_NO;
    EACH (i, *test) {
        const Answer answer = closer_test(closer, test->parts[i]);
        if (answer == decisive || answer == ANSWER_UNKNOWN)
            return answer;
    }
    return negated(decisive);
}

Answer closer_test(Closer *closer, const Expr *test) {
    if (!test->symbols)
        test = settle(closer->engine, test);
    if (test->kind == EXPR_TRUTH)
        return test->truth ? ANSWER_YES : ANSWER_NO;
    if (!expr_is_predicate(test))
        return ANSWER_UNKNOWN;
    if (test->function == FUNCTION_NOT)
        return negated(closer_test(closer, test->parts[0]));
    if (test->function > FUNCTION_NOT)
        return connective(closer, test);
    const Form *left = closer_convert(closer, test->parts[0]);
    const Form *gap = form_sub(left, closer_convert(closer, test->parts[1]));
    switch (test->function) {
    case FUNCTION_EQUAL:
        return is_zero(closer, gap);
    case FUNCTION_UNEQUAL:
        return negated(is_zero(closer, gap));
    case FUNCTION_AT_LEAST:
        return closer_decide(closer, gap);
    case FUNCTION_LESS:
        return negated(closer_decide(closer, gap));
    case FUNCTION_AT_MOST:
        return closer_decide(closer, form_neg(gap));
    default:
        return negated(closer_decide(closer, form_neg(gap)));
    }
}

/* x*(x - 1)*..., so many factors. */
static const Form *falling(const Form *x, slong count) {
    const Form *product = form_si(1);
    for (slong i = 0; i < count; i++)
        product = form_mul(product, form_add_si(x, -i));
    return product;
}

/* In a proof, (n + 1)! is (n + 1)*n!, so that induction can compare the two. */
static const Form *factorial(Closer *closer, const Form *x) {
    if (form_is_number(x))
        return form_of(arith_call(FUNCTION_FACTORIAL, 1, (const Expr *[]){form_expr(x)}));
    const Form *atom = form_call(FUNCTION_FACTORIAL, x, NULL);
    slong shift = 0;
    if (closer->purpose != PURPOSE_PROOF || closer->frame || !form_is_polynomial(x) ||
        !form_get_si(form_constant(x), &shift) || FLINT_ABS(shift) > MAX_FACTORIAL_SHIFT)
        return atom;
    const Form *base = form_add_si(x, -shift);
    const Answer defined = closer_decide(closer, x);
    if (defined == ANSWER_NO)
        fail(FAULT_UNDEFINED, "the factorial of a negative number is undefined");
    if (defined != ANSWER_YES || closer_decide(closer, base) != ANSWER_YES)
        return atom;
    atom = form_call(FUNCTION_FACTORIAL, base, NULL);
    return shift >= 0 ? form_mul(atom, falling(x, shift)) : form_div(atom, falling(base, -shift));
}

static const Form *binomial_polynomial(const Form *top, slong bottom) {
    if (bottom < 0)
        return form_si(0);
    return form_div(falling(top, bottom), falling(form_si(bottom), bottom));
}

static const Form *binomial_by_factorials(Closer *closer, const Form *top, const Form *bottom) {
    const Form *rest = form_sub(top, bottom);
    Answer inside = closer_decide(closer, bottom);
    const Answer upper = inside == ANSWER_YES ? closer_decide(closer, top) : ANSWER_UNKNOWN;
    if (upper == ANSWER_NO)
        return form_mul(form_sign(bottom), closer_binomial(closer, fact_negated(rest), bottom));
    if (inside == ANSWER_YES)
        inside = upper == ANSWER_YES ? closer_decide(closer, rest) : ANSWER_UNKNOWN;
    if (inside != ANSWER_YES)
        return inside == ANSWER_NO ? form_si(0) : NULL;
    const Form *below = form_mul(factorial(closer, bottom), factorial(closer, rest));
    return form_div(factorial(closer, top), below);
}

const Form *closer_binomial(Closer *closer, const Form *top, const Form *bottom) {
    if (form_is_number(top) && form_is_number(bottom))
        return form_of(
            arith_call(FUNCTION_BINOMIAL, 2, (const Expr *[]){form_expr(top), form_expr(bottom)}));
    slong small = 0;
    if (form_get_si(bottom, &small) && small <= MAX_SUMMAND_DEGREE)
        return binomial_polynomial(top, small);
    if (form_get_si(form_sub(top, bottom), &small) && small <= MAX_SUMMAND_DEGREE &&
        closer_decide(closer, top) == ANSWER_YES)
        return binomial_polynomial(top, small);
    const Form *value =
        closer->purpose == PURPOSE_PROOF && !closer->frame && closer_is_integral(closer, top)
            ? binomial_by_factorials(closer, top, bottom)
            : NULL;
    return value ? value : form_call(FUNCTION_BINOMIAL, top, bottom);
}

static const Form *extreme(Closer *closer, const Form *x, const Form *y, bool greater) {
    const Answer first = closer_decide(closer, form_sub(x, y));
    if (first == ANSWER_UNKNOWN)
        return NULL;
    return (first == ANSWER_YES) == greater ? x : y;
}

/* Cassini's F[n+1]*F[n-1] - F[n]^2, say, has one size whatever its sign. */
static const Form *absolute(Closer *closer, const Form *x) {
    const Form *square = form_normal(form_mul(x, x), (Domain){0});
    Number *size = number_scratch(1);
    if (form_is_polynomial(x) && form_is_number(square) && number_sqrt(size, form_value(square)))
        return form_number(size);
    return extreme(closer, x, form_neg(x), true);
}

static const Form *rounded(Closer *closer, Function function, const Form *x) {
    if (!form_is_polynomial(x) || !closer_is_integral(closer, form_numerator(x)))
        return NULL;
    if (function == FUNCTION_CEIL)
        x = form_add(x, form_sub(form_si(1), form_div(form_si(1), form_denominator(x))));
    return closer_floor(closer, x);
}

static const Form *remainder_of(Closer *closer, const Form *x, const Form *modulus) {
    if (!form_is_integer(modulus) || fmpz_sgn(form_integer(modulus)) <= 0 ||
        !closer_is_integral(closer, x) || form_has_kind(x, ATOM_TERM) ||
        form_has_kind(x, ATOM_POWER))
        return NULL;
    return form_sub(x, form_mul(modulus, closer_floor(closer, form_div(x, modulus))));
}

static const Form *common_divisor(Closer *closer, const Form *x, const Form *y) {
    if (closer->purpose != PURPOSE_PROOF)
        return NULL;
    const FormPair pair = gcd_reduced((FormPair){x, y});
    if (!form_equal(pair.first, x) || !form_equal(pair.second, y))
        NOTE(&closer->engine->record, "steps of Euclid's algorithm take gcd({}, {}) to gcd({}, {})",
             layout_plain(x), layout_plain(y), layout_plain(pair.first), layout_plain(pair.second));
    if (!form_is_zero(pair.second))
        return form_call(FUNCTION_GCD, pair.first, pair.second);
    const Form *size = absolute(closer, pair.first);
    return size ? size : form_call(FUNCTION_ABS, pair.first, NULL);
}

static const Form *piece(Closer *closer, Function function, const Form *x, const Form *y) {
    switch (function) {
    case FUNCTION_FACTORIAL:
        return factorial(closer, x);
    case FUNCTION_BINOMIAL:
        return closer_binomial(closer, x, y);
    case FUNCTION_DELTA:
        return closer_delta(closer, form_sub(x, y));
    case FUNCTION_FLOOR:
    case FUNCTION_CEIL:
        return rounded(closer, function, x);
    case FUNCTION_MOD:
        return remainder_of(closer, x, y);
    case FUNCTION_GCD:
        return common_divisor(closer, x, y);
    case FUNCTION_ABS:
        return absolute(closer, x);
    case FUNCTION_MIN:
    case FUNCTION_MAX:
        return extreme(closer, x, y, function == FUNCTION_MAX);
    default:
        return NULL;
    }
}

const Form *closer_call(Closer *closer, const Expr *call) {
    if (call->function < FUNCTION_FACTORIAL)
        return NULL;
    if (call->function == FUNCTION_IF) {
        const Answer answer = closer_test(closer, call->parts[0]);
        return answer == ANSWER_UNKNOWN
                   ? NULL
                   : closer_convert(closer, call->parts[answer == ANSWER_YES ? 1 : 2]);
    }
    const Form *x = closer_convert(closer, call->parts[0]);
    const Form *y = call->count > 1 ? closer_convert(closer, call->parts[1]) : NULL;
    if (!form_symbols(x) && !(y && form_symbols(y))) {
        const Expr *arguments[] = {form_expr(x), y ? form_expr(y) : NULL};
        const Expr *value = arith_call(call->function, call->count, arguments);
        return form_of(settle(closer->engine, value));
    }
    const Form *value = piece(closer, call->function, x, y);
    return value ? value : form_call(call->function, x, y);
}
