/* Tables in the text format. */
#ifndef GFS_RENDER_TABLE_H
#define GFS_RENDER_TABLE_H

#include "render/sheet.h"
#include "render/render.h"

/* A new sheet, with no newline at its end. */
Sheet *table_text(const Output *output, const Table *table);

#endif
