/* The parts of the prover, which call one another. */
#ifndef GFS_PROOF_CASES_H
#define GFS_PROOF_CASES_H

#include "algebra/substitute.h"
#include "proof/prove.h"
#include "sums/closer.h"

/* In rising order of weight: the outcome of several cases is the greatest of theirs. */
typedef enum {
    CASE_VACUOUS, /* it has no point at which the claim is defined */
    CASE_PROVED,
    CASE_OPEN,
    CASE_REFUTED,
} CaseResult;

/* To be shown: the gap is zero wherever the facts and the conditions hold. */
typedef struct {
    const Expr *gap;
    ExprList conditions;
    Domain facts;
    Point origin; /* the claim's integer symbols, in terms of this case's */
    int depth;
} Case;

/* The result of a search for a point at which the claim fails. */
typedef struct {
    bool found;
    Point point;
    const Expr *left, *right; /* NULL unless the claim is a comparison */
    size_t tried;
    slong farthest;
    uint64_t work_left;
} Refutation;

typedef struct {
    Engine *engine;
    Claim claim; /* with the conditions that the sums imply */
    const SymbolSet *symbols, *integers;
    int cases_left, searches_left;
    const char *obstacle; /* why the first open case is open */
    bool partial;         /* a side may be undefined somewhere */
    ExprList convergence;
    Refutation refutation;
} Prover;

CaseResult decide_case(Prover *prover, const Case *c);
/* The case with a value, in its other symbols, in the place of one symbol. */
Case case_with(const Case *c, const Expr *symbol, const Form *value);
CaseResult worse_of(CaseResult x, CaseResult y);
Closer case_closer(const Prover *prover, Domain facts);

/* What a domain says about one symbol, loosened to at most a lower bound. */
typedef struct {
    Domain others;     /* the facts without the symbol */
    const Form *first; /* NULL if it has no lower bound */
    bool exact;        /* nothing was lost */
} Ray;
Ray ray_of(Domain facts, const Expr *symbol);

/* Each returns false if it does not apply, and otherwise sets the result. */
bool prove_by_order(Prover *prover, const Case *c, CaseResult *result);
/* The closer has made `form` of the case's gap, and may go on to assume more. */
bool prove_by_induction(Prover *prover, const Case *c, Closer *closer, const Form *form,
                        CaseResult *result);

/* These fill in the prover's refutation, and return whether there is one. */
bool search_near_zero(Prover *prover);
bool search_briefly(Prover *prover, const Case *c);
bool search_case(Prover *prover, const Case *c);

#endif
