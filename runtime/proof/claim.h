/* Reading a claim: its parts, and which of its symbols are integers. */
#ifndef GFS_PROOF_CLAIM_H
#define GFS_PROOF_CLAIM_H

#include "proof/prove.h"

bool is_equation(const Expr *test);
/* The tests that `and` joins, or else the test alone. In scratch memory. */
ExprList conjuncts(const Expr *test);
/* What must be zero. A test that is not an equation counts 1 where it fails. */
const Expr *gap_of(const Expr *test);
/* The comparison whose gap this is, or NULL. */
const Expr *comparison_in(const Expr *gap);

/* x as call - other, or as the negative of that. */
typedef struct {
    const Expr *call; /* NULL if no summand is a call of the function, or its negative */
    const Expr *other;
    bool negated;
} Isolated;
Isolated isolate_call(const Expr *x, Function function);
const SymbolSet *claim_integers(Claim claim);

#endif
