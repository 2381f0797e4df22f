#include "lang/literal.h"

#include <string.h>

#include "lang/unicode.h"

char literal_lowered(uint32_t code) {
    static const uint32_t raised[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏᵐʲ";
    static const char lowered[] = "0123456789+-()nikmj";
    size_t i = 0;
    while (raised[i] && raised[i] != code)
        i++;
    return lowered[i];
}

static Character first_character(Span span) {
    return utf8_decode(span_text(span), span.end - span.start);
}

/* Beyond ASCII, a number can hold only the minus sign of its exponent. */
static void write_number(char *text, Span span) {
    while (span.start < span.end) {
        const Character character = first_character(span);
        if (character.size > 1)
            *text++ = '-';
        else if (character.code != '_' && character.code != '+')
            *text++ = (char)(character.code == 'E' ? 'e' : character.code);
        span.start += character.size;
    }
}

static void write_superscript_digits(char *text, Span span) {
    while (span.start < span.end) {
        const Character character = first_character(span);
        const char lowered = literal_lowered(character.code);
        if (lowered != '+' && lowered != '-')
            *text++ = lowered;
        span.start += character.size;
    }
}

static Span without_quotes(Span span) {
    span.start += first_character(span).size;
    do
        span.end--;
    while (utf8_is_continuation(source_text(span.source)[span.end]));
    return span;
}

/* Takes the span from the backslash on. */
static char escaped(Span span, Report *report) {
    const Character character = first_character((Span){span.source, span.start + 1, span.end});
    switch (character.code) {
    case 'n':
        return '\n';
    case 't':
        return '\t';
    case '\\':
    case '"':
    case '\'':
        return (char)character.code;
    default:
        span.end = span.start + 1 + character.size;
        report_error(report, span, "unknown escape '%s'", excerpt(span).text);
        report_hint(report, "a backslash is written \\\\; the other escapes are \\\", \\n and \\t");
        return '?';
    }
}

static void write_string(char *text, Span span, Report *report) {
    while (span.start < span.end && !report->failed) {
        const Character character = first_character(span);
        if (character.code == '\\') {
            *text++ = escaped(span, report);
            span.start += 2;
            continue;
        }
        if (character.code != '\t' && unicode_is_control(character.code))
            report_error(report, (Span){span.source, span.start, span.start + character.size},
                         "a string cannot hold the control character U+%04X", character.code);
        memcpy(text, span_text(span), character.size);
        text += character.size;
        span.start += character.size;
    }
}

static const char *constant_name(Span span) {
    if (span_spells(span, "φ") || span_spells(span, "ϕ"))
        return "phi";
    if (span_spells(span, "ψ"))
        return "psi";
    return span_spells(span, "∞") ? "inf" : NULL;
}

const char *literal_text(Source *source, Token token, Report *report) {
    const char *constant = constant_name(token.span);
    if (constant)
        return constant;
    const size_t size = token.span.end - token.span.start;
    char *text = source_allocate(source, size + 1);
    if (token.kind == TOKEN_NUMBER)
        write_number(text, token.span);
    else if (token.kind == TOKEN_SUPERSCRIPT)
        write_superscript_digits(text, token.span);
    else if (token.kind == TOKEN_STRING)
        write_string(text, without_quotes(token.span), report);
    else
        memcpy(text, span_text(token.span), size);
    return text;
}
