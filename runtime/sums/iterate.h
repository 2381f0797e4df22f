/* Sequences whose rule is not linear with constant coefficients: term by term, with a memory. */
#ifndef GFS_SUMS_ITERATE_H
#define GFS_SUMS_ITERATE_H

#include "sums/engine.h"

const Expr *iterate_term(Engine *engine, const Sequence *sequence, const fmpz_t index);
/* An earlier term of the sequence whose step is being computed. */
const Expr *iterate_earlier(const Engine *engine, const Expr *index);

#endif
