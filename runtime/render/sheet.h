/* Text under construction, and the places where its lines may be broken.
 *
 * Output is built whole before any of it is written, so a failure never leaves half a line. */
#ifndef GFS_RENDER_SHEET_H
#define GFS_RENDER_SHEET_H

#include <stdio.h>

#include "algebra/flint.h"
#include "algebra/memory.h"

typedef struct {
    size_t offset, column;
    size_t depth;     /* breaks of lower depth are preferred */
    const char *lead; /* a literal that starts the next line, if the break is taken */
} Break;

/* Held by the pool, but it may grow between a later mark and its release. */
typedef struct {
    Object object;
    char *bytes; /* always ends in a NUL */
    size_t size, capacity;
    size_t column; /* the width of it all, as one line */
    Break *breaks;
    size_t break_count, break_capacity;
} Sheet;

Sheet *sheet_new(void);
void sheet_add(Sheet *sheet, const char *text);
void sheet_add_bytes(Sheet *sheet, const char *bytes, size_t size);
/* For markup, whose width is not that of its bytes. */
void sheet_add_markup(Sheet *sheet, const char *markup, size_t width);
void sheet_repeat(Sheet *sheet, const char *text, size_t times);
/* The digits of |x|, converted in place. */
void sheet_add_magnitude(Sheet *sheet, const fmpz_t x);
/* Drops the spaces at the end, and adds a newline. */
void sheet_end_line(Sheet *sheet);
void sheet_write(const Sheet *sheet, FILE *stream);

void sheet_allow_break(Sheet *sheet, size_t depth, const char *lead);
/* Adds words with a break of depth 0 after each run of spaces between them. */
void sheet_add_words(Sheet *sheet, const char *words, size_t size);

typedef struct {
    size_t width;
    const char *newline; /* ends a line and indents the next */
    size_t indent;       /* the width of that indentation */
} Margins;

/* Adds `text` in lines that fit, as far as its breaks allow. Returns the last line's width. */
size_t sheet_add_wrapped(Sheet *sheet, const Sheet *text, Margins margins);

#endif
