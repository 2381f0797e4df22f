/* Computing what algebra/arith.h has deferred. */
#ifndef GFS_SUMS_ENGINE_H
#define GFS_SUMS_ENGINE_H

#include "sums/record.h"

/* The first member of the evaluator's state. */
typedef struct Engine Engine;
struct Engine {
    Method method; /* for the sums that do not force one */
    Record record;
    /* Calls a function of the language. May return the call itself if it has symbols. */
    const Expr *(*apply)(Engine *self, const Expr *call);
    /* The EXPR_DEFINE of the function that is called, or NULL if its body is no formula. */
    const Expr *(*define)(Engine *self, const Expr *call);
    /* The name of an equal sequence in the library, or NULL. */
    const char *(*standard_name)(Engine *self, const Sequence *sequence);
    const Sequence *iterating; /* whose step is being computed */
};

/* Computes every part that has no symbols: far terms, powers, sums, residues. */
const Expr *settle(Engine *engine, const Expr *x);
/* For an EXPR_APPLY, be it a user's function or an earlier term of an iterated sequence. */
const Expr *settle_application(Engine *engine, const Expr *call);
/* The sequence with its rule and seeds computed. */
const Sequence *settle_sequence(Engine *engine, const Sequence *sequence);

#endif
