/* Deciding claims. docs/proofs.md says why each argument is sound. */
#ifndef GFS_PROOF_PROVE_H
#define GFS_PROOF_PROVE_H

#include "sums/engine.h"

typedef struct {
    const Expr *test;    /* mostly an equation, with its sides not yet compared */
    ExprList conditions; /* the tests after `for`; with none, each sum has at least one term */
} Claim;

typedef enum { VERDICT_PROVED, VERDICT_FALSE, VERDICT_UNKNOWN } VerdictKind;

typedef struct {
    VerdictKind kind;
    const Expr *sentence; /* as in sums/record.h; it starts with the verdict's word */
} Verdict;

/* The argument goes to the engine's record. Fails if the claim is about no point at all. */
Verdict prove(Engine *engine, Claim claim);

#endif
