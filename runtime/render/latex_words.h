/* The user's names and text in LaTeX. Whatever the bytes, pdflatex accepts the result. */
#ifndef GFS_RENDER_LATEX_WORDS_H
#define GFS_RENDER_LATEX_WORDS_H

#include "render/sheet.h"

/* Adds text for text mode. */
void latex_add_text(Sheet *sheet, const char *text);
/* Adds a name for maths mode, with its final digits as a subscript. */
void latex_add_name(Sheet *sheet, const char *name);
bool latex_has_subscript(const char *name);

#endif
