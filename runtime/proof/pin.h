/* A long sum that has symbols reads best as the formula for any n, with its own n put in:
 * G[1000]*H[1001], not a polynomial in the seeds with 400 digits in each coefficient. */
#ifndef GFS_PROOF_PIN_H
#define GFS_PROOF_PIN_H

#include "algebra/domain.h"

typedef struct {
    const Expr *expr;           /* with the symbol in the place of the bound */
    const Expr *symbol, *value; /* NULL if there was no such bound */
    Domain facts;               /* which say that the two are equal */
} Pin;

Pin pin_long_bound(const Expr *x);
/* Puts the value back, but leaves terms and powers uncomputed. */
const Form *unpinned(const Form *x, Pin pin);

#endif
