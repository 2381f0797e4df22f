/* Spelling a single product, for algebra/layout.h. */
#ifndef GFS_ALGEBRA_MONOMIAL_H
#define GFS_ALGEBRA_MONOMIAL_H

#include "algebra/parts.h"

/* number * monomial * brackets, where the monomial's powers may have merged with the number. */
typedef struct {
    const Form *number; /* rational */
    Part monomial;      /* its coefficient is not used */
    ExprList scalars;   /* brackets that stand before the powers and terms */
    ExprList trailing;  /* brackets that stand after them */
    ExprList divisors;
    bool odd; /* its sign is (-1)^(n+1), not (-1)^n */
} Product;

const Expr *product_expr(Product product);
/* A sum of products. Of two, a positive one comes first. */
const Expr *sum_expr(ExprList terms);
/* The sum, or its negative, with its positive terms in front. NULL if it has none. */
const Expr *sum_positives_first(const Expr *sum, bool negate);
bool expr_is_negative(const Expr *x);

#endif
