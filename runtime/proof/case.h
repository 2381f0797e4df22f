/* The state of a proof, and the cases into which it divides a claim. All are in scratch memory. */
#ifndef GFS_PROOF_CASE_H
#define GFS_PROOF_CASE_H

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
    Point origin; /* the claim's integer symbols and solved ones, in terms of this case's */
    int depth;
    bool is_test; /* the gap is not left minus right, but just nonzero where a test fails */
} Case;

/* The result of a search for a point at which the claim fails. */
typedef struct {
    bool found;
    Point point;
    const Expr *left, *right; /* NULL unless the claim is a comparison */
    size_t tried;
    slong farthest;
    uint64_t work_left;
    bool expected; /* the point to be tried is known to fail, so it is worth more work */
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

CaseResult worse_of(CaseResult x, CaseResult y);

/* No gap, conditions or facts yet; each integer symbol stands for itself. */
Case case_whole(const Prover *prover);
/* The case with a value, in its other symbols, in the place of one symbol. */
Case case_with(const Case *c, const Expr *symbol, const Form *value);
Case case_with_expr(const Case *c, const Expr *symbol, const Expr *image);
/* A case one level down, in which a test must hold. */
Case case_of_test(const Case *c, const Expr *gap);

Closer case_closer(const Prover *prover, Domain facts);
/* The form of x wherever x is defined and the facts hold. NULL if no one form is known to be that:
 * it needs more than the facts, its sums bring in poles, or it turns out undefined. */
const Form *form_within(const Prover *prover, Domain facts, const Expr *x);

/* An argument that leaves its case open is struck out, so that another may be tried. */
typedef struct {
    RecordMark mark;
    const char *obstacle;
} Attempt;
Attempt attempt_open(const Prover *prover);
bool attempt_succeeds(Prover *prover, Attempt attempt, CaseResult result);

/* What a domain says about one symbol, loosened to at most a lower bound. */
typedef struct {
    Domain others;     /* the facts without the symbol */
    const Form *first; /* NULL if it has no lower bound */
    bool exact;        /* nothing was lost */
} Ray;
Ray ray_of(Domain facts, const Expr *symbol);
Domain ray_domain(Ray ray, const Expr *symbol);

/* True if x = slope*symbol + offset, with a slope of 1 or -1. */
bool has_unit_slope(const Form *x, const Expr *symbol, slong *slope, const Form **offset);

#endif
