/* How an expression is written, as far as text and LaTeX agree: its signs, what goes under a
 * fraction bar, and where it needs brackets. Results are held by the pool. */
#ifndef GFS_RENDER_NOTATION_H
#define GFS_RENDER_NOTATION_H

#include "algebra/expr.h"

/* How tightly a notation binds. A part needs brackets if it is looser than its place. */
typedef enum {
    LEVEL_WHERE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARISON,
    LEVEL_SUM, /* also whatever starts with a minus sign */
    LEVEL_QUOTIENT,
    LEVEL_PRODUCT,
    LEVEL_POWER,
    LEVEL_FACTORIAL,
    LEVEL_ATOM,
} Level;

/* Either |integer|, which is borrowed because it may be huge, or an expression as written. */
typedef struct {
    const fmpz *integer;
    const Expr *formula;
} Factor;
typedef LIST_OF(Factor) FactorList;

/* With no factor above the bar, a 1 stands there. */
typedef struct {
    bool negative;
    FactorList above, below;
} Fraction;

/* The node to write in place of x. It is never an irrational number, a failure, a sum or product
 * of one part, or a loop that would capture a name. An EXPR_SHOWN is a number in decimals. */
const Expr *notation_of(const Expr *x);

/* The rest take what notation_of returns. */

/* Any expression as a signed fraction, at worst with itself as the only factor. */
Fraction notation_fraction(const Expr *x);
/* Whether notation_fraction is the way to write it. */
bool notation_is_fraction(const Expr *x);
Level notation_level(const Expr *x);
/* The terms of an EXPR_ADD, with nested sums opened. */
ExprList notation_terms(const Expr *x);
/* The base of an EXPR_POWER, in which phi and psi go by their names. */
const Expr *notation_base(const Expr *x);
/* The digits of an EXPR_SHOWN. */
const char *notation_decimal(const Expr *x);
/* Whether it is a list of definitions, which stand for statements. */
bool notation_is_definition(const Expr *x);

#endif
