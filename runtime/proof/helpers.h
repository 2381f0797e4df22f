/* The definitions that make a result stand alone. */
#ifndef GFS_PROOF_HELPERS_H
#define GFS_PROOF_HELPERS_H

#include "algebra/expr.h"

/* The formula under a `where` that defines every sequence in it that a reader cannot know, and
 * then the given helpers. Sequences are renamed where their names would clash. */
const Expr *with_helpers(const Expr *formula, ExprList helpers);
/* A list of the EXPR_DEFINEs that make the sequence. */
const Expr *sequence_definitions(const Sequence *sequence);

#endif
