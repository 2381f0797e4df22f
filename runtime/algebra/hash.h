/* Hashes that are the same in every run, so that whatever is ordered by them is too. */
#ifndef GFS_ALGEBRA_HASH_H
#define GFS_ALGEBRA_HASH_H

#include <stdint.h>

#include "algebra/flint.h"

static inline uint64_t hash_mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value ^ (hash << 7)) * 0x9e3779b97f4a7c15ULL + 1;
    return hash ^ (hash >> 29);
}

static inline uint64_t hash_text(uint64_t hash, const char *text) {
    for (; *text; text++)
        hash = hash_mix(hash, (unsigned char)*text);
    return hash;
}

/* Takes constant time, however large the integer. */
static inline uint64_t hash_integer(uint64_t hash, const fmpz_t x) {
    if (!COEFF_IS_MPZ(*x))
        return hash_mix(hash, (uint64_t)*x);
    return hash_mix(hash_mix(hash, fmpz_bits(x)), mpz_getlimbn(COEFF_TO_PTR(*x), 0));
}

#endif
