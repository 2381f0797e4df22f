#include "render/table.h"

#include <string.h>

#include "render/glyph.h"
#include "render/text.h"

enum {
    GAP = 2,
    /* What an elided number takes beside its ends: " (1234567 digits)". */
    SIZE_NOTE_WIDTH = 17,
    /* Three digits at each end. */
    MIN_SHOWN = 9,
};

/* Every cell's text, column by column from its heading down, in one sheet. */
typedef struct {
    Sheet *text;
    size_t *ends;   /* where each cell's bytes end */
    size_t *widths; /* of each column */
    size_t height;  /* the rows and the heading */
} Cells;

/* The columns that are shown together, beside column 0. */
typedef struct {
    size_t first, end;
} Panel;

static size_t write_column(const Cells *cells, const Table *table, size_t column, Elision elision) {
    const TextWriter writer = {.sheet = cells->text, .elision = elision};
    size_t width = 0;
    for (size_t row = 0; row < cells->height; row++) {
        const size_t start = cells->text->column;
        const Expr *cell = row == 0 ? NULL : table->cells[(row - 1) * table->columns + column];
        if (!cell)
            sheet_add(cells->text, row == 0 ? table->headings[column] : "undefined");
        else if (cell->kind == EXPR_STRING)
            sheet_add(cells->text, cell->text);
        else
            text_write(writer, cell, LEVEL_WHERE);
        cells->ends[column * cells->height + row] = cells->text->size;
        width = FLINT_MAX(width, cells->text->column - start);
    }
    return width;
}

static Cells write_cells(const Table *table, Elision elision) {
    const size_t height = table->rows + 1;
    const Cells cells = {sheet_new(), SCRATCH(size_t, height * table->columns),
                         SCRATCH(size_t, table->columns), height};
    for (size_t column = 0; column < table->columns; column++)
        cells.widths[column] = write_column(&cells, table, column, elision);
    return cells;
}

static size_t total_width(const Cells *cells, size_t columns, size_t widest) {
    size_t total = GAP * (columns - 1);
    for (size_t column = 0; column < columns; column++)
        total += FLINT_MIN(cells->widths[column], widest);
    return total;
}

/* Narrows the widest columns until the table fits, as far as eliding numbers can do that. */
static Cells fitted_cells(const Output *output, const Table *table) {
    const Cells whole = write_cells(table, elision_for_result(output));
    if (!output->terminal || total_width(&whole, table->columns, SIZE_MAX) <= output->width)
        return whole;
    const size_t narrowest = MIN_SHOWN + SIZE_NOTE_WIDTH;
    size_t widest = FLINT_MAX(output->width, narrowest);
    while (widest > narrowest && total_width(&whole, table->columns, widest) > output->width)
        widest--;
    /* A fraction has two numbers in its cell, and so needs a second try. */
    const Cells cut = write_cells(table, (Elision){widest, widest - SIZE_NOTE_WIDTH});
    if (total_width(&cut, table->columns, SIZE_MAX) <= output->width)
        return cut;
    const size_t half = FLINT_MAX(widest / 2 - 1, narrowest);
    return write_cells(table, (Elision){half, half - SIZE_NOTE_WIDTH});
}

static void add_row(Sheet *page, const Cells *cells, Panel panel, size_t row) {
    for (size_t column = 0; column < panel.end; column = column ? column + 1 : panel.first) {
        const size_t index = column * cells->height + row;
        const size_t start = index == 0 ? 0 : cells->ends[index - 1];
        const char *bytes = cells->text->bytes + start;
        const size_t size = cells->ends[index] - start;
        const size_t padding = cells->widths[column] - display_width(bytes, size);
        sheet_repeat(page, " ", padding + (column > 0 ? GAP : 0));
        sheet_add_bytes(page, bytes, size);
    }
}

static void add_rule(const Output *output, Sheet *page, const Cells *cells, Panel panel) {
    sheet_add(page, output->color ? COLOR_DIM : "");
    for (size_t column = 0; column < panel.end; column = column ? column + 1 : panel.first) {
        sheet_repeat(page, " ", column > 0 ? GAP : 0);
        sheet_repeat(page, "-", cells->widths[column]);
    }
    sheet_add(page, output->color ? COLOR_OFF : "");
}

static Panel panel_from(const Output *output, const Cells *cells, size_t first, size_t columns) {
    Panel panel = {first, first};
    for (size_t width = cells->widths[0]; panel.end < columns; panel.end++) {
        width += GAP + cells->widths[panel.end];
        if (output->terminal && width > output->width && panel.end > first)
            break;
    }
    return panel;
}

static void add_panel(const Output *output, Sheet *page, const Cells *cells, Panel panel) {
    add_row(page, cells, panel, 0);
    sheet_end_line(page);
    add_rule(output, page, cells, panel);
    for (size_t row = 1; row < cells->height; row++) {
        sheet_end_line(page);
        add_row(page, cells, panel, row);
    }
}

Sheet *table_text(const Output *output, const Table *table) {
    const Cells cells = fitted_cells(output, table);
    Sheet *page = sheet_new();
    for (Panel panel = {.end = 1}; panel.end < table->columns;) {
        sheet_add_markup(page, panel.end > 1 ? "\n\n" : "", 0);
        panel = panel_from(output, &cells, panel.end, table->columns);
        add_panel(output, page, &cells, panel);
    }
    return page;
}
