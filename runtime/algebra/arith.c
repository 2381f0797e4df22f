#include "algebra/arith.h"

#include <math.h>

#include "algebra/context.h"
#include "algebra/sequence.h"
#include "algebra/terms.h"

enum {
    /* Up to these sizes a value costs microseconds, which is less than deferring it. */
    PROMPT_BITS = 4096,
    PROMPT_INDEX = 1024,
    PROMPT_FACTORIAL = 1024,
    /* A longer sum or product is nested, since copying it at every step would be quadratic. */
    MAX_FLATTENED = 256,
};

const Expr *arith_plain(const Expr *x) {
    while (x->kind == EXPR_SHOWN)
        x = x->parts[0];
    return x;
}

bool expr_is_test(const Expr *x) {
    if (expr_is_call(x, FUNCTION_IF))
        return expr_is_test(x->parts[1]) || expr_is_test(x->parts[2]);
    return x->kind == EXPR_TRUTH || expr_is_predicate(x);
}

const char *expr_kind_name(const Expr *x) {
    switch (x->kind) {
    case EXPR_LIST:
        return "a list";
    case EXPR_STRING:
        return "a string";
    case EXPR_SEQUENCE:
        return "a sequence";
    case EXPR_INFINITY:
        return "inf";
    default:
        return expr_is_test(x) ? "a test" : x->symbols ? "a formula" : "a number";
    }
}

static bool is_scalar(const Expr *x) {
    return x->kind != EXPR_LIST && x->kind != EXPR_STRING && x->kind != EXPR_SEQUENCE &&
           x->kind != EXPR_INFINITY && !expr_is_test(x);
}

const Expr *arith_scalar(const Expr *x) {
    x = arith_plain(x);
    if (is_scalar(x))
        return x;
    const char *hint = "";
    if (x->kind == EXPR_SEQUENCE)
        hint = text_format("a term of it is written %s[n]", x->text);
    else if (x->kind == EXPR_INFINITY)
        hint = "inf can only be the upper bound of a sum";
    else if (x->kind != EXPR_LIST && x->kind != EXPR_STRING)
        hint = "if(test, 1, 0) turns a test into a number";
    fail_with_hint(FAULT_INVALID, text_format("expected a number, not %s", expr_kind_name(x)),
                   hint);
}

const Expr *arith_test(const Expr *x) {
    x = arith_plain(x);
    if (!expr_is_test(x) && x->kind != EXPR_APPLY && x->kind != EXPR_FAILURE)
        fail(FAULT_INVALID, "expected a test such as n > 0, not %s", expr_kind_name(x));
    return x;
}

typedef struct {
    ExprKind kind; /* EXPR_ADD or EXPR_MUL */
    const Number *number;
    Number *work;
    ExprList others;
} Chain;

static void chain_number(Chain *chain, const Number *value) {
    if (!chain->number) {
        chain->number = value;
        return;
    }
    if (!chain->work)
        chain->work = number_scratch(1);
    const bool adding = chain->kind == EXPR_ADD;
    if (!adding || !number_is_integer(value) || !number_is_integer(chain->number))
        require_bits(number_bits(chain->number) + number_bits(value) - 2);
    (adding ? number_add : number_mul)(chain->work, chain->number, value);
    chain->number = chain->work;
}

static void chain_append(Chain *chain, const Expr *x) {
    if (x->kind == EXPR_NUMBER) {
        chain_number(chain, &x->number);
    } else if (x->kind == chain->kind && x->count <= MAX_FLATTENED) {
        EACH (i, *x)
            chain_append(chain, x->parts[i]);
    } else {
        PUSH(chain->others, x);
    }
}

/* A zero factor does not absorb the others: they may be undefined. */
static const Expr *combine(ExprKind kind, const Expr *const *operands, size_t count) {
    const slong neutral = kind == EXPR_MUL;
    if (count == 1)
        return arith_scalar(operands[0]);
    Chain chain = {.kind = kind};
    PUSH(chain.others, NULL); /* room for the number */
    for (size_t i = 0; i < count; i++)
        chain_append(&chain, arith_scalar(operands[i]));
    const Expr *number = NULL;
    if (chain.number && !number_equals_si(chain.number, neutral))
        number = chain.work ? expr_take(chain.work) : expr_number(chain.number);
    ExprList parts = chain.others;
    if (number && kind == EXPR_ADD)
        PUSH(parts, number);
    if (number && kind == EXPR_MUL) {
        parts.items[0] = number;
    } else {
        parts.items++;
        parts.count--;
    }
    if (parts.count <= 1)
        return parts.count ? parts.items[0] : expr_si(neutral);
    return expr_node(kind, parts.count, parts.items);
}

const Expr *arith_sum(ExprList terms) {
    return combine(EXPR_ADD, terms.items, terms.count);
}

const Expr *arith_product(ExprList factors) {
    return combine(EXPR_MUL, factors.items, factors.count);
}

const Expr *arith_add(const Expr *x, const Expr *y) {
    return combine(EXPR_ADD, (const Expr *[]){x, y}, 2);
}

const Expr *arith_mul(const Expr *x, const Expr *y) {
    return combine(EXPR_MUL, (const Expr *[]){x, y}, 2);
}

const Expr *arith_neg(const Expr *x) {
    return arith_mul(expr_si(-1), x);
}

const Expr *arith_sub(const Expr *x, const Expr *y) {
    return arith_add(x, arith_neg(y));
}

const Expr *arith_div(const Expr *x, const Expr *y) {
    return arith_mul(x, arith_power(y, expr_si(-1)));
}

static bool is_prompt_power(const Number *base, const Number *exponent) {
    if (!number_is_integer(exponent) || number_equals_si(exponent, -1))
        return true;
    slong times = 0;
    if (integer_get_si(fmpq_numref(exponent->a), &times) &&
        number_bits(base) * fabs((double)times) <= PROMPT_BITS)
        return true;
    return fmpz_is_zero(fmpq_numref(exponent->a)) || number_growth(base) == 0;
}

const Expr *arith_power(const Expr *base, const Expr *exponent) {
    base = arith_scalar(base);
    exponent = arith_scalar(exponent);
    if (expr_is_si(exponent, 1))
        return base;
    if (base->kind != EXPR_NUMBER || exponent->kind != EXPR_NUMBER ||
        !is_prompt_power(&base->number, &exponent->number))
        return expr_pair(EXPR_POWER, base, exponent);
    Number *power = number_scratch(1);
    function_power(power, &base->number, &exponent->number);
    return expr_take(power);
}

_Noreturn void fail_before_start(const Sequence *sequence) {
    fail(FAULT_UNDEFINED, "%s has no terms before %s[%ld]: its rule cannot be run backwards",
         sequence->name, sequence->name, (long)sequence->start);
}

const Expr *arith_term(const Sequence *sequence, const Expr *index) {
    index = arith_scalar(index);
    if (index->kind != EXPR_NUMBER)
        return expr_term(sequence, index);
    require_integer(&index->number, "an index");
    slong near = 0;
    if (!sequence->rule || !expr_get_si(index, &near))
        return expr_term(sequence, index);
    const slong seed = near - sequence->start;
    if (sequence->seeds && seed >= 0 && seed < (slong)sequence->order)
        return sequence->seeds->parts[seed];
    if (!sequence_is_numeric(sequence) || FLINT_ABS(seed) > PROMPT_INDEX)
        return expr_term(sequence, index);
    Number *term = number_scratch(1);
    sequence_terms(term, 1, sequence, expr_integer(index));
    return expr_take(term);
}

static const Expr *connective(Function function, size_t count, const Expr *const *tests) {
    const bool decisive = function == FUNCTION_OR;
    ExprList open = {0};
    for (size_t i = 0; i < count; i++) {
        const Expr *test = arith_test(tests[i]);
        if (test->kind == EXPR_TRUTH && test->truth == decisive && open.count == 0)
            return test;
        if (test->kind != EXPR_TRUTH || test->truth == decisive)
            PUSH(open, test);
    }
    if (open.count <= 1)
        return open.count ? open.items[0] : expr_truth(!decisive);
    return expr_call(function, open.count, open.items);
}

static const Expr *negation(const Expr *test) {
    test = arith_test(test);
    return test->kind == EXPR_TRUTH ? expr_truth(!test->truth) : expr_call(FUNCTION_NOT, 1, &test);
}

static const Expr *comparison(Function function, const Expr *left, const Expr *right);

/* The equality of two lists, strings, tests or sequences. */
static const Expr *same_compound(const Expr *left, const Expr *right) {
    if (left->kind == EXPR_LIST && right->kind == EXPR_LIST) {
        ExprList tests = {0};
        if (left->count != right->count)
            return expr_truth(false);
        EACH (i, *left)
            PUSH(tests, comparison(FUNCTION_EQUAL, left->parts[i], right->parts[i]));
        return connective(FUNCTION_AND, tests.count, tests.items);
    }
    if (left->kind != right->kind || (left->kind != EXPR_STRING && left->kind != EXPR_TRUTH))
        fail(FAULT_INVALID, "cannot compare %s with %s", expr_kind_name(left),
             expr_kind_name(right));
    return expr_truth(expr_equal(left, right));
}

static const Expr *comparison(Function function, const Expr *left, const Expr *right) {
    left = arith_plain(left);
    right = arith_plain(right);
    if (function <= FUNCTION_UNEQUAL && !is_scalar(left) && !is_scalar(right)) {
        const Expr *same = same_compound(left, right);
        return function == FUNCTION_EQUAL ? same : negation(same);
    }
    if (left->kind == EXPR_NUMBER && right->kind == EXPR_NUMBER)
        return expr_truth(function_compare(function, &left->number, &right->number));
    return expr_test(function, arith_scalar(left), arith_scalar(right));
}

static const Expr *choice(const Expr *const *arguments) {
    const Expr *test = arith_test(arguments[0]);
    if (test->kind == EXPR_TRUTH)
        return arguments[test->truth ? 1 : 2];
    const Expr *parts[] = {test, arith_plain(arguments[1]), arith_plain(arguments[2])};
    for (size_t i = 1; i < COUNT_OF(parts); i++)
        if (!is_scalar(parts[i]) && !expr_is_test(parts[i]))
            fail(FAULT_SYMBOLIC, "if() needs a test without symbols to choose %s",
                 expr_kind_name(parts[i]));
    return expr_call(FUNCTION_IF, COUNT_OF(parts), parts);
}

static const Expr *numeric_call(Function function, size_t count, const Expr *const *arguments) {
    const Expr *parts[] = {arith_scalar(arguments[0]), arith_scalar(arguments[count - 1])};
    const bool far = function == FUNCTION_FACTORIAL && expr_is_integer(parts[0]) &&
                     fmpz_cmp_si(expr_integer(parts[0]), PROMPT_FACTORIAL) > 0;
    if (parts[0]->kind != EXPR_NUMBER || parts[1]->kind != EXPR_NUMBER || far)
        return expr_call(function, count, parts);
    Number *value = number_scratch(1);
    function_apply(function, value, &parts[0]->number, count > 1 ? &parts[1]->number : NULL);
    return expr_take(value);
}

const Expr *arith_call(Function function, size_t count, const Expr *const *arguments) {
    switch (function) {
    case FUNCTION_NOT:
        return negation(arguments[0]);
    case FUNCTION_AND:
    case FUNCTION_OR:
        return connective(function, count, arguments);
    case FUNCTION_IF:
        return choice(arguments);
    default:
        return function < FUNCTION_NOT ? comparison(function, arguments[0], arguments[1])
                                       : numeric_call(function, count, arguments);
    }
}

static const Expr *bound(const Expr *x) {
    x = arith_scalar(x);
    if (x->kind == EXPR_NUMBER)
        require_integer(&x->number, "a bound");
    return x;
}

const Expr *arith_loop(ExprKind kind, Method method, const Expr *const parts[LOOP_PARTS]) {
    const bool endless = parts[LOOP_HIGH]->kind == EXPR_INFINITY;
    const Expr *low = bound(parts[LOOP_LOW]);
    const Expr *high = endless ? parts[LOOP_HIGH] : bound(parts[LOOP_HIGH]);
    if (endless && kind == EXPR_PRODUCT)
        fail(FAULT_INVALID, "a product needs a finite range");
    if (low->kind == EXPR_NUMBER && high->kind == EXPR_NUMBER &&
        number_compare(&high->number, &low->number) < 0)
        return expr_si(kind == EXPR_PRODUCT);
    return expr_loop(
        kind, method,
        (const Expr *[]){parts[LOOP_VARIABLE], low, high, arith_scalar(parts[LOOP_BODY])});
}

const Expr *arith_again(const Expr *model, const Expr *const *parts) {
    switch (model->kind) {
    case EXPR_ADD:
    case EXPR_MUL:
        return combine(model->kind, parts, model->count);
    case EXPR_POWER:
        return arith_power(parts[0], parts[1]);
    case EXPR_TERM:
        return arith_term(model->sequence, parts[0]);
    case EXPR_CALL:
        return arith_call(model->function, model->count, parts);
    case EXPR_SUM:
    case EXPR_PRODUCT:
        return arith_loop(model->kind, model->method, parts);
    default:
        return expr_with_parts(model, parts);
    }
}
