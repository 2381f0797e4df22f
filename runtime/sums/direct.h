/* The direct route: a loop over the terms. It shares no code with the closed forms, so that each
 * can be the other's witness. */
#ifndef GFS_SUMS_DIRECT_H
#define GFS_SUMS_DIRECT_H

#include "sums/engine.h"

/* The number of terms of a loop with integer bounds. */
double loop_length(const Expr *loop);

/* Keeps the steps of inner sums out of the record, and reports the outermost loop's progress. */
typedef struct {
    Engine *engine;
    bool wanted, outermost;
} Pass;
Pass pass_begin(Engine *engine, uint64_t length);
void pass_advance(const Pass *pass, uint64_t done);
void pass_end(const Pass *pass);

/* The value of a sum or product that has no symbols. */
const Expr *direct_loop(Engine *engine, const Expr *loop);

#endif
