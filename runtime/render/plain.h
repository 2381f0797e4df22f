/* Results and lines in the text format, for a pipe or for a terminal. */
#ifndef GFS_RENDER_PLAIN_H
#define GFS_RENDER_PLAIN_H

#include "render/sheet.h"
#include "render/render.h"

/* Both give a new sheet, with no newline at its end. */
Sheet *plain_result(const Output *output, const Result *result);
Sheet *plain_line(const Output *output, LineKind kind, const Line *line);

typedef struct {
    const char *word, *color;
} Verdict;

/* The verdict that a LINE_VERDICT starts with. */
const Verdict *verdict_of(const Line *line);

#endif
