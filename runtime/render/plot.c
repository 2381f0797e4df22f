#include "render/plot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/chart.h"
#include "render/glyph.h"

enum {
    /* With its axis, legend and the next prompt, a plot fits a screen of 24 lines. */
    MAX_ROWS = 19,
    MOST_TICKS = 8,
    MIN_COLUMNS = 8,
    MAX_COLUMNS = 120,
    /* A Braille character is a grid of dots. */
    DOTS_ACROSS = 2,
    DOTS_DOWN = 4,
    /* Columns between the markers of one series, so that its Braille line shows between them. */
    MARKER_SPACING = 4,
};

typedef struct {
    const char *side, *side_tick, *corner, *base, *base_tick;
} Frame;

static const Frame ASCII_FRAME = {"|", "+", "+", "-", "+"};
static const Frame UNICODE_FRAME = {"│", "┤", "└", "─", "┬"};
static const char MARKERS[] = "*ox#@%&=ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const char *const COLORS[] = {COLOR_CYAN,  COLOR_YELLOW, COLOR_MAGENTA,
                                     COLOR_GREEN, COLOR_RED,    COLOR_BLUE};

typedef struct {
    unsigned dots;
    bool marked;
    size_t series; /* that drew here last */
} Cell;

typedef struct {
    const Output *output;
    const Chart *chart;
    const Frame *frame;
    size_t margin; /* the width of the labels */
    size_t rows, columns;
    Cell *cells;
    Sheet *page;
} Canvas;

/* Counted in dots from the top left. */
typedef struct {
    long x, y;
} Dot;

static char marker_of(size_t series) {
    return MARKERS[series % strlen(MARKERS)];
}

static bool uses_markers(const Canvas *canvas) {
    return !canvas->output->unicode || canvas->chart->series > 1;
}

/* Both ends of a scale fall on the middle of a cell, where the ticks are drawn. */
static Dot dot_at(const Canvas *canvas, double across, double height) {
    return (Dot){lround(across * (double)(canvas->columns - 1) * DOTS_ACROSS + 0.5),
                 lround((1 - height) * (double)(canvas->rows - 1) * DOTS_DOWN + 1.5)};
}

static Cell *cell_at(const Canvas *canvas, Dot dot) {
    return &canvas->cells[(size_t)(dot.y / DOTS_DOWN) * canvas->columns + dot.x / DOTS_ACROSS];
}

static void draw_dot(const Canvas *canvas, Dot dot, size_t series) {
    static const unsigned bits[DOTS_DOWN][DOTS_ACROSS] = {
        {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    Cell *cell = cell_at(canvas, dot);
    cell->dots |= bits[dot.y % DOTS_DOWN][dot.x % DOTS_ACROSS];
    if (!cell->marked)
        cell->series = series;
}

static void draw_segment(const Canvas *canvas, Dot from, Dot to, size_t series) {
    const long across = to.x - from.x;
    const long down = to.y - from.y;
    const long steps = FLINT_MAX(labs(across), labs(down));
    /* ASCII has one dot to a cell, so one sample to a cell keeps the line thin. */
    const long stride = canvas->output->unicode ? 1 : 2 * labs(across) >= labs(down) ? 2 : 4;
    for (long i = stride; i < steps; i += stride) {
        const double part = (double)i / (double)steps;
        const Dot dot = {from.x + lround(part * (double)across),
                         from.y + lround(part * (double)down)};
        draw_dot(canvas, dot, series);
    }
}

/* Series that coincide take turns, so that each of them shows. */
static void draw_marker(const Canvas *canvas, Dot dot, size_t series, size_t turn) {
    Cell *cell = cell_at(canvas, dot);
    if (cell->marked && turn % canvas->chart->series != series)
        return;
    cell->marked = true;
    cell->series = series;
}

static void draw_series(const Canvas *canvas, size_t series) {
    const Chart *chart = canvas->chart;
    const long spacing = canvas->output->unicode ? MARKER_SPACING : 0;
    Dot previous = {0};
    bool joined = false;
    long free_column = 0;
    size_t markers = 0;
    for (size_t point = 0; point < chart->points; point++) {
        const double height = chart->heights[point * chart->series + series];
        if (isnan(height)) {
            joined = false;
            continue;
        }
        const Dot dot = dot_at(canvas, chart_across(chart, point), height);
        draw_dot(canvas, dot, series);
        if (joined)
            draw_segment(canvas, previous, dot, series);
        if (uses_markers(canvas) && dot.x / DOTS_ACROSS >= free_column) {
            draw_marker(canvas, dot, series, markers++);
            free_column = dot.x / DOTS_ACROSS + spacing;
        }
        previous = dot;
        joined = true;
    }
}

static void add_colored(const Canvas *canvas, Sheet *sheet, const char *text, size_t series) {
    if (canvas->output->color)
        sheet_add_markup(sheet, COLORS[series % COUNT_OF(COLORS)], 0);
    sheet_add(sheet, text);
    if (canvas->output->color)
        sheet_add_markup(sheet, COLOR_OFF, 0);
}

static const char *cell_text(const Canvas *canvas, const Cell *cell) {
    if (cell->marked)
        return text_format("%c", marker_of(cell->series));
    if (!canvas->output->unicode)
        return ".";
    /* U+2800 and the dots, in UTF-8. */
    return text_format("\xE2%c%c", 0xA0 | cell->dots >> 6, 0x80 | (cell->dots & 0x3F));
}

/* Where ticks share a row, zero wins. */
static const char *row_label(const Canvas *canvas, size_t row) {
    const char *label = "";
    EACH (i, canvas->chart->vertical) {
        const Tick *tick = &canvas->chart->vertical.items[i];
        if ((size_t)dot_at(canvas, 0, tick->place).y / DOTS_DOWN == row && strcmp(label, "0") != 0)
            label = tick->label;
    }
    return label;
}

static void add_row(const Canvas *canvas, size_t row) {
    const char *label = row_label(canvas, row);
    sheet_add(canvas->page, text_format("%*s %s", (int)canvas->margin, label,
                                        *label ? canvas->frame->side_tick : canvas->frame->side));
    for (size_t column = 0; column < canvas->columns; column++) {
        const Cell *cell = &canvas->cells[row * canvas->columns + column];
        if (cell->dots == 0)
            sheet_add(canvas->page, " ");
        else
            add_colored(canvas, canvas->page, cell_text(canvas, cell), cell->series);
    }
    sheet_end_line(canvas->page);
}

static size_t tick_column(const Canvas *canvas, const Tick *tick) {
    return (size_t)dot_at(canvas, tick->place, 0).x / DOTS_ACROSS;
}

static void add_base(const Canvas *canvas, TickList ticks, const char *variable) {
    sheet_repeat(canvas->page, " ", canvas->margin + 1);
    sheet_add(canvas->page, canvas->frame->corner);
    size_t next = 0;
    for (size_t column = 0; column < canvas->columns; column++) {
        const bool ticked = next < ticks.count && tick_column(canvas, &ticks.items[next]) <= column;
        sheet_add(canvas->page, ticked ? canvas->frame->base_tick : canvas->frame->base);
        next += ticked;
    }
    sheet_add(canvas->page, text_format(" %s", variable));
    sheet_end_line(canvas->page);
}

/* Centres each label under its tick, as far as the edges and its neighbour allow. */
static void add_base_labels(const Canvas *canvas, TickList ticks) {
    const size_t left = canvas->margin + 2;
    size_t used = 0;
    EACH (i, ticks) {
        const size_t length = strlen(ticks.items[i].label);
        const size_t centred_end = left + tick_column(canvas, &ticks.items[i]) + 1 + length / 2;
        const size_t end = FLINT_MIN(centred_end, left + canvas->columns + 2);
        const size_t start = end > length ? end - length : 0;
        if (i > 0 && start <= used)
            continue;
        sheet_repeat(canvas->page, " ", start - used);
        sheet_add(canvas->page, ticks.items[i].label);
        used = start + length;
    }
    sheet_end_line(canvas->page);
}

static void add_legend(const Canvas *canvas, const Table *table) {
    Sheet *legend = sheet_new();
    const size_t indent = canvas->margin + 2;
    sheet_repeat(legend, " ", indent);
    for (size_t series = 0; series < canvas->chart->series; series++) {
        if (series > 0) {
            sheet_add(legend, "   ");
            sheet_allow_break(legend, 0, "");
        }
        const char *key = uses_markers(canvas) ? text_format("%c", marker_of(series)) : "⠒⠒";
        add_colored(canvas, legend, key, series);
        sheet_add(legend, text_format(" %s", table->headings[series + 1]));
    }
    const char *caption = chart_caption(canvas->chart);
    if (*caption) {
        sheet_add(legend, "   ");
        sheet_allow_break(legend, 0, "");
        sheet_add(legend, text_format("(%s)", caption));
    }
    const Margins margins = {canvas->output->width, text_format("\n%*s", (int)indent, ""), indent};
    sheet_add_wrapped(canvas->page, legend, margins);
}

static Canvas canvas_for(const Output *output, const Chart *chart, const char *variable) {
    Canvas canvas = {.output = output, .chart = chart, .page = sheet_new()};
    canvas.frame = output->unicode ? &UNICODE_FRAME : &ASCII_FRAME;
    EACH (i, chart->vertical)
        canvas.margin = FLINT_MAX(canvas.margin, strlen(chart->vertical.items[i].label));
    const size_t taken = canvas.margin + strlen(" | ") + display_width(variable, strlen(variable));
    canvas.columns = output->width < taken + MIN_COLUMNS ? MIN_COLUMNS : output->width - taken;
    canvas.columns = FLINT_MIN(canvas.columns, MAX_COLUMNS);
    /* The ticks of a linear scale each fall on a row. */
    const size_t ticks = chart->scale == SCALE_LINEAR ? chart->vertical.count : 0;
    const size_t steps = ticks > 1 ? ticks - 1 : 1;
    canvas.rows = (MAX_ROWS - 1) / steps * steps + 1;
    canvas.cells = SCRATCH(Cell, canvas.rows * canvas.columns);
    return canvas;
}

Sheet *plot_text(const Output *output, const Table *table) {
    const Chart chart = chart_of(table, MOST_TICKS);
    const Canvas canvas = canvas_for(output, &chart, table->headings[0]);
    for (size_t series = 0; series < chart.series; series++)
        draw_series(&canvas, series);
    for (size_t row = 0; row < canvas.rows; row++)
        add_row(&canvas, row);
    const TickList ticks = chart_horizontal_ticks(&chart, table, canvas.columns);
    add_base(&canvas, ticks, table->headings[0]);
    add_base_labels(&canvas, ticks);
    add_legend(&canvas, table);
    return canvas.page;
}
