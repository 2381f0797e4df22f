/* Sequences: a rule and its seeds. Immutable, and held by the pool like expressions. */
#ifndef GFS_ALGEBRA_SEQUENCE_H
#define GFS_ALGEBRA_SEQUENCE_H

#include "algebra/expr.h"

/* The terms of an iterated sequence that have been computed, from `start` on. A large one
 * that the rule no longer needs may be NULL again. */
typedef struct {
    const Expr **items;
    size_t count, capacity;
    double bits; /* of all of them together */
} Memory;

struct Sequence {
    Object object;
    const char *name;
    uint64_t hash;
    size_t depth;
    const SymbolSet *symbols;
    bool standard; /* every reader knows it by name, so a result need not define it */

    /* A linear sequence: S[n] = rule[0]*S[n-1] + rule[1]*S[n-2] + ..., from `start` on. */
    size_t order;
    const Expr *rule;  /* a list */
    const Expr *seeds; /* a list; NULL if they are open, that is, unknowns of their own */
    const Expr *key;   /* if the seeds are open, the one symbol that stands for them all */
    slong start;       /* the index of the first seed */

    /* An iterated sequence has no rule. Its seeds are EXPR_DEFINEs of an index and a value, and
     * every other term is `step`, in which an EXPR_APPLY of "" stands for an earlier term. */
    const Expr *variable, *step;
    Memory *memory;
};

const Sequence *sequence_linear(const char *name, const Expr *rule, const Expr *seeds, slong start);
const Sequence *sequence_iterated(const char *name, const Expr *variable, const Expr *step,
                                  const Expr *seeds, slong start);
const Sequence *sequence_renamed(const Sequence *sequence, const char *name, bool standard);

/* Empties an iterated sequence's memory. */
void sequence_forget(const Sequence *sequence);

const Expr *fibonacci_rule(void);
const Sequence *sequence_fibonacci(void);
const Sequence *sequence_lucas(void);

bool sequence_equal(const Sequence *x, const Sequence *y);
bool sequence_has_fibonacci_rule(const Sequence *sequence);
/* Linear, with nothing but numbers in its rule and seeds. */
bool sequence_is_numeric(const Sequence *sequence);
/* Linear, and its rule can be run backwards. */
bool sequence_is_reversible(const Sequence *sequence);
/* Every term, at negative indices too, is an integer. */
bool sequence_is_integral(const Sequence *sequence);

/* Whether a symbol is the key of some sequence, and if so that sequence's name. */
bool symbol_is_key(const Expr *symbol);
const char *key_name(const Expr *key);

#endif
