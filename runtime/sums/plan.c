#include "sums/plan.h"

#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/evaluate.h"
#include "algebra/layout.h"
#include "sums/closer.h"
#include "sums/cost.h"
#include "sums/direct.h"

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
        reason = "which for this many terms is quicker than a formula; closed(...) insists on one";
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
