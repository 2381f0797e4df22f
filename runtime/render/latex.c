#include "render/latex.h"

#include <math.h>
#include <string.h>

#include "render/chart.h"
#include "render/latex_math.h"
#include "render/latex_words.h"

enum {
    /* In digits: the text of a 10-point article is 69 wide. */
    LINE_WIDTH = 66,
    /* Of \quad. */
    INDENT = 2,
    /* The widest part that is never broken, which leaves room for its sign and its brackets. */
    PART_WIDTH = 56,
    /* In running text TeX cannot stretch a line round anything wider. */
    RUNNING_WIDTH = 30,
    MIN_CELL_WIDTH = 12,
    /* A longer display may be broken between pages, and a longer table is cut into several. */
    DISPLAY_ROWS = 20,
    TABLE_ROWS = 30,
    /* The picture, in points. */
    PLOT_WIDTH = 260,
    PLOT_HEIGHT = 160,
    PLOT_MARGIN = 50,
    PLOT_TICKS = 8,
    DIGIT_POINTS = 4,
    /* Points closer than this look like one, and each takes TeX's memory. */
    MARKER_POINTS = 2,
};

static const Margins DISPLAY_MARGINS = {LINE_WIDTH, " \\\\\n&\\quad ", INDENT};
static const Margins HELPER_MARGINS = {LINE_WIDTH, " \\\\\n&\\qquad\\qquad ", 4 * INDENT};
static const char *const MARKERS[] = {"\\bullet",  "\\circ",     "\\times", "+",
                                      "\\diamond", "\\triangle", "\\ast",   "\\star"};

static void add(Sheet *sheet, const char *markup) {
    sheet_add_markup(sheet, markup, 0);
}

static void add_conditions(Sheet *row, MathStyle style, ExprList conditions) {
    EACH (i, conditions) {
        if (i > 0)
            sheet_allow_break(row, 0, "");
        sheet_add_markup(row, i == 0 ? "\\text{for } " : " \\text{ and } ", strlen(" and "));
        latex_add_math(row, style, conditions.items[i], LEVEL_AND);
    }
}

typedef LIST_OF(Sheet *) Rows;

/* The formula, each helper, and the conditions. */
static Rows rows_of(const Result *result, MathStyle style) {
    Rows rows = {0};
    const Expr *value = result->value;
    const size_t count = value->kind == EXPR_WHERE ? value->count : 1;
    for (size_t i = 0; i < count; i++) {
        Sheet *row = sheet_new();
        if (i > 0)
            sheet_add_markup(row, i == 1 ? "\\text{where } " : "\\hphantom{\\text{where }} ",
                             strlen("where "));
        latex_add_math(row, style, value->kind == EXPR_WHERE ? value->parts[i] : value, LEVEL_OR);
        if (i > 0 && i + 1 < count)
            sheet_add(row, ",");
        PUSH(rows, row);
    }
    if (result->conditions.count > 0) {
        PUSH(rows, sheet_new());
        add_conditions(rows.items[rows.count - 1], style, result->conditions);
    }
    return rows;
}

Sheet *latex_result(const Output *output, const Result *result) {
    const Rows rows = rows_of(result, (MathStyle){elision_for_result(output), PART_WIDTH, false});
    size_t width = 0;
    EACH (i, rows)
        width += rows.items[i]->column + (i > 0 ? 2 * INDENT : 0);
    Sheet *page = sheet_new();
    if (width <= LINE_WIDTH && result->value->kind != EXPR_WHERE) {
        EACH (i, rows)
            add(page, text_format("%s %s", i == 0 ? "\\[" : " \\qquad", rows.items[i]->bytes));
        add(page, " \\]");
        return page;
    }
    const bool lengthy = width > DISPLAY_ROWS * LINE_WIDTH;
    add(page, lengthy ? "{\\allowdisplaybreaks\\begin{align*}" : "\\begin{align*}");
    EACH (i, rows) {
        add(page, i == 0 ? "\n& " : " \\\\\n& ");
        sheet_add_wrapped(page, rows.items[i], i == 0 ? DISPLAY_MARGINS : HELPER_MARGINS);
    }
    add(page, lengthy ? "\n\\end{align*}}" : "\n\\end{align*}");
    return page;
}

/* A note is laid out in columns, so its spaces and its lines are kept. */
static void add_laid_out(Sheet *page, const char *text) {
    while (*text) {
        const size_t word = strcspn(text, " \n");
        latex_add_text(page, text_format("%.*s", (int)word, text));
        text += word;
        if (*text)
            add(page, *text++ == ' ' ? "\\ " : "\\par\n\\mbox{}");
    }
}

Sheet *latex_line(const Output *output, LineKind kind, const Line *line) {
    const MathStyle style = {elision_for_line(output, kind), RUNNING_WIDTH, true};
    Sheet *page = sheet_new();
    add(page, kind == LINE_NOTE ? "{\\raggedright\\ttfamily\\small\\mbox{}" : "{\\raggedright ");
    EACH (i, *line) {
        const Piece *piece = &line->items[i];
        if (piece->text || piece->formula->kind == EXPR_STRING) {
            const char *text = piece->text ? piece->text : piece->formula->text;
            (kind == LINE_NOTE ? add_laid_out : latex_add_text)(page, text);
            continue;
        }
        add(page, "\\(");
        latex_add_math(page, style, piece->formula, LEVEL_WHERE);
        add(page, "\\)");
    }
    add(page, "\\par}");
    return page;
}

static void add_cell(Sheet *page, const Expr *cell, MathStyle style) {
    if (cell->kind == EXPR_STRING) {
        add(page, "{");
        latex_add_text(page, cell->text);
        add(page, "}");
        return;
    }
    const PoolMark mark = pool_mark();
    Sheet *math = sheet_new();
    latex_add_math(math, style, cell, LEVEL_WHERE);
    const bool wide = math->column > style.width && math->break_count > 0;
    add(page, wide ? "$\\begin{aligned}[t] &" : "$");
    sheet_add_wrapped(page, math, (Margins){wide ? style.width : SIZE_MAX, " \\\\\n&", 0});
    add(page, wide ? " \\end{aligned}$" : "$");
    pool_release(mark);
}

static void add_heading(Sheet *page, const Table *table, size_t column, MathStyle style) {
    if (table->formulas && table->formulas[column]) {
        add_cell(page, table->formulas[column], style);
        return;
    }
    add(page, "\\texttt{");
    latex_add_text(page, table->headings[column]);
    add(page, "}");
}

static void begin_tabular(Sheet *page, const Table *table, MathStyle style) {
    add(page, "\\begin{center}\n\\renewcommand{\\arraystretch}{1.3}\n\\begin{tabular}{");
    sheet_repeat(page, "r", table->columns);
    add(page, "}\n\\hline\n");
    for (size_t column = 0; column < table->columns; column++) {
        add(page, column > 0 ? " & " : "");
        add_heading(page, table, column, style);
    }
    add(page, " \\\\\n\\hline\n");
}

static void add_row(Sheet *page, const Table *table, size_t row, MathStyle style) {
    for (size_t column = 0; column < table->columns; column++) {
        const Expr *cell = table->cells[row * table->columns + column];
        add(page, column > 0 ? " & " : "");
        if (cell)
            add_cell(page, cell, style);
        else
            add(page, "---");
    }
    add(page, " \\\\\n");
}

Sheet *latex_table(const Output *output, const Table *table) {
    const size_t share = PART_WIDTH / FLINT_MAX(table->columns - 1, 1);
    const MathStyle style = {elision_for_result(output), FLINT_MAX(share, MIN_CELL_WIDTH), false};
    Sheet *page = sheet_new();
    size_t row = 0;
    do {
        add(page, row > 0 ? "\n" : "");
        begin_tabular(page, table, style);
        for (const size_t end = FLINT_MIN(row + TABLE_ROWS, table->rows); row < end; row++)
            add_row(page, table, row, style);
        add(page, "\\hline\n\\end{tabular}\n\\end{center}");
    } while (row < table->rows);
    return page;
}

/* Whole tenths of a point, which no locale writes with a comma. */
static void add_at(Sheet *page, double x, double y, const char *object) {
    add(page, text_format("\\put(%ld,%ld){%s}\n", lround(10 * x), lround(10 * y), object));
}

/* Text in a box of no size, with the given side at the point. */
static void add_label(Sheet *page, double x, double y, const char *side, const char *text) {
    add_at(page, x, y, text_format("\\makebox(0,0)%s{\\footnotesize %s}", side, text));
}

static const char *tick_label(const Tick *tick) {
    const char *label = tick->label;
    const char *exponent = strchr(label, 'e');
    if (!exponent)
        return text_format("$%s$", label);
    const char *mantissa = text_format("%.*s", (int)(exponent - label), label);
    if (strcmp(mantissa, "1") == 0 || strcmp(mantissa, "-1") == 0)
        return text_format("$%s0^{%s}$", mantissa, exponent + 1);
    return text_format("$%s \\times 10^{%s}$", mantissa, exponent + 1);
}

static void add_axes(Sheet *page, const Chart *chart, const Table *table, MathStyle style) {
    const double tick = DIGIT_POINTS;
    add_at(page, -tick, -tick,
           text_format("\\line(1,0){%d}", 10 * (PLOT_WIDTH + 2 * DIGIT_POINTS)));
    add_at(page, -tick, -tick, text_format("\\line(0,1){%d}", 10 * (PLOT_HEIGHT + DIGIT_POINTS)));
    EACH (i, chart->vertical) {
        const double y = chart->vertical.items[i].place * PLOT_HEIGHT;
        add_at(page, -tick, y, text_format("\\line(-1,0){%d}", 10 * DIGIT_POINTS));
        add_label(page, -3 * tick, y, "[r]", tick_label(&chart->vertical.items[i]));
    }
    const TickList ticks = chart_horizontal_ticks(chart, table, PLOT_WIDTH / DIGIT_POINTS);
    EACH (i, ticks) {
        const double x = ticks.items[i].place * PLOT_WIDTH;
        add_at(page, x, -tick, text_format("\\line(0,-1){%d}", 10 * DIGIT_POINTS));
        add_label(page, x, -3 * tick, "[t]", tick_label(&ticks.items[i]));
    }
    Sheet *variable = sheet_new();
    add_heading(variable, table, 0, style);
    add_label(page, PLOT_WIDTH + 2 * tick, -tick, "[l]", variable->bytes);
}

static const char *marker_of(size_t series) {
    return text_format("$%s$", MARKERS[series % COUNT_OF(MARKERS)]);
}

static void add_series(Sheet *page, const Chart *chart, size_t series) {
    const size_t columns = PLOT_WIDTH / MARKER_POINTS + 1;
    bool *taken = SCRATCH(bool, columns *(PLOT_HEIGHT / MARKER_POINTS + 1));
    for (size_t point = 0; point < chart->points; point++) {
        const double x = chart_across(chart, point) * PLOT_WIDTH;
        const double y = chart->heights[point * chart->series + series] * PLOT_HEIGHT;
        if (isnan(y))
            continue;
        bool *spot = &taken[(size_t)(y / MARKER_POINTS) * columns + (size_t)(x / MARKER_POINTS)];
        if (!*spot)
            add_label(page, x, y, "", marker_of(series));
        *spot = true;
    }
}

Sheet *latex_plot(const Table *table) {
    const MathStyle style = {elision_brief(), PART_WIDTH, false};
    const Chart chart = chart_of(table, PLOT_TICKS);
    Sheet *page = sheet_new();
    add(page, "\\begin{center}\n\\setlength{\\unitlength}{0.1pt}\n");
    add(page, text_format("\\begin{picture}(%d,%d)(%d,%d)\n", 10 * PLOT_WIDTH + 15 * PLOT_MARGIN,
                          10 * PLOT_HEIGHT + 6 * PLOT_MARGIN, -10 * PLOT_MARGIN, -5 * PLOT_MARGIN));
    add_axes(page, &chart, table, style);
    for (size_t series = 0; series < chart.series; series++)
        add_series(page, &chart, series);
    add(page, "\\end{picture}\\par\n");
    for (size_t series = 0; series < chart.series; series++) {
        add(page, text_format("%s%s~", series > 0 ? " \\qquad " : "", marker_of(series)));
        add_heading(page, table, series + 1, style);
    }
    const char *caption = chart_caption(&chart);
    if (*caption) {
        add(page, " \\qquad ");
        latex_add_text(page, text_format("(%s)", caption));
    }
    add(page, "\n\\end{center}");
    return page;
}
