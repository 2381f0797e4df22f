/* Reading a claim: its parts, and which of its symbols are integers. */
#ifndef GFS_PROOF_CLAIM_H
#define GFS_PROOF_CLAIM_H

#include "proof/prove.h"

bool is_equation(const Expr *test);
/* Of the form symbol == number. */
bool states_a_value(const Expr *test);
/* The tests that `and` joins, or else the test alone. In scratch memory. */
ExprList conjuncts(const Expr *test);
/* What must be zero. A test that is not an equation counts 1 where it fails. */
const Expr *gap_of(const Expr *test);
const SymbolSet *claim_integers(Claim claim);

#endif
