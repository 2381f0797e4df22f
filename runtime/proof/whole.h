/* Telling from its spelling that a formula has only integer values. */
#ifndef GFS_PROOF_WHOLE_H
#define GFS_PROOF_WHOLE_H

#include "algebra/domain.h"

/* True only if x is defined, and an integer, wherever the facts hold. */
bool expr_is_whole(const Expr *x, const SymbolSet *integers, Domain facts);

#endif
