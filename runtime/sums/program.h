/* A loop's body, compiled to be run at one value of its variable after another. Constants are
 * computed once, and terms, powers and binomials step from their previous values. */
#ifndef GFS_SUMS_PROGRAM_H
#define GFS_SUMS_PROGRAM_H

#include "sums/engine.h"

/* In scratch memory. */
typedef struct Program Program;

/* The program borrows `value`, and reads the variable from it on each run. */
Program *program_compile(Engine *engine, const Expr *body, const Expr *variable,
                         const Number *value);
/* Valid until the next run. Fails with FAULT_SYMBOLIC if the result is not a number. */
const Number *program_run(Program *program);

#endif
