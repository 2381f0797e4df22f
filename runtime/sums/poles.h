/* Where a closer's form fails to stand for its expression: at the zeros of what it divided by, and
 * outside its conditions. Whoever cannot state those must ask here before using the form. */
#ifndef GFS_SUMS_POLES_H
#define GFS_SUMS_POLES_H

#include "sums/closer.h"

/* Whether a divisor is zero for no integers throughout, as a polynomial in the other symbols. A
 * formula that holds where it is not zero then holds, by continuity, wherever it is defined. */
bool pole_is_isolated(const Form *pole, const SymbolSet *integers);
bool poles_are_isolated(const Closer *closer);
/* Nothing was assumed, no series had to converge, and the poles are isolated. */
bool closer_is_unconditional(const Closer *closer);
/* Whether the symbol's parity decides if some pole or divisor is zero. */
bool poles_alternate(const Closer *closer, const Expr *symbol);

/* Whether what the closer has made since `before` is right at every value of its frame's variable.
 * If so, that variable is taken out of the new poles, which are to be stated outside the sum. */
bool closer_holds_over_frame(Closer *closer, const Closer *before);

#endif
