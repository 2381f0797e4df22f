#include "tests/unit/support/calculator.h"

#include <stdlib.h>
#include <string.h>

#include "eval/session.h"
#include "lang/parse.h"

#include "tests/unit/support/harness.h"

typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} Capture;

static Session *session;

static FILE *capture_open(Capture *capture) {
    capture->stream = open_memstream(&capture->text, &capture->size);
    assert_non_null(capture->stream);
    return capture->stream;
}

static const char *capture_close(Capture *capture) {
    assert_int_equal(fclose(capture->stream), 0);
    const char *text =
        text_format("%.*s", capture->size ? (int)capture->size - 1 : 0, capture->text);
    free(capture->text);
    return text;
}

/* Up to the first error. */
static bool run_all(Source *source, const Output *output) {
    session_adopt(session, source);
    for (size_t offset = 0;;) {
        const Statement *statement = NULL;
        Diagnostic error;
        const ParseStatus status = parse_statement(source, &offset, &statement, &error);
        if (status == PARSE_END)
            return true;
        if (status != PARSE_STATEMENT)
            render_diagnostic(output, &error);
        if (status != PARSE_STATEMENT || session_run(session, statement) == OUTCOME_FAILED)
            return false;
    }
}

static Reply run(const char *input, Format format) {
    Capture out = {0};
    Capture err = {0};
    const Output output = {
        .out = capture_open(&out), .err = capture_open(&err), .format = format, .width = 80};
    if (!session)
        session = session_new(&(Settings){.output = output});
    session_settings(session)->output = output;
    const bool done = run_all(source_new("test", input, strlen(input), 1), &output);
    return (Reply){!done, input, capture_close(&out), capture_close(&err)};
}

static const char *output_of(Reply reply) {
    if (reply.failed)
        fail_msg("%s\n%s", reply.input, reply.errors);
    return reply.output;
}

Reply ask(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *input = text_vformat(format, arguments);
    va_end(arguments);
    return run(input, FORMAT_TEXT);
}

const char *answer(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *input = text_vformat(format, arguments);
    va_end(arguments);
    return output_of(run(input, FORMAT_TEXT));
}

const char *route_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *input = text_vformat(format, arguments);
    va_end(arguments);
    return text_before(text_after(output_of(run(input, FORMAT_JSON)), "\"route\": \""), "\"");
}

void expect_same(Reply reply, Reply witness) {
    if (reply.failed != witness.failed || strcmp(reply.output, witness.output) != 0)
        fail_msg("%s\n  gives %s%s\n%s\n  gives %s%s", reply.input, reply.output, reply.errors,
                 witness.input, witness.output, witness.errors);
}

bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

const char *text_before(const char *text, const char *mark) {
    const char *at = strstr(text, mark);
    return at ? text_format("%.*s", (int)(at - text), text) : text;
}

const char *text_after(const char *text, const char *mark) {
    const char *at = strstr(text, mark);
    return at ? at + strlen(mark) : "";
}

void calculator_close(void) {
    if (session)
        session_free(session);
    session = NULL;
}
