/* When a number is too long to read, and how much of it is shown then. */
#ifndef GFS_RENDER_ELISION_H
#define GFS_RENDER_ELISION_H

#include "render/render.h"

typedef struct {
    size_t most_digits; /* a longer number is elided; 0 for none */
    size_t shown;       /* the width of its two ends with the "..." between them */
} Elision;

/* Of results and tables: on a terminal only. */
Elision elision_for_result(const Output *output);
Elision elision_for_line(const Output *output, LineKind kind);
/* Of messages and steps. */
Elision elision_brief(void);

/* The ends of |x|, held by the pool, and its count of digits; NULL if it is shown in full. */
const char *elided(Elision elision, const fmpz_t x, size_t *digits);

#endif
