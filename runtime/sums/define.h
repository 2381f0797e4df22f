/* From a rule and some values, as typed, to a sequence; and back. */
#ifndef GFS_SUMS_DEFINE_H
#define GFS_SUMS_DEFINE_H

#include "sums/engine.h"

typedef struct {
    const char *name;
    /* The term at rule_variable(), in which rule_term() stands for the sequence's own terms. */
    const Expr *step;
    ExprList values; /* EXPR_DEFINEs of an integer and a value */
    size_t firm;     /* so many values must hold; the others count only where seeds are left open */
} Definition;

const Expr *rule_variable(void);
const Expr *rule_term(const Expr *index);
bool rule_is_recursive(const Expr *step);

/* Linear if the rule has constant coefficients and its added term obeys such a rule too; else
 * iterated. Fails if a value contradicts the rule. */
const Sequence *define_sequence(Engine *engine, const Definition *definition);
/* Seeds that are open are left out. */
Definition definition_of(const Sequence *sequence);

#endif
