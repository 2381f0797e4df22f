/* mod(e, m) without computing e: the reduction goes inside terms, powers and sums. */
#ifndef GFS_SUMS_RESIDUE_H
#define GFS_SUMS_RESIDUE_H

#include "sums/engine.h"

/* Neither has symbols, and the modulus is settled. Always the residue of the exact value. */
const Expr *residue_of(Engine *engine, const Expr *x, const Expr *modulus);

#endif
