/* Writing vectors as combinations of at most three out of many, by linear algebra modulo a prime.
 * A vector holds the values of some function at a few random points. So a combination that is
 * found is only very likely to hold, and the caller must check it exactly. */
#ifndef GFS_PROOF_SPARSE_H
#define GFS_PROOF_SPARSE_H

#include "algebra/number.h"
#include "algebra/memory.h"

#include <flint/nmod_vec.h>

/* Three points fix a combination, and the others test it. */
enum { SAMPLES = 6, MAX_CHOSEN = 3 };

typedef struct {
    ulong at[SAMPLES];
} Vector;
typedef LIST_OF(Vector) VectorList;

/* The coefficient of chosen[i] in target t is coefficients[t*MAX_CHOSEN + i]. */
typedef struct {
    size_t count;
    size_t chosen[MAX_CHOSEN];
    Number *coefficients;
} Combination;

/* The first member of a struct that says how ugly a choice of candidates is, in bits. */
typedef struct Judge Judge;
struct Judge {
    double (*penalty)(const Judge *self, const size_t *chosen, size_t count);
};

nmod_t sparse_modulus(void);
/* The fewest candidates that give every target, and of those the ones with the least penalty and
 * the smallest coefficients. Triples come from the first few only. The count is 0 if none do. */
Combination sparse_search(VectorList candidates, size_t triple_count, VectorList targets,
                          const Judge *judge);

#endif
