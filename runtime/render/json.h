/* The JSON format: one object a line. Its fields are a promise, which docs/formats.md states. */
#ifndef GFS_RENDER_JSON_H
#define GFS_RENDER_JSON_H

#include "render/render.h"

void json_result(FILE *stream, const Result *result);
void json_line(FILE *stream, LineKind kind, const Line *line);
void json_table(FILE *stream, const Table *table);
void json_plot(FILE *stream, const Table *table);
/* Allocates nothing, so it can report that memory ran out. */
void json_diagnostic(FILE *stream, const Diagnostic *diagnostic);

#endif
