#include "render/render.h"

#include "render/json.h"
#include "render/latex.h"
#include "render/plain.h"
#include "render/plot.h"
#include "render/table.h"
#include "render/text.h"

static void print(const Output *output, const Sheet *page) {
    sheet_write(page, output->out);
    fputc('\n', output->out);
}

void render_result(const Output *output, const Result *result) {
    const PoolMark mark = pool_mark();
    if (output->format == FORMAT_JSON)
        json_result(output->out, result);
    else
        print(output,
              (output->format == FORMAT_LATEX ? latex_result : plain_result)(output, result));
    pool_release(mark);
}

void render_line(const Output *output, LineKind kind, const Line *line) {
    const PoolMark mark = pool_mark();
    if (output->format == FORMAT_JSON)
        json_line(output->out, kind, line);
    else
        print(output,
              (output->format == FORMAT_LATEX ? latex_line : plain_line)(output, kind, line));
    pool_release(mark);
}

void line_add_conditions(Line *line, ExprList conditions) {
    EACH (i, conditions) {
        const char *start = line->count ? "  # for " : "# for ";
        PUSH(*line, (Piece){.text = i ? " and " : start});
        PUSH(*line, (Piece){.formula = conditions.items[i]});
    }
}

void render_table(const Output *output, const Table *table) {
    const PoolMark mark = pool_mark();
    if (output->format == FORMAT_JSON)
        json_table(output->out, table);
    else
        print(output, (output->format == FORMAT_LATEX ? latex_table : table_text)(output, table));
    Line comment = {0};
    line_add_conditions(&comment, table->conditions);
    if (comment.count > 0 && output->format != FORMAT_JSON)
        render_line(output, LINE_PRINT, &comment);
    pool_release(mark);
}

void render_plot(const Output *output, const Table *table) {
    const PoolMark mark = pool_mark();
    if (output->format == FORMAT_JSON)
        json_plot(output->out, table);
    else
        print(output,
              output->format == FORMAT_LATEX ? latex_plot(table) : plot_text(output, table));
    pool_release(mark);
}

void render_diagnostic(const Output *output, const Diagnostic *diagnostic) {
    if (output->format == FORMAT_JSON)
        json_diagnostic(output->out, diagnostic);
    /* Where both streams go to one place, what was printed before comes first. */
    fflush(output->out);
    diagnostic_print(output->err, diagnostic, output->color_errors);
}

const char *render_text(const Expr *formula) {
    return text_of(formula, (Elision){0})->bytes;
}

const char *render_brief(const Expr *formula) {
    return text_of(formula, elision_brief())->bytes;
}
