/* One spelling for every gcd that steps of Euclid's algorithm lead to. */
#ifndef GFS_SUMS_GCD_H
#define GFS_SUMS_GCD_H

#include "algebra/form.h"

typedef struct {
    const Form *first, *second;
} FormPair;

/* A pair that has the same gcd wherever the given forms are integers. Its second member is
 * zero if the gcd is just the size of the first. */
FormPair gcd_reduced(FormPair pair);

#endif
