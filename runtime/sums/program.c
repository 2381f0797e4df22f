#include "sums/program.h"

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/symbols.h"
#include "algebra/terms.h"

/* Stepping farther than this costs more than starting afresh. */
enum { MAX_STEPS = 24, WINDOW_STEPS = 64 };

typedef const Number *Operation(Program *self);

struct Program {
    Operation *run;
    const Expr *expr, *variable;
    Engine *engine;
    const Number *input; /* the variable, or a constant */
    Number *value, *work;
    Program **parts;
    bool tests;     /* its value is a test */
    bool warm;      /* it has run before, and `value` or `window` is from that run */
    Number *before; /* the operands of that run */
    Number *window; /* a sequence's terms, from the index of that run on */
};

const Number *program_run(Program *program) {
    return program->run(program);
}

static const Number *run_input(Program *self) {
    return self->input;
}

/* Anything at all, at the price of building and settling an expression. A test is 1 or 0. */
static const Number *run_generally(Program *self) {
    const Expr *x = substitute_one(self->expr, self->variable, expr_number(self->input));
    x = arith_plain(settle(self->engine, x));
    if (self->tests && arith_test(x)->kind == EXPR_TRUTH)
        number_set_si(self->value, x->truth);
    else if (!x->symbols && arith_scalar(x)->kind == EXPR_NUMBER)
        number_set(self->value, &x->number);
    else
        fail(FAULT_SYMBOLIC, "the terms of this loop have symbols");
    return self->value;
}

/* Not computed before it is needed, since it may stand in a branch that is never taken. */
static const Number *run_constant(Program *self) {
    self->input = run_generally(self);
    self->run = run_input;
    return self->input;
}

static const Number *run_sum(Program *self) {
    const Number *sum = program_run(self->parts[0]);
    for (size_t i = 1; i < self->expr->count; i++) {
        number_add(self->value, sum, program_run(self->parts[i]));
        sum = self->value;
    }
    return sum;
}

static bool is_word(const Number *x) {
    return !COEFF_IS_MPZ(*fmpq_numref(x->a)) && number_is_integer(x);
}

static const Number *run_product(Program *self) {
    const Number *product = program_run(self->parts[0]);
    for (size_t i = 1; i < self->expr->count; i++) {
        const Number *factor = program_run(self->parts[i]);
        if (!is_word(product) && !is_word(factor))
            require_bits(number_bits(product) + number_bits(factor) - 2);
        number_mul(self->value, product, factor);
        product = self->value;
    }
    return product;
}

/* True, with the difference, if an integer operand is near what it was on the run before. */
static bool moved_by(const Program *self, size_t operand, const Number *now, slong most,
                     slong *steps) {
    if (!self->warm || !number_is_integer(now) || !number_is_integer(&self->before[operand]))
        return false;
    fmpz_t gap;
    fmpz_init(gap);
    fmpz_sub(gap, fmpq_numref(now->a), fmpq_numref(self->before[operand].a));
    const bool near = integer_get_si(gap, steps) && FLINT_ABS(*steps) <= most;
    fmpz_clear(gap);
    return near;
}

static const Number *run_power(Program *self) {
    const Number *base = program_run(self->parts[0]);
    const Number *exponent = program_run(self->parts[1]);
    slong steps = 0;
    if (self->parts[0]->expr->symbols || number_is_zero(base)) {
        function_power(self->value, base, exponent);
        return self->value;
    }
    if (moved_by(self, 0, exponent, MAX_STEPS, &steps)) {
        const fmpz small = steps;
        number_pow(self->work, base, &small);
        number_mul(self->value, self->value, self->work);
    } else {
        function_power(self->value, base, exponent);
    }
    number_set(self->before, exponent);
    self->warm = true;
    return self->value;
}

/* Adds weight*term to a sum, or subtracts it. */
static void accumulate(Program *self, Number *sum, const Number *weight, const Number *term,
                       bool subtract) {
    if (!number_equals_si(weight, 1)) {
        number_mul(self->work, weight, term);
        term = self->work;
    }
    (subtract ? number_sub : number_add)(sum, sum, term);
}

static void step_forwards(Program *self) {
    const Expr *rule = self->expr->sequence->rule;
    const size_t order = rule->count;
    Number *window = self->window;
    if (!expr_is_si(rule->parts[order - 1], 1))
        number_mul(window, window, &rule->parts[order - 1]->number);
    for (size_t i = 1; i < order; i++)
        accumulate(self, window, &rule->parts[order - 1 - i]->number, &window[i], false);
    for (size_t i = 1; i < order; i++)
        number_swap(&window[i - 1], &window[i]);
}

static void step_backwards(Program *self) {
    const Expr *rule = self->expr->sequence->rule;
    const size_t order = rule->count;
    Number *window = self->window;
    for (size_t i = order; i-- > 1;)
        number_swap(&window[i - 1], &window[i]);
    for (size_t i = 1; i < order; i++)
        accumulate(self, window, &rule->parts[order - 1 - i]->number, &window[i], true);
    if (!expr_is_si(rule->parts[order - 1], 1))
        number_div(window, window, &rule->parts[order - 1]->number);
}

static const Number *run_term(Program *self) {
    const Sequence *sequence = self->expr->sequence;
    const Number *index = program_run(self->parts[0]);
    require_integer(index, "an index");
    if (!self->warm) {
        for (size_t i = 0; i < sequence->order; i++)
            number_set(&self->window[i], &sequence->seeds->parts[i]->number);
        number_set_si(self->before, sequence->start);
        self->warm = true;
    }
    slong steps = 0;
    if (!moved_by(self, 0, index, WINDOW_STEPS, &steps) ||
        (steps < 0 && !sequence_is_reversible(sequence))) {
        sequence_terms(self->window, sequence->order, sequence, fmpq_numref(index->a));
        steps = 0;
    }
    for (slong i = 0; i < FLINT_ABS(steps); i++)
        (steps > 0 ? step_forwards : step_backwards)(self);
    number_set(self->before, index);
    return self->window;
}

static const Number *run_function(Program *self) {
    const Number *first = program_run(self->parts[0]);
    const Number *second = self->expr->count > 1 ? program_run(self->parts[1]) : NULL;
    function_apply(self->expr->function, self->value, first, second);
    return self->value;
}

/* binomial(n, k+1) = binomial(n, k)*(n - k)/(k + 1), and the same backwards. */
static void step_binomial(Program *self, const fmpz_t n, slong steps) {
    fmpz *value = fmpq_numref(self->value->a);
    fmpz *k = fmpq_numref(self->before[1].a);
    fmpz *rest = fmpq_numref(self->work->a);
    for (; steps > 0; steps--) {
        fmpz_sub(rest, n, k);
        fmpz_add_ui(k, k, 1);
        fmpz_mul(value, value, rest);
        fmpz_divexact(value, value, k);
    }
    for (; steps < 0; steps++) {
        fmpz_mul(value, value, k);
        fmpz_sub_ui(k, k, 1);
        fmpz_sub(rest, n, k);
        fmpz_divexact(value, value, rest);
    }
}

static const Number *run_binomial(Program *self) {
    const Number *top = program_run(self->parts[0]);
    const Number *bottom = program_run(self->parts[1]);
    slong steps = 0;
    if (moved_by(self, 0, top, 0, &steps) && moved_by(self, 1, bottom, MAX_STEPS, &steps) &&
        !number_is_zero(self->value) && number_sign(bottom) >= 0)
        step_binomial(self, fmpq_numref(top->a), steps);
    else
        function_apply(FUNCTION_BINOMIAL, self->value, top, bottom);
    number_set(&self->before[0], top);
    number_set(&self->before[1], bottom);
    self->warm = true;
    return self->value;
}

static const Number *run_factorial(Program *self) {
    const Number *n = program_run(self->parts[0]);
    slong steps = 0;
    if (moved_by(self, 0, n, 1, &steps) && steps == 1)
        number_mul(self->value, self->value, n);
    else
        function_apply(FUNCTION_FACTORIAL, self->value, n, NULL);
    number_set(self->before, n);
    self->warm = true;
    return self->value;
}

static const Number *run_comparison(Program *self) {
    const Number *left = program_run(self->parts[0]);
    const Number *right = program_run(self->parts[1]);
    number_set_si(self->value, function_compare(self->expr->function, left, right));
    return self->value;
}

static const Number *run_logic(Program *self) {
    const Function function = self->expr->function;
    const Number *test = program_run(self->parts[0]);
    if (function == FUNCTION_IF)
        return program_run(self->parts[number_is_zero(test) ? 2 : 1]);
    if (function == FUNCTION_NOT) {
        number_set_si(self->value, number_is_zero(test));
        return self->value;
    }
    for (size_t i = 1; i < self->expr->count && number_is_zero(test) == (function == FUNCTION_OR);
         i++)
        test = program_run(self->parts[i]);
    return test;
}

/* Whether its value may be far larger than its residue. */
static bool may_be_far(const Expr *x) {
    if (x->kind == EXPR_TERM || expr_is_loop(x) || x->deferred ||
        expr_is_call(x, FUNCTION_FACTORIAL) || (x->kind == EXPR_POWER && x->parts[1]->symbols))
        return true;
    slong exponent = 0;
    if (x->kind == EXPR_POWER && !(expr_get_si(x->parts[1], &exponent) && exponent <= MAX_STEPS))
        return true;
    EACH (i, *x)
        if (may_be_far(x->parts[i]))
            return true;
    return false;
}

static Operation *call_operation(const Expr *x) {
    switch (x->function) {
    case FUNCTION_BINOMIAL:
        return run_binomial;
    case FUNCTION_FACTORIAL:
        return run_factorial;
    case FUNCTION_MOD:
        return may_be_far(x->parts[0]) ? run_generally : run_function;
    case FUNCTION_NOT:
    case FUNCTION_AND:
    case FUNCTION_OR:
    case FUNCTION_IF:
        return run_logic;
    default:
        return x->function < FUNCTION_NOT ? run_comparison : run_function;
    }
}

static Operation *operation_of(const Expr *x) {
    if (!x->symbols)
        return run_constant;
    switch (x->kind) {
    case EXPR_SYMBOL:
        return run_input;
    case EXPR_ADD:
        return run_sum;
    case EXPR_MUL:
        return run_product;
    case EXPR_POWER:
        return run_power;
    case EXPR_TERM:
        return sequence_is_numeric(x->sequence) ? run_term : run_generally;
    case EXPR_CALL:
        return call_operation(x);
    default:
        return run_generally;
    }
}

static bool wants_test(const Expr *x, size_t position) {
    if (x->kind != EXPR_CALL)
        return false;
    if (x->function == FUNCTION_IF)
        return position == 0 || expr_is_test(x);
    return x->function >= FUNCTION_NOT && x->function <= FUNCTION_OR;
}

Program *program_compile(Engine *engine, const Expr *body, const Expr *variable,
                         const Number *value) {
    require_stack();
    Program *program = SCRATCH(Program, 1);
    Number *numbers = number_scratch(4 + (body->sequence ? body->sequence->order : 0));
    *program = (Program){.run = operation_of(body),
                         .expr = body,
                         .variable = variable,
                         .engine = engine,
                         .input = value,
                         .value = numbers,
                         .work = numbers + 1,
                         .before = numbers + 2,
                         .window = numbers + 4};
    if (body->kind == EXPR_NUMBER) {
        program->run = run_input;
        program->input = &body->number;
    }
    if (program->run == run_generally || program->run == run_constant)
        return program;
    program->parts = SCRATCH(Program *, body->count);
    EACH (i, *body) {
        program->parts[i] = program_compile(engine, body->parts[i], variable, value);
        program->parts[i]->tests = wants_test(body, i);
    }
    return program;
}
