#include "render/plain.h"

#include <string.h>

#include "algebra/decimal.h"
#include "render/glyph.h"
#include "render/text.h"

enum {
    /* Of the decimal value beside a fraction: as on a pocket calculator. */
    COMMENT_DIGITS = 12,
    /* Helpers and the rest of a prose line go in by one step, the rest of a formula by two. */
    INDENT = 2,
};

static Margins margins_for(const Output *output, size_t indent) {
    return (Margins){output->width, text_format("\n%*s", (int)indent, ""), indent};
}

static void set_color(const Output *output, Sheet *sheet, const char *color) {
    if (output->color)
        sheet_add_markup(sheet, color, 0);
}

/* Starts the comment, or its next remark. */
static void begin_remark(Sheet *comment) {
    sheet_add(comment, comment->size == 0 ? "# " : "; ");
    sheet_allow_break(comment, 0, "");
}

/* Only a denominator of twos and fives gives a short decimal, so a long one is not tried. */
static bool is_short_decimal(const Number *x) {
    if (!number_is_rational(x) || !fmpz_fits_si(fmpq_denref(x->a)) ||
        !fmpz_fits_si(fmpq_numref(x->a)))
        return false;
    Number *rounded = number_scratch(1);
    decimal_round(rounded, x, COMMENT_DIGITS);
    return number_equal(rounded, x);
}

static void remark_decimal(Sheet *comment, const Expr *value) {
    while (value->kind == EXPR_SHOWN && value->style != STYLE_DECIMAL)
        value = value->parts[0];
    if (value->kind != EXPR_NUMBER || expr_is_integer(value))
        return;
    begin_remark(comment);
    const char *decimal = decimal_approximation(&value->number, COMMENT_DIGITS);
    if (!is_short_decimal(&value->number)) {
        sheet_add(comment, text_format("about %s", decimal));
        return;
    }
    const size_t mantissa = strcspn(decimal, "e");
    size_t kept = mantissa;
    while (decimal[kept - 1] == '0')
        kept--;
    sheet_add_bytes(comment, decimal, decimal[kept - 1] == '.' ? kept - 1 : kept);
    sheet_add(comment, decimal + mantissa);
}

static void remark_sizes(Sheet *comment, const Tally *tally) {
    if (tally->count == 0)
        return;
    begin_remark(comment);
    if (tally->count > TALLY_SIZE) {
        sheet_add(comment,
                  text_format("%zu numbers of up to %zu digits", tally->count, tally->longest));
        return;
    }
    EACH (i, *tally)
        sheet_add(comment, text_format("%s%zu digits", i > 0 ? ", " : "", tally->first[i]));
}

static void remark_conditions(const Output *output, Sheet *comment, ExprList conditions) {
    const TextWriter writer = {.sheet = comment,
                               .elision = elision_for_result(output),
                               .breakable = output->terminal,
                               .depth = 1};
    EACH (i, conditions) {
        if (i == 0)
            begin_remark(comment);
        sheet_add(comment, i == 0 ? "for " : " and ");
        if (i > 0)
            sheet_allow_break(comment, 1, "");
        text_write(writer, conditions.items[i], conditions.count > 1 ? LEVEL_AND : LEVEL_OR);
    }
}

/* A comment follows on the last line, of width `used`, if it fits there. */
static void add_comment(const Output *output, Sheet *page, size_t used, const Sheet *comment) {
    if (comment->size == 0)
        return;
    const bool beside = !output->terminal || used + INDENT + comment->column <= output->width;
    sheet_add(page, beside ? "  " : "\n");
    set_color(output, page, COLOR_DIM);
    if (beside)
        sheet_add(page, comment->bytes);
    else
        sheet_add_wrapped(page, comment, (Margins){output->width, "\n#   ", strlen("#   ")});
    set_color(output, page, COLOR_OFF);
}

/* Adds a formula between two texts, in lines that fit. Returns the width of the last. */
static size_t add_block(const Output *output, Sheet *page, Tally *tally, const char *before,
                        const Expr *formula, const char *after) {
    Sheet *block = sheet_new();
    sheet_add(block, before);
    const TextWriter writer = {
        .sheet = block, .elision = elision_for_result(output), .tally = tally, .breakable = true};
    text_write(writer, formula, LEVEL_WHERE);
    sheet_add(block, after);
    const size_t indent = formula->kind == EXPR_LIST ? strlen("[") : 2 * INDENT;
    return sheet_add_wrapped(page, block, margins_for(output, indent));
}

static size_t add_value(const Output *output, Sheet *page, Tally *tally, const Expr *value) {
    const bool one_block = value->kind != EXPR_WHERE || value->count == 1 ||
                           text_of(value, elision_for_result(output))->column <= output->width;
    if (one_block)
        return add_block(output, page, tally, "", value, "");
    size_t used = add_block(output, page, tally, "", value->parts[0], " where");
    for (size_t i = 1; i < value->count; i++) {
        sheet_end_line(page);
        used =
            add_block(output, page, tally, "  ", value->parts[i], i + 1 < value->count ? "," : "");
    }
    return used;
}

Sheet *plain_result(const Output *output, const Result *result) {
    Sheet *page = output->terminal ? sheet_new() : text_of(result->value, (Elision){0});
    Sheet *comment = sheet_new();
    size_t used = 0;
    if (output->terminal) {
        Tally tally = {0};
        used = add_value(output, page, &tally, result->value);
        remark_decimal(comment, result->value);
        remark_sizes(comment, &tally);
    }
    remark_conditions(output, comment, result->conditions);
    add_comment(output, page, used, comment);
    return page;
}

const Verdict *verdict_of(const Line *line) {
    static const Verdict verdicts[] = {
        {"proved", COLOR_GREEN}, {"false", COLOR_RED}, {"unknown", COLOR_YELLOW}};
    const char *text = line->count > 0 && line->items[0].text ? line->items[0].text : "";
    size_t i = 0;
    while (i + 1 < COUNT_OF(verdicts) &&
           strncmp(text, verdicts[i].word, strlen(verdicts[i].word)) != 0)
        i++;
    return &verdicts[i];
}

/* Adds the verdict's word in its colour, and returns the rest of the text. */
static const char *add_verdict(const Output *output, Sheet *sheet, const Line *line) {
    const Verdict *verdict = verdict_of(line);
    const char *text = line->items[0].text;
    if (strncmp(text, verdict->word, strlen(verdict->word)) != 0)
        return text;
    set_color(output, sheet, verdict->color);
    sheet_add(sheet, verdict->word);
    set_color(output, sheet, COLOR_OFF);
    return text + strlen(verdict->word);
}

Sheet *plain_line(const Output *output, LineKind kind, const Line *line) {
    const bool wrapped = output->terminal && (kind == LINE_VERDICT || kind == LINE_STEP);
    Sheet *text = sheet_new();
    const TextWriter writer = {
        .sheet = text, .elision = elision_for_line(output, kind), .breakable = wrapped};
    EACH (i, *line) {
        const Piece *piece = &line->items[i];
        if (!piece->text && piece->formula->kind != EXPR_STRING) {
            text_write(writer, piece->formula, LEVEL_WHERE);
            continue;
        }
        const char *words = piece->text ? piece->text : piece->formula->text;
        if (i == 0 && kind == LINE_VERDICT && piece->text)
            words = add_verdict(output, text, line);
        sheet_add_words(text, words, strlen(words));
    }
    if (!wrapped)
        return text;
    Sheet *page = sheet_new();
    sheet_add_wrapped(page, text, margins_for(output, strspn(text->bytes, " ") + INDENT));
    return page;
}
