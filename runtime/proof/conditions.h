/* The conditions under which a closed form holds. */
#ifndef GFS_PROOF_CONDITIONS_H
#define GFS_PROOF_CONDITIONS_H

#include "sums/closer.h"

/* Where closing x assumed n >= 2, say, though its range is fine from n = 0 on, adds deltas that
 * make the form right at 0 and 1 too, and drops the assumption. */
const Form *mend_small_cases(Closer *closer, const Expr *x, const Form *form);
/* Adds, as tests, what the closer assumed and what must not be zero. */
void add_conditions(ExprList *conditions, const Closer *closer, const Form *form);

/* Adds a test to a list that does not have it yet. */
void add_test(ExprList *tests, const Expr *test);

#endif
