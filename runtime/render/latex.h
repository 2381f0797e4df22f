/* The LaTeX format: pieces for the body of a document that loads amsmath.
 * Each function gives a new sheet, with no newline at its end. */
#ifndef GFS_RENDER_LATEX_H
#define GFS_RENDER_LATEX_H

#include "render/sheet.h"
#include "render/render.h"

Sheet *latex_result(const Output *output, const Result *result);
Sheet *latex_line(const Output *output, LineKind kind, const Line *line);
Sheet *latex_table(const Output *output, const Table *table);
Sheet *latex_plot(const Table *table);

#endif
