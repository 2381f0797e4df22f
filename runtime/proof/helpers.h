/* The definitions that make a result stand alone. */
#ifndef GFS_PROOF_HELPERS_H
#define GFS_PROOF_HELPERS_H

#include "proof/present.h"

/* The formula under a `where` that defines every sequence in it that a reader cannot know, and
 * then the given helpers. A sequence that is not in the `source` expression takes the name of
 * its twin in the library, or else one that clashes with none. */
Presentation with_helpers(Engine *engine, Presentation bare, ExprList helpers, const Expr *source);
/* A list of the EXPR_DEFINEs that make the sequence. */
const Expr *sequence_definitions(const Sequence *sequence);

#endif
