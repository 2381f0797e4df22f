#include "sums/record.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_STEPS = 200 };

void record_route(Record *record, Route route) {
    record->routes |= 1U << route;
}

const char *record_routes(const Record *record) {
    static const char *const names[ROUTE_COUNT] = {
        [ROUTE_Q2] = "q2",           [ROUTE_CUBIC] = "cubic",   [ROUTE_BINOMIAL] = "binomial",
        [ROUTE_GENERAL] = "general", [ROUTE_SERIES] = "series", [ROUTE_DIRECT] = "direct",
    };
    const char *joined = NULL;
    for (unsigned route = 0; route < ROUTE_COUNT; route++)
        if (record->routes >> route & 1)
            joined = joined ? text_format("%s+%s", joined, names[route]) : names[route];
    return joined;
}

const Expr *sentence(const char *text, const Expr *const *formulas) {
    ExprList pieces = {0};
    for (const char *gap; (gap = strstr(text, "{}")); text = gap + 2) {
        PUSH(pieces,
             expr_named(EXPR_STRING, text_format("%.*s", (int)(gap - text), text), 0, NULL));
        PUSH(pieces, *formulas++);
    }
    PUSH(pieces, expr_named(EXPR_STRING, text, 0, NULL));
    return expr_node(EXPR_LIST, pieces.count, pieces.items);
}

void record_step(Record *record, const Expr *step) {
    if (record->count == MAX_STEPS) {
        record->clipped = true;
        return;
    }
    if (!record->items)
        record->items = memory_resize(NULL, MAX_STEPS, sizeof(Expr *));
    const Expr **pieces = SCRATCH(const Expr *, step->count);
    EACH (i, *step)
        pieces[i] = step->parts[i];
    pieces[0] = expr_named(EXPR_STRING,
                           text_format("%*s%s", 2 * record->depth, "", pieces[0]->text), 0, NULL);
    step = expr_with_parts(step, pieces);
    record->items[record->count++] = RETAIN(step);
}

RecordMark record_mark(const Record *record) {
    return (RecordMark){record->routes, record->count};
}

void record_undo(Record *record, RecordMark mark) {
    record->routes = mark.routes;
    while (record->count > mark.count)
        RELEASE(record->items[--record->count]);
}

void record_clear(Record *record) {
    record_undo(record, (RecordMark){0});
    free(record->items);
    *record = (Record){0};
}
