/* Plots in characters. */
#ifndef GFS_RENDER_PLOT_H
#define GFS_RENDER_PLOT_H

#include "render/sheet.h"
#include "render/render.h"

/* A new sheet, with no newline at its end. */
Sheet *plot_text(const Output *output, const Table *table);

#endif
