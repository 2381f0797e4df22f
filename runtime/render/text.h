/* Formulas as gfs input. */
#ifndef GFS_RENDER_TEXT_H
#define GFS_RENDER_TEXT_H

#include "render/sheet.h"
#include "render/elision.h"
#include "render/notation.h"

enum { TALLY_SIZE = 3 };

/* The sizes of the numbers that were elided, for a comment. */
typedef struct {
    size_t count, longest;
    size_t first[TALLY_SIZE];
} Tally;

/* Borrows all that it points to. */
typedef struct {
    Sheet *sheet;
    Elision elision;
    Tally *tally;   /* if NULL, an elided number is followed by its size */
    bool breakable; /* records the breaks after which a statement goes on */
    bool tight;     /* no spaces round + and - */
    size_t depth;   /* of the breaks at this level of nesting */
} TextWriter;

/* Writes x, in brackets if it binds less tightly than `place`. */
void text_write(TextWriter writer, const Expr *x, Level place);
/* The formula on one line, in a new sheet. */
Sheet *text_of(const Expr *x, Elision elision);

#endif
