#include "render/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/decimal.h"
#include "render/glyph.h"

/* Spare room, so that what follows a huge number does not have to move it. */
enum { SPARE_BYTES = 128, SPARE_FRACTION = 256, FIRST_BREAK_CAPACITY = 16 };

static void clear_sheet(Object *object) {
    Sheet *sheet = (Sheet *)object;
    free(sheet->bytes);
    free(sheet->breaks);
}

/* Where to write so many more bytes and a NUL. */
static char *reserve(Sheet *sheet, size_t more) {
    const size_t needed = sheet->size + more + 1;
    if (needed > sheet->capacity) {
        const size_t enough = needed + needed / SPARE_FRACTION + SPARE_BYTES;
        const size_t capacity = FLINT_MAX(enough, sheet->capacity + sheet->capacity / 2);
        sheet->bytes = memory_resize(sheet->bytes, capacity, 1);
        sheet->capacity = capacity;
    }
    return sheet->bytes + sheet->size;
}

Sheet *sheet_new(void) {
    Sheet *sheet = (Sheet *)object_new(sizeof(Sheet), clear_sheet);
    *reserve(sheet, 0) = '\0';
    return sheet;
}

static void append(Sheet *sheet, const char *bytes, size_t size, size_t width) {
    char *end = reserve(sheet, size);
    memcpy(end, bytes, size);
    end[size] = '\0';
    sheet->size += size;
    sheet->column += width;
}

void sheet_add(Sheet *sheet, const char *text) {
    sheet_add_bytes(sheet, text, strlen(text));
}

void sheet_add_bytes(Sheet *sheet, const char *bytes, size_t size) {
    append(sheet, bytes, size, display_width(bytes, size));
}

void sheet_add_markup(Sheet *sheet, const char *markup, size_t width) {
    append(sheet, markup, strlen(markup), width);
}

void sheet_repeat(Sheet *sheet, const char *text, size_t times) {
    const size_t size = strlen(text);
    const size_t width = display_width(text, size);
    for (size_t i = 0; i < times; i++)
        append(sheet, text, size, width);
}

void sheet_add_magnitude(Sheet *sheet, const fmpz_t x) {
    char *digits = reserve(sheet, decimal_room(x));
    size_t length = decimal_write(digits, x);
    if (fmpz_sgn(x) < 0)
        memmove(digits, digits + 1, length--);
    sheet->size += length;
    sheet->column += length;
}

static void drop_spaces(Sheet *sheet) {
    while (sheet->size > 0 && sheet->bytes[sheet->size - 1] == ' ')
        sheet->size--;
}

void sheet_end_line(Sheet *sheet) {
    drop_spaces(sheet);
    sheet_add_markup(sheet, "\n", 0);
}

void sheet_write(const Sheet *sheet, FILE *stream) {
    fwrite(sheet->bytes, 1, sheet->size, stream);
}

void sheet_allow_break(Sheet *sheet, size_t depth, const char *lead) {
    if (sheet->break_count == sheet->break_capacity) {
        sheet->break_capacity = 2 * sheet->break_capacity + FIRST_BREAK_CAPACITY;
        sheet->breaks = memory_resize(sheet->breaks, sheet->break_capacity, sizeof(Break));
    }
    sheet->breaks[sheet->break_count++] = (Break){sheet->size, sheet->column, depth, lead};
}

void sheet_add_words(Sheet *sheet, const char *words, size_t size) {
    size_t start = 0;
    for (size_t end = 1; end <= size; end++) {
        const bool after_spaces = words[end - 1] == ' ' && (end == size || words[end] != ' ');
        if (!after_spaces && end < size)
            continue;
        sheet_add_bytes(sheet, words + start, end - start);
        if (after_spaces)
            sheet_allow_break(sheet, 0, "");
        start = end;
    }
}

/* The width from a break to the next one of at most the given depth, or more than `limit`. */
static size_t stretch(const Sheet *text, size_t index, size_t depth, size_t limit) {
    const size_t start = text->breaks[index].column;
    for (size_t i = index + 1; i < text->break_count; i++) {
        const Break *next = &text->breaks[i];
        if (next->depth <= depth || next->column - start > limit)
            return next->column - start;
    }
    return text->column - start;
}

/* A part that does not fit starts a new line, unless it has to be broken anyway and much of this
 * line would be wasted. */
static bool must_break(const Sheet *text, size_t index, size_t used, Margins margins) {
    const Break *place = &text->breaks[index];
    if (used <= margins.indent || place->offset == text->size)
        return false;
    const size_t whole = stretch(text, index, place->depth, margins.width);
    if (used + whole <= margins.width)
        return false;
    return margins.indent + whole <= margins.width || 2 * used > margins.width ||
           used + stretch(text, index, SIZE_MAX, margins.width) > margins.width;
}

size_t sheet_add_wrapped(Sheet *sheet, const Sheet *text, Margins margins) {
    Break line = {0};
    size_t indent = 0;
    for (size_t i = 0; i < text->break_count; i++) {
        const Break *place = &text->breaks[i];
        if (!must_break(text, i, indent + place->column - line.column, margins))
            continue;
        append(sheet, text->bytes + line.offset, place->offset - line.offset, 0);
        drop_spaces(sheet);
        sheet_add_markup(sheet, margins.newline, 0);
        sheet_add_markup(sheet, place->lead, 0);
        line = *place;
        indent = margins.indent;
    }
    append(sheet, text->bytes + line.offset, text->size - line.offset, 0);
    return indent + text->column - line.column;
}
