#include "lang/report.h"

#include <stdarg.h>

#include "lang/lexer.h"
#include "lang/unicode.h"

enum { EXCERPT_END_SIZE = (EXCERPT_SIZE - sizeof "...") / 2 };

void report_error(Report *report, Span span, const char *format, ...) {
    report->wants_hint = !report->failed;
    if (report->failed)
        return;
    report->failed = true;
    *report->error = (Diagnostic){.severity = SEVERITY_ERROR, .span = span};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(report->error->message, DIAGNOSTIC_TEXT_SIZE, format, arguments);
    va_end(arguments);
}

void report_hint(Report *report, const char *format, ...) {
    if (!report->wants_hint)
        return;
    report->wants_hint = false;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(report->error->hint, DIAGNOSTIC_TEXT_SIZE, format, arguments);
    va_end(arguments);
}

void report_too_deep(Report *report, Span span) {
    report_error(report, span, "the nesting is too deep: the limit is %d levels", NESTING_LIMIT);
    report_hint(report, "give the inner parts names of their own");
}

Excerpt excerpt(Span span) {
    const char *text = span_text(span);
    const size_t size = span.end - span.start;
    Excerpt result;
    if (size < EXCERPT_SIZE) {
        snprintf(result.text, EXCERPT_SIZE, "%.*s", (int)size, text);
        return result;
    }
    int head = EXCERPT_END_SIZE, tail = EXCERPT_END_SIZE;
    while (utf8_is_continuation(text[head]))
        head--;
    while (utf8_is_continuation(*(text + size - tail)))
        tail--;
    snprintf(result.text, EXCERPT_SIZE, "%.*s...%.*s", head, text, tail, text + size - tail);
    return result;
}
