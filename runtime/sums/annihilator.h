/* The rules that products of sequence terms obey, as monic polynomials in the shift k -> k + 1. */
#ifndef GFS_SUMS_ANNIHILATOR_H
#define GFS_SUMS_ANNIHILATOR_H

#include "sums/shape.h"

/* A rule of the shape's sequence terms, without its weight, polynomial or binomial. */
Poly terms_annihilator(const Shape *shape);
/* A rule of the sum of whole shapes, none with a binomial. */
Poly shapes_annihilator(ShapeList shapes);
/* The shortest such rule. Symbols count as independent of each other. */
Poly shapes_minimal_rule(ShapeList shapes);
/* The sum of the shapes at so many consecutive places. */
FormList shapes_window(ShapeList shapes, const Form *at, size_t count);

/* The N with N(t)/rule(t) = s[0]/t + s[1]/t^2 + ..., from the first terms of s. */
Poly rule_numerator(Poly rule, FormList terms);
/* action(E) applied to a sequence, at the first of the given terms. */
const Form *apply_operator(Poly action, FormList terms);
/* The operator that is 1 modulo a factor of the rule, and 0 modulo the rest, coprime to it. */
Poly rule_projector(Poly rule, Poly factor);
/* Divides a root out of a rule as often as it goes, and returns how often. */
size_t rule_remove_root(Poly *rule, slong root);
Poly poly_squarefree(Poly p);

#endif
