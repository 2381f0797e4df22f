/* What a computation really did: the routes that ran and, if wanted, its steps. */
#ifndef GFS_SUMS_RECORD_H
#define GFS_SUMS_RECORD_H

#include "algebra/expr.h"

typedef enum {
    ROUTE_Q2,
    ROUTE_CUBIC,
    ROUTE_BINOMIAL,
    ROUTE_GENERAL,
    ROUTE_SERIES,
    ROUTE_DIRECT,
    ROUTE_COUNT,
} Route;

/* Retains its steps. Each is a list in which strings and formulas alternate. */
typedef struct {
    bool wanted;
    bool clipped; /* there were more steps than anyone would read */
    unsigned routes;
    int depth; /* by which new steps are indented */
    const Expr **items;
    size_t count;
} Record;

typedef struct {
    unsigned routes;
    size_t count;
} RecordMark;

void record_route(Record *record, Route route);
/* The names of the routes taken, joined by '+'; NULL if none. Held by the pool. */
const char *record_routes(const Record *record);
/* Each "{}" in the text stands for the next formula. */
const Expr *sentence(const char *text, const Expr *const *formulas);
#define SENTENCE(text, ...) sentence((text), (const Expr *const[]){__VA_ARGS__})
void record_step(Record *record, const Expr *step);

/* These evaluate their arguments only if steps are wanted. */
#define NOTE(record, text, ...)                                                                    \
    ((record)->wanted ? record_step((record), SENTENCE((text), __VA_ARGS__)) : (void)0)
#define REMARK(record, text) NOTE((record), (text), NULL)

/* An attempt that leads nowhere is struck out. */
RecordMark record_mark(const Record *record);
void record_undo(Record *record, RecordMark mark);
void record_clear(Record *record);

#endif
