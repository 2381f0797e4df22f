#include "eval/builtins.h"

#include <string.h>

#include "algebra/arith.h"
#include "algebra/decimal.h"
#include "algebra/limits.h"
#include "algebra/poly.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/symbols.h"
#include "eval/definition.h"
#include "eval/expression.h"
#include "eval/hints.h"
#include "eval/loops.h"
#include "sums/closer.h"
#include "sums/discover.h"
#include "sums/piecewise.h"
#include "sums/poles.h"

enum { MANY = 1000000000, DEFAULT_DIGITS = 20 };

typedef const Expr *Handler(const Builtin *self, const Scope *scope, const Node *call);

struct Builtin {
    const char *name, *usage;
    size_t fewest, most;
    Handler *handler;
    union {
        Function function;
        Style style;
        Method method;
        ExprKind kind;
    };
};

static const Expr *call_numeric(const Builtin *self, const Scope *scope, const Node *call) {
    const Expr *arguments[2];
    EACH (i, *call)
        arguments[i] = arith_scalar(evaluate_now(scope, call->children[i]));
    scope_at(scope, call->span);
    return arith_call(self->function, call->count, arguments);
}

/* Of several arguments, or of the items of lists. */
static const Expr *call_folded(const Builtin *self, const Scope *scope, const Node *call) {
    const Expr *result = NULL;
    EACH (i, *call) {
        const Expr *argument = evaluate_now(scope, call->children[i]);
        const bool list = argument->kind == EXPR_LIST;
        for (size_t j = 0; j < (list ? argument->count : 1); j++) {
            const Expr *item = arith_scalar(list ? argument->parts[j] : argument);
            result = arith_call(self->function, 2, (const Expr *[]){result ? result : item, item});
            if (i + j == 0 && item->symbols && (call->count > 1 || argument->count > 1))
                result = item;
        }
    }
    if (!result)
        fail(FAULT_INVALID, "%s needs at least one number", self->name);
    return result;
}

static const Expr *each_residue(const Expr *x, const Expr *modulus) {
    if (x->kind != EXPR_LIST)
        return arith_call(FUNCTION_MOD, 2, (const Expr *[]){x, modulus});
    const Expr **items = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        items[i] = each_residue(x->parts[i], modulus);
    return expr_with_parts(x, items);
}

static const Expr *residues(const Scope *scope, const Node *call) {
    Scope inner = *scope;
    inner.lazy = true;
    const Expr *x = evaluate(&inner, call->children[0]);
    const Expr *modulus = arith_scalar(evaluate_now(scope, call->children[1]));
    scope_at(scope, call->span);
    return scope_finish(scope, each_residue(x, modulus));
}

/* The usual advice for a number that is too large is to use mod. */
static const Expr *call_mod(const Builtin *self, const Scope *scope, const Node *call) {
    (void)self;
    Trap trap;
    TRY(trap) {
        const Expr *value = residues(scope, call);
        trap_close(&trap);
        return value;
    }
    const Fault *fault = &context()->fault;
    if (fault->kind != FAULT_LIMIT || !strstr(fault->hint, "mod("))
        fail_again();
    fail_with_hint(FAULT_LIMIT, fault->message,
                   "mod reduces inside sums, products, powers and terms; exponents, indices, "
                   "functions such as floor, "
                   "and fractions with the modulus's primes below need their exact values");
}

static const Expr *call_if(const Builtin *self, const Scope *scope, const Node *call) {
    const Expr *test = arith_test(evaluate_now(scope, call->children[0]));
    if (test->kind == EXPR_TRUTH)
        return evaluate(scope, call->children[test->truth ? 1 : 2]);
    Scope inner = *scope;
    inner.undecided++;
    const Expr *then = evaluate_perhaps(&inner, call->children[1]);
    const Expr *otherwise = evaluate_perhaps(&inner, call->children[2]);
    scope_at(scope, call->span);
    return arith_call(self->function, 3, (const Expr *[]){test, then, otherwise});
}

static const Expr *call_loop(const Builtin *self, const Scope *scope, const Node *call) {
    return evaluate_loop(scope, call, self->kind);
}

static const Expr *call_list(const Builtin *self, const Scope *scope, const Node *call) {
    (void)self;
    return evaluate_list(scope, call);
}

static const Expr *call_display(const Builtin *self, const Scope *scope, const Node *call) {
    (void)scope;
    (void)call;
    fail_with_hint(FAULT_INVALID,
                   text_format("%s prints, and has no value: it must stand alone", self->name),
                   "list(n=0..10, e) gives the values");
}

static const Expr *with_method(const Expr *x, Method method) {
    if (!expr_contains(x, EXPR_SUM))
        return x;
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        parts[i] = with_method(x->parts[i], method);
    if (x->kind == EXPR_SUM && x->method == METHOD_AUTO)
        return expr_loop(EXPR_SUM, method, parts);
    return expr_with_parts(x, parts);
}

static bool has_bound_symbol(const Expr *x) {
    const ExprList symbols = symbols_list(x->symbols);
    EACH (i, symbols)
        if (symbols.items[i]->serial)
            return true;
    return false;
}

/* A sum with symbols is closed only when it is printed, but its error must come now. */
static void require_closed(Engine *engine, const Expr *x) {
    if (x->kind != EXPR_SUM) {
        EACH (i, *x)
            require_closed(engine, x->parts[i]);
    } else if (x->symbols && !has_bound_symbol(x)) {
        const RecordMark mark = record_mark(&engine->record);
        Closer closer = closer_new(engine, x);
        closer.purpose = PURPOSE_DISPLAY;
        (void)close_loop(&closer, x);
        record_undo(&engine->record, mark);
    }
}

static const Expr *call_method(const Builtin *self, const Scope *scope, const Node *call) {
    Engine *engine = &scope->session->engine;
    const Method outer = engine->method;
    engine->method = self->method;
    const Expr *value = with_method(evaluate(scope, call->children[0]), self->method);
    engine->method = outer;
    if (self->method == METHOD_CLOSED)
        require_closed(engine, value);
    return value;
}

static const Expr *styled(const Expr *x, Style style) {
    x = arith_plain(x);
    if (x->kind == EXPR_LIST || expr_is_predicate(x)) {
        const Expr **parts = SCRATCH(const Expr *, x->count);
        EACH (i, *x)
            parts[i] = styled(x->parts[i], style);
        return expr_with_parts(x, parts);
    }
    if (x->kind == EXPR_TRUTH || (!arith_scalar(x)->symbols && style != STYLE_FACTORED))
        return x;
    return expr_shown(style, 1, &x);
}

static const Expr *call_style(const Builtin *self, const Scope *scope, const Node *call) {
    return styled(evaluate(scope, call->children[0]), self->style);
}

static const Expr *approximation(const Expr *x, const Expr *digits) {
    if (x->kind == EXPR_LIST) {
        const Expr **items = SCRATCH(const Expr *, x->count);
        EACH (i, *x)
            items[i] = approximation(x->parts[i], digits);
        return expr_with_parts(x, items);
    }
    x = arith_scalar(x);
    if (x->symbols)
        fail(FAULT_SYMBOLIC, "approx needs a number, but %s has no value", first_symbol_name(x));
    Number *rounded = number_scratch(1);
    decimal_round(rounded, &x->number, fmpz_get_ui(expr_integer(digits)));
    return expr_shown(STYLE_DECIMAL, 2, (const Expr *[]){expr_take(rounded), digits});
}

static const Expr *call_approx(const Builtin *self, const Scope *scope, const Node *call) {
    (void)self;
    const Expr *digits = call->count > 1
                             ? evaluate_integer(scope, call->children[1], "the count of digits")
                             : expr_si(DEFAULT_DIGITS);
    if (number_sign(&digits->number) <= 0)
        fail(FAULT_INVALID, "the count of digits must be at least 1");
    require_digits(integer_magnitude(expr_integer(digits)));
    return approximation(evaluate_now(scope, call->children[0]), digits);
}

static const Expr *call_seq(const Builtin *self, const Scope *scope, const Node *call) {
    if (call->count == 1)
        fail(FAULT_INVALID, "seq takes two seeds or none: write %s", self->usage);
    const Expr *seeds[2];
    EACH (i, *call)
        seeds[i] = arith_scalar(evaluate_now(scope, call->children[i]));
    return expr_sequence(sequence_linear("U", fibonacci_rule(),
                                         call->count ? expr_node(EXPR_LIST, 2, seeds) : NULL, 0));
}

/* Its definition must paste back without running into another. */
static const Expr *under_free_name(const Scope *scope, const Sequence *sequence) {
    const char *name = sequence->name;
    for (int n = 2; scope_find(scope, name); n++)
        name = text_format("%s%d", sequence->name, n);
    return expr_sequence(sequence_renamed(sequence, name, false));
}

static const Expr *call_guess(const Builtin *self, const Scope *scope, const Node *call) {
    const Expr *list = evaluate_now(scope, call->children[0]);
    if (list->kind != EXPR_LIST || list->count == 0)
        fail(FAULT_INVALID, "guess needs a list of terms: write %s", self->usage);
    if (has_bound_symbol(list))
        fail(FAULT_SYMBOLIC, "guess needs values for its terms");
    scope_at(scope, call->span);
    return under_free_name(scope, guess_sequence(list));
}

/* The argument that names a variable, made a new symbol in a scope of its own. */
static const Expr *variable_of(Scope *scope, const Builtin *self, const Node *node) {
    scope_at(scope, node->span);
    if (node->kind != NODE_NAME)
        fail(FAULT_INVALID, "expected the name of a variable: write %s", self->usage);
    require_changeable(scope, node->text);
    const Expr *variable = expr_fresh(node->text);
    scope_add_lexical(scope, node->text, variable);
    return variable;
}

static const Expr *call_recurrence(const Builtin *self, const Scope *scope, const Node *call) {
    Scope inner = *scope;
    const Expr *variable = variable_of(&inner, self, call->children[0]);
    const Expr *x = arith_scalar(evaluate_now(&inner, call->children[1]));
    scope_at(scope, call->span);
    return under_free_name(scope, derive_sequence(&scope->session->engine, x, variable));
}

/* The first coefficients of above/below, from below*result = above. */
static const Expr *power_series(Poly above, Poly below, size_t count) {
    if (form_is_zero(below.items[0]))
        fail(FAULT_UNDEFINED, "this has a pole at 0, so it has no power series");
    FormList forms = {0};
    ExprList coefficients = {0};
    double bits = 0;
    for (size_t n = 0; n < count; n++) {
        const PoolMark mark = pool_mark();
        const Form *next = poly_coefficient(above, n);
        for (size_t i = 1; i <= n && i < below.count; i++)
            next = form_sub(next, form_mul(below.items[i], forms.items[n - i]));
        next = form_div(next, below.items[0]);
        KEEP(mark, next);
        const double size =
            (double)FLINT_ABS(fmpz_mpoly_max_bits(next->top)) * (double)form_length(next);
        bits += size;
        require_list_bits(bits + size * (double)(count - n) / 2);
        PUSH(forms, next);
        PUSH(coefficients, form_expr(next));
    }
    return expr_node(EXPR_LIST, count, coefficients.items);
}

/* A series in x must converge near x = 0. Its conditions are sizes that must stay below a radius.
 */
static bool converges_near_zero(const Closer *closer, const Expr *weight) {
    EACH (i, closer->conditions) {
        const Expr *test = closer->conditions.items[i];
        Closer at_zero = closer_new(closer->engine, test);
        const Expr *size = substitute_one(test->parts[0], weight, expr_si(0));
        if (!form_is_zero(closer_convert(&at_zero, size)) &&
            closer_test(&at_zero, substitute_one(test, weight, expr_si(0))) != ANSWER_YES)
            return false;
    }
    return true;
}

static const Expr *call_series(const Builtin *self, const Scope *scope, const Node *call) {
    const Expr *count = evaluate_integer(scope, call->children[2], "the count of coefficients");
    if (number_sign(&count->number) < 0)
        fail(FAULT_INVALID, "the count of coefficients cannot be negative");
    if (fmpz_cmp_si(expr_integer(count), MAX_LIST_LENGTH) > 0)
        fail(FAULT_LIMIT, "too long: the limit for a list is %d items", MAX_LIST_LENGTH);
    Scope inner = *scope;
    const Expr *variable = variable_of(&inner, self, call->children[1]);
    const Expr *x = arith_scalar(evaluate_now(&inner, call->children[0]));
    /* The variable is no integer, as a bound one would be. */
    const Expr *weight = expr_symbol(text_format("%s ", variable->text));
    x = substitute_one(x, variable, weight);
    Closer closer = closer_new(&scope->session->engine, x);
    const Form *form = closer_convert(&closer, x);
    if (!poles_are_isolated(&closer) || !converges_near_zero(&closer, weight))
        fail(FAULT_SYMBOLIC,
             "a sum in this may diverge near %s = 0, or has no one formula for all its symbols",
             variable->text);
    Poly above = {0};
    Poly below = {0};
    if (closer.assumptions.count > 0 || !poly_of_form(form_numerator(form), weight, &above) ||
        !poly_of_form(form_denominator(form), weight, &below))
        fail(has_bound_symbol(x) ? FAULT_SYMBOLIC : FAULT_INVALID,
             "series needs a quotient of polynomials in %s, of degree at most %d", variable->text,
             MAX_SUMMAND_DEGREE);
    return power_series(above, below, fmpz_get_ui(expr_integer(count)));
}

/* Sorted by name. */
static const Builtin builtins[] = {
    {"abs", "abs(x)", 1, 1, call_numeric, .function = FUNCTION_ABS},
    {"approx", "approx(x) or approx(x, digits)", 1, 2, call_approx, {0}},
    {"binet", "binet(e)", 1, 1, call_style, .style = STYLE_BINET},
    {"binomial", "binomial(n, k)", 2, 2, call_numeric, .function = FUNCTION_BINOMIAL},
    {"ceil", "ceil(x)", 1, 1, call_numeric, .function = FUNCTION_CEIL},
    {"closed", "closed(e)", 1, 1, call_method, .method = METHOD_CLOSED},
    {"delta", "delta(a, b)", 2, 2, call_numeric, .function = FUNCTION_DELTA},
    {"denominator", "denominator(x)", 1, 1, call_numeric, .function = FUNCTION_DENOMINATOR},
    {"digits", "digits(n)", 1, 1, call_numeric, .function = FUNCTION_DIGITS},
    {"direct", "direct(e)", 1, 1, call_method, .method = METHOD_DIRECT},
    {"expand", "expand(e)", 1, 1, call_style, .style = STYLE_EXPANDED},
    {"factor", "factor(e)", 1, 1, call_style, .style = STYLE_FACTORED},
    {"floor", "floor(x)", 1, 1, call_numeric, .function = FUNCTION_FLOOR},
    {"gcd", "gcd(a, b)", 1, MANY, call_folded, .function = FUNCTION_GCD},
    {"guess", "guess([0, 1, 1, 2, 3, 5])", 1, 1, call_guess, {0}},
    {"if", "if(test, a, b)", 3, 3, call_if, .function = FUNCTION_IF},
    {"lcm", "lcm(a, b)", 1, MANY, call_folded, .function = FUNCTION_LCM},
    {"linearize", "linearize(e)", 1, 1, call_style, .style = STYLE_LINEARIZED},
    {"list", "", 0, MANY, call_list, {0}},
    {"max", "max(a, b)", 1, MANY, call_folded, .function = FUNCTION_MAX},
    {"min", "min(a, b)", 1, MANY, call_folded, .function = FUNCTION_MIN},
    {"mod", "mod(e, m)", 2, 2, call_mod, {0}},
    {"numerator", "numerator(x)", 1, 1, call_numeric, .function = FUNCTION_NUMERATOR},
    {"plot", "", 0, MANY, call_display, {0}},
    {"prod", "", 0, MANY, call_loop, .kind = EXPR_PRODUCT},
    {"recurrence", "recurrence(n, F[n]^2)", 2, 2, call_recurrence, {0}},
    {"seq", "seq(3, 7) or seq()", 0, 2, call_seq, {0}},
    {"series", "series(x/(1-x-x^2), x, count)", 3, 3, call_series, {0}},
    {"simplify", "simplify(e)", 1, 1, call_style, .style = STYLE_SIMPLIFIED},
    {"sqrt", "sqrt(x)", 1, 1, call_numeric, .function = FUNCTION_SQRT},
    {"sum", "", 0, MANY, call_loop, .kind = EXPR_SUM},
    {"table", "", 0, MANY, call_display, {0}},
};

const Builtin *builtin_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        if (builtins[i].name[0] == name[0] && strcmp(builtins[i].name, name) == 0)
            return &builtins[i];
    return NULL;
}

const Expr *builtin_call(const Builtin *builtin, const Scope *scope, const Node *call) {
    if (call->count < builtin->fewest || call->count > builtin->most)
        fail(FAULT_INVALID, "%s does not take %zu argument%s: write %s", builtin->name, call->count,
             call->count == 1 ? "" : "s", builtin->usage);
    Session *session = scope->session;
    const Scope *outer = session->scope;
    session->scope = scope;
    const Expr *value = builtin->handler(builtin, scope, call);
    session->scope = outer;
    return value;
}

void builtin_add_names(TextList *names) {
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        PUSH(*names, builtins[i].name);
}
