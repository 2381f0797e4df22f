#include "lang/diagnostic.h"

#include <string.h>

#include "lang/unicode.h"

/* With its indent and the marks of clipping, an echoed line fits 80 columns. */
enum { ECHO_COLUMNS = 70, COLUMNS_BEFORE_CARET = 45, GLYPH_SIZE = 12 };

static const char INDENT[] = "  ", CLIPPED[] = "...";
static const char BOLD[] = "\033[1m", RED[] = "\033[1;31m", YELLOW[] = "\033[1;33m",
                  CYAN[] = "\033[1;36m", PLAIN[] = "\033[0m";

/* What is shown for one character. */
typedef struct {
    char text[GLYPH_SIZE];
    size_t width;
    size_t size; /* of the character, in bytes */
} Glyph;

/* Tabs become spaces, so that the caret does not depend on the terminal's tab stops. */
static Glyph glyph_at(const char *text) {
    const Character character = utf8_decode(text, strnlen(text, UTF8_LONGEST));
    Glyph glyph = {.size = character.size};
    if (character.code == '\t' || character.code == '\n') {
        glyph.width = (size_t)snprintf(glyph.text, GLYPH_SIZE, *text == '\t' ? "    " : " ");
    } else if (!character.valid || unicode_is_control(character.code)) {
        glyph.width = (size_t)snprintf(glyph.text, GLYPH_SIZE,
                                       character.size == 1 ? "\\x%02x" : "\\u%04x", character.code);
    } else {
        memcpy(glyph.text, text, character.size);
        glyph.width = unicode_width(character.code);
    }
    return glyph;
}

static void print_escaped(FILE *stream, const char *text) {
    while (*text) {
        const Glyph glyph = glyph_at(text);
        fputs(glyph.text, stream);
        text += glyph.size;
    }
}

static bool starts_line(const char *text, size_t offset) {
    return offset == 0 || text[offset - 1] == '\n';
}

static bool ends_line(const char *text, size_t offset) {
    return text[offset] == '\0' || text[offset] == '\n';
}

/* Where the echo starts: as far back in the line as leaves room for what follows the caret. */
static size_t echo_start(const char *text, size_t caret) {
    size_t after = 0;
    for (size_t end = caret;
         !ends_line(text, end) && after < ECHO_COLUMNS - COLUMNS_BEFORE_CARET;) {
        const Glyph glyph = glyph_at(text + end);
        after += glyph.width;
        end += glyph.size;
    }
    size_t start = caret;
    for (size_t width = after; !starts_line(text, start);) {
        size_t earlier = start - 1;
        while (utf8_is_continuation(text[earlier]))
            earlier--;
        width += glyph_at(text + earlier).width;
        if (width > ECHO_COLUMNS)
            break;
        start = earlier;
    }
    return start;
}

/* The columns of an echoed line that lie before a span, and in it. */
typedef struct {
    size_t before, within;
} Underline;

static Underline echo_line(FILE *stream, Span span) {
    const char *text = source_text(span.source);
    size_t offset = echo_start(text, span.start);
    const char *opening = starts_line(text, offset) ? "" : CLIPPED;
    Underline underline = {.before = strlen(opening)};
    fprintf(stream, "%s%s", INDENT, opening);
    for (size_t width = 0; !ends_line(text, offset);) {
        const Glyph glyph = glyph_at(text + offset);
        width += glyph.width;
        if (width > ECHO_COLUMNS)
            break;
        fputs(glyph.text, stream);
        if (offset < span.start)
            underline.before += glyph.width;
        else if (offset < span.end)
            underline.within += glyph.width;
        offset += glyph.size;
    }
    fprintf(stream, "%s\n", ends_line(text, offset) ? "" : CLIPPED);
    return underline;
}

void diagnostic_print(FILE *stream, const Diagnostic *diagnostic, bool color) {
    const bool is_error = diagnostic->severity == SEVERITY_ERROR;
    const char *accent = !color ? "" : is_error ? RED : YELLOW, *plain = color ? PLAIN : "";
    const Span span = diagnostic->span;
    if (span.source) {
        const Position position = span_position(span);
        fputs(color ? BOLD : "", stream);
        print_escaped(stream, source_name(span.source));
        fprintf(stream, ":%zu:%zu:%s ", position.line, position.column, plain);
    }
    fprintf(stream, "%s%s:%s ", accent, is_error ? "error" : "warning", plain);
    print_escaped(stream, diagnostic->message);
    fputc('\n', stream);
    if (span.source) {
        const Underline underline = echo_line(stream, span);
        fprintf(stream, "%s%*s%s^", INDENT, (int)underline.before, "", accent);
        for (size_t column = 1; column < underline.within; column++)
            fputc('~', stream);
        fprintf(stream, "%s\n", plain);
    }
    if (diagnostic->hint[0]) {
        fprintf(stream, "%shint:%s ", color ? CYAN : "", plain);
        print_escaped(stream, diagnostic->hint);
        fputc('\n', stream);
    }
}
