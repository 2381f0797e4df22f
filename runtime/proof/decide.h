/* The methods of the prover, which call one another. */
#ifndef GFS_PROOF_DECIDE_H
#define GFS_PROOF_DECIDE_H

#include "proof/case.h"

/* A range this narrow is gone through at once, and one this wide if nothing else works. */
enum { NARROW_RANGE = 3, WIDE_RANGE = 400 };

/* For a whole claim: first solves the equations among its conditions. */
CaseResult decide_under_premises(Prover *prover, const Case *c);
CaseResult decide_case(Prover *prover, const Case *c);
/* The same at one value of a symbol, with the symbol renamed, and in each of its residue classes.
 */
CaseResult decide_at(Prover *prover, const Case *c, const Expr *symbol, const Form *value);
CaseResult decide_with(Prover *prover, const Case *c, const Expr *symbol, const Form *value);
CaseResult decide_classes(Prover *prover, const Case *c, const Expr *symbol, slong period);

/* So many values of a symbol, from the start of its ray, that a formula's rule fixes the rest. */
typedef struct {
    const Expr *symbol; /* NULL if no order could be bounded */
    Ray ray;
    slong length;
} Run;
Run shortest_run(const Prover *prover, Domain facts, const Expr *x, const SymbolSet *excluded);
CaseResult decide_run(Prover *prover, const Case *c, Run run);

/* Each returns false if it does not apply, and otherwise sets the result. */
bool prove_by_order(Prover *prover, const Case *c, CaseResult *result);
bool prove_by_growth(Prover *prover, const Case *c, CaseResult *result);
/* The closer has made `form` of the case's gap, and may go on to assume more. */
bool prove_by_induction(Prover *prover, const Case *c, Closer *closer, const Form *form,
                        CaseResult *result);

/* Open if it does not apply. */
CaseResult decide_congruence(Prover *prover, const Case *c);
/* Whether the gap is that of an inequality that the facts leave open, and growth may settle. */
bool gap_has_trend(const Prover *prover, Domain facts, const Expr *gap);

/* These fill in the prover's refutation, and return whether there is one. */
bool search_near_zero(Prover *prover);
bool search_briefly(Prover *prover, const Case *c);
bool search_case(Prover *prover, const Case *c);

#endif
