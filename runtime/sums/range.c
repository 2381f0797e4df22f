/* Closing one loop: its range is checked, cut where the body changes its formula, or divided into
 * residue classes, and each piece of the body goes to its route. */
#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/substitute.h"
#include "algebra/symbols.h"
#include "sums/closer.h"
#include "sums/direct.h"
#include "sums/piecewise.h"
#include "sums/plan.h"
#include "sums/poles.h"
#include "sums/rearrange.h"
#include "sums/routes.h"

enum {
    /* Written out for want of a closed form. */
    LONG_RANGE = 2000,
    MAX_PIECES = 256,
};

typedef struct {
    Closer *closer;
    const Expr *loop;
    int pieces_left;
} Task;

/* The lengths of the closer's lists, for going back after an attempt that failed. */
typedef struct {
    Closer closer;
    RecordMark record;
} Checkpoint;

static Checkpoint checkpoint(const Closer *closer) {
    return (Checkpoint){*closer, record_mark(&closer->engine->record)};
}

/* The fractions stay: they tell a proof which symbols to split. */
static void roll_back(Closer *closer, const Checkpoint *saved) {
    const FormList fractions = closer->fractions;
    *closer = saved->closer;
    closer->fractions = fractions;
    record_undo(&closer->engine->record, saved->record);
}

static const Form *written_out(Closer *closer, const Expr *loop, const Form *low, slong length) {
    Record *record = &closer->engine->record;
    const bool wanted = record->wanted;
    record->wanted = false;
    FormList terms = {0};
    const Form *product = form_si(1);
    for (slong i = 0; i < length; i++) {
        const Form *term = closer_convert(closer, loop_term(loop, form_expr(form_add_si(low, i))));
        if (loop->kind == EXPR_SUM)
            PUSH(terms, term);
        else
            product = form_mul(product, term);
    }
    record->wanted = wanted;
    record_route(record, ROUTE_DIRECT);
    NOTE(record,
         text_format("route: direct, writing out %ld term%s from {} = {} on", (long)length,
                     length == 1 ? "" : "s"),
         loop->parts[LOOP_VARIABLE], layout_index(low));
    return loop->kind == EXPR_SUM ? form_sum(terms) : product;
}

/* NULL if the body is undefined or too large as a formula, for the range may be empty, or short;
 * and if its form is not right for every term, as when it has cancelled a divisor that may be zero.
 */
static const Form *convert_body(Closer *closer, const Expr *body) {
    Frame *const frame = closer->frame;
    const Closer before = *closer;
    const bool wanted = closer->engine->record.wanted;
    Trap trap;
    TRY(trap) {
        const Form *form = closer_convert(closer, body);
        trap_close(&trap);
        return closer_holds_over_frame(closer, &before) ? form : NULL;
    }
    closer->frame = frame;
    closer->engine->record.wanted = wanted;
    if (!fault_is_local() && context()->fault.kind != FAULT_LIMIT)
        fail_again();
    return NULL;
}

static const Form *sum_range(Task *task, const Expr *loop, const Form *low, const Form *high);

static const Form *sum_in_two(Task *task, const Expr *loop, const Frame *frame) {
    Closer *closer = task->closer;
    const Form *next = form_add_si(frame->split, 1);
    if (closer_require(closer, form_sub(next, frame->low)) != ANSWER_YES ||
        (frame->high && closer_require(closer, form_sub(frame->high, frame->split)) != ANSWER_YES))
        return NULL;
    NOTE(&closer->engine->record,
         "the summand changes its formula after {} = {}, so the range is cut", frame->variable,
         layout_index(frame->split));
    const Form *first = sum_range(task, loop, frame->low, frame->split);
    const Form *second = first ? sum_range(task, loop, next, frame->high) : NULL;
    return second ? form_add(first, second) : NULL;
}

static const Form *sum_by_residues(Task *task, const Expr *loop, const Frame *frame, slong period) {
    Closer *closer = task->closer;
    const Form *total = form_si(0);
    for (slong residue = 0; residue < period && total; residue++) {
        const Expr *k = arith_add(arith_mul(expr_si(period), frame->variable), expr_si(residue));
        const Form *low = closer_floor(
            closer, form_div_si(form_add_si(frame->low, period - 1 - residue), period));
        const Form *high =
            frame->high
                ? closer_floor(closer, form_div_si(form_add_si(frame->high, -residue), period))
                : NULL;
        NOTE(&closer->engine->record, "one residue class at a time: {} in place of {}",
             layout_index(form_of(k)), frame->variable);
        const Form *part = sum_range(task, loop_with_body(loop, loop_term(loop, k)), low, high);
        total = part ? form_add(total, part) : NULL;
    }
    return total;
}

static const Form *sum_swapped(Task *task, const Expr *loop, const Frame *frame) {
    Closer *closer = task->closer;
    const Expr *swapped = loop == task->loop ? sum_in_other_order(closer, loop, frame) : NULL;
    if (!swapped)
        return NULL;
    NOTE(&closer->engine->record, "in the other order, that is {}", layout_expr(swapped));
    const Form *low = closer_convert(closer, swapped->parts[LOOP_LOW]);
    return sum_range(task, swapped, low, closer_convert(closer, swapped->parts[LOOP_HIGH]));
}

static const Form *sum_of_half(Task *task, const Expr *loop, Mirror mirror) {
    Closer *closer = task->closer;
    NOTE(&closer->engine->record,
         "the terms are symmetric, so this is half of the sum from {} to {}",
         layout_index(mirror.low), layout_index(mirror.high));
    const Form *whole = sum_range(task, loop, mirror.low, mirror.high);
    if (whole && mirror.middle)
        whole = form_add(whole, closer_convert(closer, loop_term(loop, form_expr(mirror.middle))));
    return whole ? form_div_si(whole, 2) : NULL;
}

static const Form *sum_body(Task *task, const Expr *loop, const Form *low, const Form *high) {
    Closer *closer = task->closer;
    const Checkpoint saved = checkpoint(closer);
    Frame frame = {loop->parts[LOOP_VARIABLE], low, high, NULL, closer->frame};
    closer->frame = &frame;
    const Form *body = convert_body(closer, loop->parts[LOOP_BODY]);
    closer->frame = frame.outer;
    const Form *sum = body ? route_sum(closer, body, &frame) : NULL;
    if (sum)
        return sum;
    const bool alternates = poles_alternate(closer, frame.variable);
    roll_back(closer, &saved);
    if (frame.split)
        return sum_in_two(task, loop, &frame);
    slong period = closer_period(closer, saved.closer.fractions.count, frame.variable);
    if (period == 1 && alternates)
        period = 2;
    if (period > 1)
        return sum_by_residues(task, loop, &frame, period);
    Mirror mirror = {0};
    return body && mirror_range(closer, body, &frame, &mirror) ? sum_of_half(task, loop, mirror)
                                                               : sum_swapped(task, loop, &frame);
}

static const Form *product_body(Closer *closer, const Expr *loop, const Form *low,
                                const Form *high) {
    Frame frame = {loop->parts[LOOP_VARIABLE], low, high, NULL, closer->frame};
    closer->frame = &frame;
    const Form *body = convert_body(closer, loop->parts[LOOP_BODY]);
    closer->frame = frame.outer;
    if (!body || form_is_zero(body) || form_depends(body, frame.variable))
        return NULL;
    record_route(&closer->engine->record, ROUTE_GENERAL);
    REMARK(&closer->engine->record,
           "route: general: all the factors are equal, so this is a power");
    return form_power(body, form_add_si(form_sub(high, low), 1));
}

/* An empty range has a value where its body has none, and the formula need not be that value:
 * sum(k=1..n, 1/n) is 1, but not at n = 0. */
static Answer require_term_if_partial(Closer *closer, size_t first_divisor, const Form *length,
                                      bool whole) {
    for (size_t i = first_divisor; i < closer->divisors.count; i++)
        if (symbols_overlap(form_symbols(closer->divisors.items[i]), form_symbols(length)))
            return (whole ? closer_require_range : closer_require)(closer, form_add_si(length, -1));
    return ANSWER_YES;
}

static const Form *sum_range(Task *task, const Expr *loop, const Form *low, const Form *high) {
    Closer *closer = task->closer;
    if (task->pieces_left-- <= 0)
        return NULL;
    if (!high)
        return sum_body(task, loop, low, NULL);
    const Form *length = form_add_si(form_sub(high, low), 1);
    const Form *neutral = form_si(loop->kind == EXPR_PRODUCT);
    const bool whole = task->pieces_left == MAX_PIECES - 1;
    if (form_is_si(length, 1) && !whole)
        return written_out(closer, loop, low, 1);
    if (form_is_zero(length))
        return neutral;
    const Answer ordered = (whole ? closer_require_range : closer_require)(closer, length);
    if (ordered != ANSWER_YES)
        return ordered == ANSWER_NO ? neutral : NULL;
    const size_t divisors = closer->divisors.count;
    const Form *closed = loop->kind == EXPR_SUM ? sum_body(task, loop, low, high)
                                                : product_body(closer, loop, low, high);
    if (!closed)
        return NULL;
    const Answer filled = require_term_if_partial(closer, divisors, length, whole);
    if (filled != ANSWER_YES)
        return filled == ANSWER_NO ? neutral : NULL;
    return closed;
}

static const Form *convert_bound(Closer *closer, const Expr *bound) {
    if (bound->kind == EXPR_INFINITY)
        return NULL;
    const Form *form = closer_convert(closer, settle(closer->engine, bound));
    if (form_is_number(form))
        require_integer(form_value(form), "a bound");
    return form;
}

const Form *close_loop(Closer *closer, const Expr *loop) {
    const Form *low = convert_bound(closer, loop->parts[LOOP_LOW]);
    const Form *high = convert_bound(closer, loop->parts[LOOP_HIGH]);
    const Checkpoint saved = checkpoint(closer);
    const Method method = loop_method(closer->engine, loop);
    const bool forced = loop->kind == EXPR_SUM && method == METHOD_CLOSED;
    /* Without symbols, a loop is the planner's to run. */
    slong length = 0;
    const bool counted = high && loop->symbols && !forced &&
                         form_get_si(form_add_si(form_sub(high, low), 1), &length);
    NOTE(&closer->engine->record, "{}", layout_expr(loop));
    if (counted && length <= (method == METHOD_DIRECT ? LONG_RANGE : SHORT_RANGE))
        return written_out(closer, loop, low, FLINT_MAX(length, 0));
    Task task = {closer, loop, MAX_PIECES};
    const bool left_open = high && method == METHOD_DIRECT && closer->purpose != PURPOSE_PROOF;
    const Form *closed = left_open ? NULL : sum_range(&task, loop, low, high);
    if (closed)
        return closed;
    roll_back(closer, &saved);
    if (counted && length <= LONG_RANGE) {
        NOTE(&closer->engine->record, "{} has no closed form", layout_expr(loop));
        return written_out(closer, loop, low, length);
    }
    if (closer->frame || !loop->symbols || closer->purpose == PURPOSE_PROOF)
        return NULL;
    if (forced)
        fail_no_closed_form(loop);
    NOTE(&closer->engine->record,
         left_open ? "{} stays as it is until its bounds have values, as asked"
                   : "{} has no closed form, so it stays as it is until its symbols have values",
         layout_expr(loop));
    return NULL;
}
