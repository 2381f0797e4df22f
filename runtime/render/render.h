/* Output of results, in each format. Nothing here computes, simplifies or reorders: an
 * expression is printed as it is built, with just the brackets that it needs. */
#ifndef GFS_RENDER_RENDER_H
#define GFS_RENDER_RENDER_H

#include <stdio.h>

#include "algebra/expr.h"
#include "lang/diagnostic.h"

typedef enum { FORMAT_TEXT, FORMAT_LATEX, FORMAT_JSON } Format;

/* Where and how to print. Borrows its streams. */
typedef struct {
    FILE *out, *err;
    Format format;
    bool terminal; /* wraps formulas, elides huge numbers, and adds a fraction's decimal value */
    bool color, color_errors;
    bool unicode; /* the locale is UTF-8, so a plot may use more than ASCII */
    size_t width; /* in columns */
} Output;

typedef struct {
    /* An EXPR_WHERE if it has helpers. An EXPR_LIST of EXPR_DEFINEs is a sequence's definition,
     * printed as statements between semicolons. */
    const Expr *value;
    ExprList conditions; /* tests, under which the formula holds */
    const char *route;   /* NULL if no sum was involved */
} Result;

/* Prose with formulas in it. A piece is either text or a formula. */
typedef struct {
    const char *text;
    const Expr *formula;
} Piece;
typedef LIST_OF(Piece) Line;

typedef enum {
    LINE_PRINT,   /* of a `print` statement: numbers in full, never wrapped */
    LINE_VERDICT, /* starts with the text "proved", "false" or "unknown" */
    LINE_STEP,    /* of an explanation: huge numbers are elided even off a terminal */
    LINE_NOTE,    /* help, `vars`, timings: laid out already, and may hold newlines */
} LineKind;

/* Rows of cells under a row of headings. The first column holds the variable's values. */
typedef struct {
    size_t rows, columns;
    const char *const *headings; /* the expressions as typed */
    const Expr *const *formulas; /* the same as formulas; an entry may be NULL */
    const Expr *const *cells;    /* row by row; NULL where undefined; numbers only in a plot */
    ExprList conditions;         /* under which the formulas in the cells hold */
} Table;

/* Ends a line with a comment that states the conditions, if there are any. */
void line_add_conditions(Line *line, ExprList conditions);

void render_result(const Output *output, const Result *result);
void render_line(const Output *output, LineKind kind, const Line *line);
void render_table(const Output *output, const Table *table);
void render_plot(const Output *output, const Table *table);
void render_diagnostic(const Output *output, const Diagnostic *diagnostic);

/* One line of valid input, held by the pool. */
const char *render_text(const Expr *formula);
/* The same for messages: huge numbers are elided. */
const char *render_brief(const Expr *formula);

#endif
