#include "render/json.h"

#include <string.h>

#include "render/glyph.h"
#include "render/plain.h"
#include "render/plot.h"
#include "render/table.h"
#include "render/text.h"

enum { DELETE = 0x7F, NEXT_LINE = 0x85, LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 };

/* A value is the same wherever the program runs. */
static const Output PIPE = {.format = FORMAT_TEXT, .width = 80};

/* Beyond what JSON demands: whatever some reader would take for the end of a line. */
static bool needs_escape(uint32_t code) {
    return code < ' ' || code == '"' || code == '\\' || code == DELETE || code == NEXT_LINE ||
           code == LINE_SEPARATOR || code == PARAGRAPH_SEPARATOR || code == REPLACEMENT_CHARACTER;
}

static void write_escape(FILE *stream, uint32_t code) {
    if (code == '"' || code == '\\')
        fprintf(stream, "\\%c", (int)code);
    else if (code == '\n')
        fputs("\\n", stream);
    else
        fprintf(stream, "\\u%04x", (unsigned)code);
}

/* NULL is null. */
static void write_string(FILE *stream, const char *text) {
    if (!text) {
        fputs("null", stream);
        return;
    }
    fputc('"', stream);
    const char *run = text;
    while (*text) {
        const Character glyph = glyph_at(text);
        if (needs_escape(glyph.code)) {
            fwrite(run, 1, (size_t)(text - run), stream);
            write_escape(stream, glyph.code);
            run = text + glyph.size;
        }
        text += glyph.size;
    }
    fwrite(run, 1, (size_t)(text - run), stream);
    fputc('"', stream);
}

static void write_field(FILE *stream, const char *name, const char *text) {
    fprintf(stream, ", \"%s\": ", name);
    write_string(stream, text);
}

static void write_array(FILE *stream, const char *const *texts, size_t count) {
    fputc('[', stream);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            fputs(", ", stream);
        write_string(stream, texts[i]);
    }
    fputc(']', stream);
}

/* Rendering may fail, so all of it is done before an object is begun. */
static const char *const *texts_of(const Expr *const *formulas, size_t count) {
    const char **texts = SCRATCH(const char *, count);
    for (size_t i = 0; i < count; i++)
        texts[i] = formulas[i] ? render_text(formulas[i]) : NULL;
    return texts;
}

/* Writes the fields that every object but a diagnostic has, and leaves it open. */
static void begin_object(FILE *stream, const char *kind, const char *value, ExprList conditions,
                         const char *route) {
    const char *const *texts = texts_of(conditions.items, conditions.count);
    fprintf(stream, "{\"kind\": \"%s\"", kind);
    write_field(stream, "value", value);
    fputs(", \"conditions\": ", stream);
    write_array(stream, texts, conditions.count);
    write_field(stream, "route", route);
}

static const char *defined_name(const Expr *definition) {
    return definition->parts[0]->text;
}

static bool mentions(const Expr *x, const char *name) {
    EACH (i, *x)
        if (mentions(x->parts[i], name))
            return true;
    return x->kind != EXPR_STRING && x->text && strcmp(x->text, name) == 0;
}

/* The test under those helpers of the value that it needs. A helper uses only earlier ones. */
static const Expr *standing_alone(const Expr *test, const Expr *value) {
    if (value->kind != EXPR_WHERE)
        return test;
    const Expr **parts = SCRATCH(const Expr *, value->count);
    size_t first = value->count;
    for (size_t i = value->count; i-- > 1;) {
        bool needed = mentions(test, defined_name(value->parts[i]));
        for (size_t j = first; j < value->count; j++)
            needed = needed || mentions(parts[j], defined_name(value->parts[i]));
        if (needed)
            parts[--first] = value->parts[i];
    }
    parts[--first] = test;
    return first + 1 == value->count ? test
                                     : expr_node(EXPR_WHERE, value->count - first, parts + first);
}

void json_result(FILE *stream, const Result *result) {
    ExprList conditions = {0};
    EACH (i, result->conditions) {
        const Expr *test = standing_alone(result->conditions.items[i], result->value);
        PUSH(conditions, test);
    }
    begin_object(stream, "result", render_text(result->value), conditions, result->route);
    fputs("}\n", stream);
}

void json_line(FILE *stream, LineKind kind, const Line *line) {
    static const char *const kinds[] = {[LINE_PRINT] = "print",
                                        [LINE_VERDICT] = "verdict",
                                        [LINE_STEP] = "step",
                                        [LINE_NOTE] = "note"};
    begin_object(stream, kinds[kind], plain_line(&PIPE, kind, line)->bytes, (ExprList){0}, NULL);
    if (kind == LINE_VERDICT)
        write_field(stream, "verdict", verdict_of(line)->word);
    fputs("}\n", stream);
}

static void write_grid(FILE *stream, const char *kind, const Sheet *value, const Table *table) {
    const char *const *cells = texts_of(table->cells, table->rows * table->columns);
    begin_object(stream, kind, value->bytes, table->conditions, NULL);
    fputs(", \"columns\": ", stream);
    write_array(stream, table->headings, table->columns);
    fputs(", \"rows\": [", stream);
    for (size_t row = 0; row < table->rows; row++) {
        if (row > 0)
            fputs(", ", stream);
        write_array(stream, cells + row * table->columns, table->columns);
    }
    fputs("]}\n", stream);
}

void json_table(FILE *stream, const Table *table) {
    write_grid(stream, "table", table_text(&PIPE, table), table);
}

void json_plot(FILE *stream, const Table *table) {
    write_grid(stream, "plot", plot_text(&PIPE, table), table);
}

void json_diagnostic(FILE *stream, const Diagnostic *diagnostic) {
    fprintf(stream, "{\"kind\": \"%s\"",
            diagnostic->severity == SEVERITY_ERROR ? "error" : "warning");
    write_field(stream, "message", diagnostic->message);
    write_field(stream, "hint", diagnostic->hint[0] ? diagnostic->hint : NULL);
    if (!diagnostic->span.source) {
        fputs(", \"file\": null, \"line\": null, \"column\": null}\n", stream);
        return;
    }
    const Position position = span_position(diagnostic->span);
    write_field(stream, "file", source_name(diagnostic->span.source));
    fprintf(stream, ", \"line\": %zu, \"column\": %zu}\n", position.line, position.column);
}
