/* Where the roots of a rule lie, decided exactly. The rule is monic, with numbers in it. */
#ifndef GFS_SUMS_RADIUS_H
#define GFS_SUMS_RADIUS_H

#include "algebra/poly.h"

/* Whether every root, times the weight, is less than 1 in size. */
bool rule_decays(Poly rule, const Form *weight);
/* 1 over the size of the largest root: exact if that is in Q(sqrt 5), and otherwise a decimal
 * just below it. The rule must have a root. */
const Expr *rule_radius(Poly rule);

/* The same for a message. Held by the pool. */
const char *rule_radius_text(Poly rule);

#endif
