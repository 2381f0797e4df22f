/* Formulas in LaTeX's maths mode, with nothing but amsmath. Widths count in digits. */
#ifndef GFS_RENDER_LATEX_MATH_H
#define GFS_RENDER_LATEX_MATH_H

#include "render/sheet.h"
#include "render/elision.h"
#include "render/notation.h"

typedef struct {
    Elision elision;
    size_t width; /* a wider bracket, fraction or number is written so that it can be broken */
    bool running; /* set in running text, where TeX finds the breaks itself */
} MathStyle;

/* Adds x and its breaks, in brackets if it binds less tightly than `place`. */
void latex_add_math(Sheet *sheet, MathStyle style, const Expr *x, Level place);

#endif
