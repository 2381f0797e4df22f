#include "lang/spelling.h"

#include <strings.h>

/* No known name is this long, so the rest of a longer word cannot bring it nearer. */
enum { MAX_COMPARED = 48, ROWS = 3 };

static size_t smaller(size_t x, size_t y) {
    return x < y ? x : y;
}

static size_t differ(const char *x, const char *y) {
    return strncasecmp(x, y, 1) != 0;
}

Edits spelling_edits(const char *typed, size_t length, const char *name) {
    size_t rows[ROWS][MAX_COMPARED + 1] = {{0}};
    length = smaller(length, MAX_COMPARED);
    for (size_t i = 0; i <= length; i++)
        rows[0][i] = i;
    Edits edits = {length, length};
    for (size_t j = 1; name[j - 1]; j++) {
        size_t *row = rows[j % ROWS];
        const size_t *above = rows[(j - 1) % ROWS];
        row[0] = j;
        for (size_t i = 1; i <= length; i++) {
            row[i] = smaller(above[i - 1] + differ(typed + i - 1, name + j - 1),
                             smaller(above[i], row[i - 1]) + 1);
            if (i > 1 && j > 1 && !differ(typed + i - 1, name + j - 2) &&
                !differ(typed + i - 2, name + j - 1))
                row[i] = smaller(row[i], rows[(j - 2) % ROWS][i - 2] + 1);
        }
        edits = (Edits){row[length], smaller(edits.prefix, row[length])};
    }
    return edits;
}
