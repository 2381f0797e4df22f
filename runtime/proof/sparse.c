/* Modulo the target, two candidates that give it are parallel; modulo one more candidate, so are
 * the other two of a triple. Hashing by direction finds them without trying every subset. */
#include "proof/sparse.h"

#include <math.h>

#include "algebra/flint.h"

#include <flint/nmod_mat.h>

#include "algebra/hash.h"

enum {
    /* Subsets that are solved in full. A count, not a time, so that output is reproducible. */
    MAX_SOLVED = 250,
    /* Parallel candidates that are paired with each other. */
    MAX_RUN = 24,
    /* A residue always looks like some fraction, but only by chance like a small one. */
    MAX_COEFFICIENT_BITS = 24,
};
#define PRIME UWORD(2305843009213693951)

typedef struct {
    nmod_t field;
    VectorList candidates, targets;
    const Judge *judge;
    Combination best, trial;
    double best_score;
    int solves_left;
} Search;

typedef struct {
    ulong direction;
    size_t candidate;
    size_t next; /* the following key of the same direction; 0 if none */
} Key;

nmod_t sparse_modulus(void) {
    nmod_t field;
    nmod_init(&field, PRIME);
    return field;
}

/* Clears one coordinate of x with a multiple of the pivot, without dividing. */
static Vector eliminated(const Vector *x, const Vector *pivot, size_t column, nmod_t field) {
    Vector rest = {{0}};
    for (size_t i = column + 1; i < SAMPLES; i++)
        rest.at[i] = nmod_sub(nmod_mul(x->at[i], pivot->at[column], field),
                              nmod_mul(pivot->at[i], x->at[column], field), field);
    return rest;
}

static bool is_independent(const Search *search, const size_t *chosen, size_t count) {
    Vector rows[MAX_CHOSEN];
    for (size_t i = 0; i < count; i++) {
        rows[i] = search->candidates.items[chosen[i]];
        for (size_t j = 0; j < i; j++)
            rows[i] = eliminated(&rows[i], &rows[j], j, search->field);
        if (rows[i].at[i] == 0)
            return false;
    }
    return true;
}

/* Solves for every target at once. False if one is not a combination with small coefficients. */
static bool solve(Search *search) {
    const Combination *trial = &search->trial;
    const slong count = (slong)trial->count;
    nmod_mat_t system;
    nmod_mat_init(system, SAMPLES, count + (slong)search->targets.count, PRIME);
    for (slong row = 0; row < SAMPLES; row++) {
        for (slong i = 0; i < count; i++)
            nmod_mat_entry(system, row, i) = search->candidates.items[trial->chosen[i]].at[row];
        EACH (t, search->targets)
            nmod_mat_entry(system, row, count + (slong)t) = search->targets.items[t].at[row];
    }
    bool solved = nmod_mat_rref(system) == count;
    const fmpz prime = (fmpz)PRIME;
    for (size_t t = 0; solved && t < search->targets.count; t++)
        for (slong i = 0; solved && i < count; i++) {
            const fmpz residue = (fmpz)nmod_mat_entry(system, i, count + (slong)t);
            fmpq *value = trial->coefficients[t * MAX_CHOSEN + (size_t)i].a;
            solved = fmpq_reconstruct_fmpz(value, &residue, &prime) &&
                     fmpq_height_bits(value) <= MAX_COEFFICIENT_BITS;
        }
    nmod_mat_clear(system);
    return solved;
}

/* The bits that it takes to write the coefficients over one denominator. */
static double coefficient_cost(const Search *search) {
    double cost = 0;
    EACH (t, search->targets) {
        const Number *values = &search->trial.coefficients[t * MAX_CHOSEN];
        double below = 1;
        EACH (i, search->trial)
            below = fmax(below, fmpz_get_d(fmpq_denref(values[i].a)));
        EACH (i, search->trial)
            cost += log2(1 + fabs(fmpq_get_d(values[i].a)) * below);
        cost += 2 * log2(below);
    }
    return cost / (double)search->targets.count;
}

static void consider(Search *search, const size_t *chosen, size_t count) {
    const double penalty = search->judge->penalty(search->judge, chosen, count);
    if (search->solves_left <= 0 ||
        (search->best.count > 0 && penalty + (double)count >= search->best_score) ||
        !is_independent(search, chosen, count))
        return;
    search->solves_left--;
    search->trial.count = count;
    for (size_t i = 0; i < count; i++)
        search->trial.chosen[i] = chosen[i];
    if (!solve(search))
        return;
    const double score = penalty + coefficient_cost(search);
    if (search->best.count == 0 || score < search->best_score) {
        const Combination spare = search->best;
        search->best = search->trial;
        search->trial = spare;
        search->best_score = score;
    }
}

/* Divides each direction by its scale, with one inversion for all of them. */
static void normalize(Key *keys, const ulong *scales, ulong *work, size_t count, nmod_t field) {
    ulong product = 1;
    for (size_t i = 0; i < count; i++) {
        work[i] = product;
        product = nmod_mul(product, scales[i], field);
    }
    ulong inverse = n_invmod(product, field.n);
    for (size_t i = count; i-- > 0;) {
        keys[i].direction = nmod_mul(keys[i].direction, nmod_mul(inverse, work[i], field), field);
        inverse = nmod_mul(inverse, scales[i], field);
    }
}

/* Considers each pair of keys of one direction, with the third candidate unless that is 0. */
static void pair_keys(Search *search, Key *keys, size_t count, size_t third) {
    const size_t mask = ((size_t)4 << FLINT_BIT_COUNT(count)) - 1;
    size_t *firsts = SCRATCH(size_t, mask + 1); /* positions plus one */
    for (size_t j = 0; j < count; j++) {
        size_t slot = keys[j].direction & mask;
        while (firsts[slot] && keys[firsts[slot] - 1].direction != keys[j].direction)
            slot = (slot + 1) & mask;
        if (!firsts[slot]) {
            firsts[slot] = j + 1;
            continue;
        }
        for (size_t i = firsts[slot] - 1, run = 0; i != j && run < MAX_RUN;
             i = keys[i].next, run++) {
            consider(search, (size_t[]){keys[i].candidate, keys[j].candidate, third},
                     third ? 3 : 2);
            keys[i].next = keys[i].next ? keys[i].next : j;
        }
    }
}

/* Pairs the parallel ones among the first `count` vectors, taken modulo the pivot if there is
 * one. The pivot is the candidate after them, so that triples of early candidates come first. */
static void pair_parallel(Search *search, const Vector *vectors, size_t count,
                          const Vector *pivot) {
    const nmod_t field = search->field;
    const PoolMark mark = pool_mark();
    Key *keys = SCRATCH(Key, count);
    ulong *scales = SCRATCH(ulong, 2 * count);
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const Vector x = pivot ? eliminated(&vectors[i], pivot, SAMPLES - 3, field) : vectors[i];
        scales[used] = x.at[SAMPLES - 1];
        keys[used] = (Key){x.at[SAMPLES - 2], i, 0};
        used += scales[used] != 0;
    }
    normalize(keys, scales, scales + count, used, field);
    pair_keys(search, keys, used, pivot ? count : 0);
    pool_release(mark);
}

/* A subset that gives a random combination of the targets gives them all. */
static Vector mixture(VectorList targets, nmod_t field) {
    Vector mixed = {{0}};
    EACH (t, targets)
        _nmod_vec_scalar_addmul_nmod(mixed.at, targets.items[t].at, SAMPLES,
                                     hash_mix(t, PRIME) % PRIME, field);
    return mixed;
}

Combination sparse_search(VectorList candidates, size_t triple_count, VectorList targets,
                          const Judge *judge) {
    const size_t room = targets.count * MAX_CHOSEN;
    Search search = {sparse_modulus(),
                     candidates,
                     targets,
                     judge,
                     {.coefficients = number_scratch(room)},
                     {.coefficients = number_scratch(room)},
                     0,
                     MAX_SOLVED};
    const Vector target = mixture(targets, search.field);
    Vector *rests = SCRATCH(Vector, candidates.count);
    EACH (i, candidates) {
        rests[i] = eliminated(&candidates.items[i], &target, 0, search.field);
        if (rests[i].at[SAMPLES - 1] == 0)
            consider(&search, &i, 1);
    }
    if (search.best.count == 0)
        pair_parallel(&search, rests, candidates.count, NULL);
    if (search.best.count == 0)
        for (size_t last = 2;
             last < triple_count && last < candidates.count && search.solves_left > 0; last++)
            pair_parallel(&search, rests, last, &rests[last]);
    return search.best;
}
