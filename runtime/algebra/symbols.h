/* Immutable sets of symbols, held by the pool. NULL is the empty set. */
#ifndef GFS_ALGEBRA_SYMBOLS_H
#define GFS_ALGEBRA_SYMBOLS_H

#include "algebra/expr.h"

/* Sorted by name. Retains its symbols, except for the set inside a symbol itself. */
struct SymbolSet {
    Object object;
    const Expr *owner; /* the symbol that this set lives in, or NULL */
    size_t count;
    const Expr **items;
};

const SymbolSet *symbols_union(const SymbolSet *x, const SymbolSet *y);
const SymbolSet *symbols_without(const SymbolSet *set, const Expr *symbol);
bool symbols_contain(const SymbolSet *set, const Expr *symbol);
bool symbols_overlap(const SymbolSet *x, const SymbolSet *y);
bool symbols_subset(const SymbolSet *part, const SymbolSet *whole);
/* The symbols, in order. */
ExprList symbols_list(const SymbolSet *set);

/* Use these rather than RETAIN and RELEASE. */
const SymbolSet *symbols_retain(const SymbolSet *set);
void symbols_release(const SymbolSet *set);

/* Its name is one of those that custom gives to real numbers: x, y, z, t, x1 and so on. */
bool symbol_looks_continuous(const Expr *symbol);
/* Whether it is raised to a symbolic power somewhere in x, as the w of w^k is. */
bool symbol_is_weight(const Expr *symbol, const Expr *x);
bool expr_depends(const Expr *x, const Expr *symbol);

#endif
