/* The planner: closed form or loop, for a sum or product that has no symbols. */
#ifndef GFS_SUMS_PLAN_H
#define GFS_SUMS_PLAN_H

#include "algebra/form.h"
#include "sums/engine.h"

/* Its value. The bounds must be settled. */
const Expr *plan_loop(Engine *engine, const Expr *loop);
/* Its closed form, with the far terms still to be computed; NULL if it is to be run as a loop. */
const Form *plan_closed(Engine *engine, const Expr *loop);

/* The method that applies to a loop. */
Method loop_method(const Engine *engine, const Expr *loop);
_Noreturn void fail_no_closed_form(const Expr *loop);

#endif
