/* Finding the rule behind some terms or a formula, and the formula behind a rule. */
#ifndef GFS_SUMS_DISCOVER_H
#define GFS_SUMS_DISCOVER_H

#include "algebra/form.h"
#include "sums/engine.h"

/* The shortest rule that fits a list. Fails unless a spare term confirms it. */
const Sequence *guess_sequence(const Expr *list);
/* The shortest rule that x obeys from variable = 0 on. Fails if none can be derived. */
const Sequence *derive_sequence(Engine *engine, const Expr *x, const Expr *variable);
/* Writes the terms of rules whose roots are all rational as powers and polynomials. */
const Form *form_with_explicit_terms(const Form *x, bool standard_too);

#endif
