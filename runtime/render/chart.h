/* What a plot shows, whatever draws it: its scale, its ticks, and the place of each point. */
#ifndef GFS_RENDER_CHART_H
#define GFS_RENDER_CHART_H

#include "render/render.h"

/* Places run from 0, at the left or the bottom, to 1. */
typedef struct {
    double place;
    const char *label; /* a short decimal, or on the horizontal axis the exact value */
} Tick;
typedef LIST_OF(Tick) TickList;

typedef enum {
    SCALE_LINEAR,
    SCALE_LOG,
    SCALE_SIGNED_LOG, /* logarithmic on both sides of zero, which has a place of its own */
} Scale;

typedef struct {
    size_t points, series;
    const double *heights; /* places, point by point; NAN where a value is missing */
    Scale scale;
    const Expr *offset; /* subtracted from values too close to tell apart; NULL if none */
    TickList vertical;  /* from the bottom up */
} Chart;

/* Held by the pool. Needs at least two columns. */
Chart chart_of(const Table *table, size_t most_ticks);
/* The points are evenly spaced, like the values of a range. */
double chart_across(const Chart *chart, size_t point);
/* Ticks at round values whose labels do not touch in so many columns. */
TickList chart_horizontal_ticks(const Chart *chart, const Table *table, size_t width);
/* Such as "log scale"; empty if the scale needs no words. */
const char *chart_caption(const Chart *chart);

#endif
