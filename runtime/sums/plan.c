#include "sums/plan.h"

#include <math.h>

#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/evaluate.h"
#include "algebra/layout.h"
#include "algebra/symbols.h"
#include "sums/closer.h"
#include "sums/direct.h"

/* Where the two costs cross for the simplest summands, in terms; see docs/performance.md. */
enum { BREAK_EVEN_TERMS = 600 };

/* What makes a closed form dearer, or a loop's terms longer. */
typedef struct {
    double degree;  /* in the variable itself */
    double factors; /* sequence terms in one product */
    double growth;  /* bits that a term gains at each step, roughly */
    bool nested, far;
} Traits;

static double slope_of(const Expr *index, const Expr *variable) {
    if (index->kind == EXPR_NUMBER)
        return fabs(fmpq_get_d(index->number.a));
    double slope = index->kind == EXPR_MUL || index->count == 0;
    EACH (i, *index) {
        if (index->kind == EXPR_MUL)
            slope *= slope_of(index->parts[i], variable);
        else if (expr_depends(index->parts[i], variable))
            slope += slope_of(index->parts[i], variable);
    }
    return slope;
}

static Traits traits_of(const Expr *x, const Expr *variable) {
    Traits traits = {.nested = expr_is_loop(x), .far = x->deferred};
    if (!expr_depends(x, variable))
        return traits;
    if (x->kind == EXPR_SYMBOL)
        return (Traits){.degree = 1};
    if (x->kind == EXPR_TERM)
        return (Traits){.factors = 1, .growth = slope_of(x->parts[0], variable), .far = traits.far};
    if (x->kind == EXPR_POWER && x->parts[0]->kind == EXPR_NUMBER)
        return (Traits){.growth =
                            number_bits(&x->parts[0]->number) * slope_of(x->parts[1], variable)};
    const bool raised = x->kind == EXPR_POWER && x->parts[1]->kind == EXPR_NUMBER;
    const double times = raised ? slope_of(x->parts[1], variable) : 1;
    EACH (i, *x) {
        const Traits part = traits_of(x->parts[i], variable);
        const bool adds = x->kind == EXPR_MUL;
        traits.degree =
            adds ? traits.degree + part.degree : fmax(traits.degree, times * part.degree);
        traits.factors =
            adds ? traits.factors + part.factors : fmax(traits.factors, times * part.factors);
        traits.growth =
            adds ? traits.growth + part.growth : fmax(traits.growth, times * part.growth);
        traits.nested |= part.nested;
    }
    return traits;
}

/* Compares estimates of both costs, in units of one small term. */
static bool loop_is_cheaper(const Expr *loop) {
    enum { BITS_PER_UNIT = 2000, NESTED_TERM = 40, DEGREE_SCALE = 4 };
    const Traits traits = traits_of(loop->parts[LOOP_BODY], loop->parts[LOOP_VARIABLE]);
    const fmpz *low = expr_integer(loop->parts[LOOP_LOW]);
    const fmpz *high = expr_integer(loop->parts[LOOP_HIGH]);
    const double farthest = fmax(integer_magnitude(low), integer_magnitude(high));
    const double term = 1 + traits.growth * farthest / BITS_PER_UNIT + traits.nested * NESTED_TERM;
    const double closed =
        BREAK_EVEN_TERMS * (1 + traits.degree / DEGREE_SCALE) * fmax(1, traits.factors / 2);
    return !traits.far && loop_length(loop) * term < closed;
}

Method loop_method(const Engine *engine, const Expr *loop) {
    return loop->method == METHOD_AUTO ? engine->method : loop->method;
}

_Noreturn void fail_no_closed_form(const Expr *loop) {
    const bool endless = loop->parts[LOOP_HIGH]->kind == EXPR_INFINITY;
    fail_with_hint(FAULT_NO_METHOD,
                   endless ? "this series has no closed form, so it cannot be summed exactly"
                           : "no closed form applies to this sum",
                   text_format("closed forms cover polynomials in %s, times powers, sequence terms "
                               "with linear indices, and one binomial",
                               loop->parts[LOOP_VARIABLE]->text));
}

const Form *plan_closed(Engine *engine, const Expr *loop) {
    const Method method = loop_method(engine, loop);
    const bool endless = loop->parts[LOOP_HIGH]->kind == EXPR_INFINITY;
    const char *reason = NULL;
    if (!endless && method == METHOD_DIRECT)
        reason = "as asked";
    else if (!endless && (method == METHOD_AUTO || loop->kind == EXPR_PRODUCT) &&
             loop_is_cheaper(loop))
        reason = "since for so few terms a loop costs less than a closed form";
    if (!reason) {
        Closer closer = closer_new(engine, loop);
        const Form *closed = close_loop(&closer, loop);
        if (closed)
            return closed;
        if (endless || (method == METHOD_CLOSED && loop->kind == EXPR_SUM))
            fail_no_closed_form(loop);
        reason = "since no closed form applies";
    }
    record_route(&engine->record, ROUTE_DIRECT);
    NOTE(&engine->record, "{}", layout_expr(loop));
    REMARK(&engine->record, text_format("route: direct, term by term, %s", reason));
    return NULL;
}

const Expr *plan_loop(Engine *engine, const Expr *loop) {
    const Form *closed = plan_closed(engine, loop);
    if (!closed)
        return direct_loop(engine, loop);
    const Expr *value = form_evaluate(closed);
    return value ? value : settle(engine, form_expr(closed));
}
