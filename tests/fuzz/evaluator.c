/* Fuzzes a session as the prompt drives it: statements go on after one has failed. */
#include <assert.h>
#include <stdint.h>

#include "algebra/context.h"
#include "eval/session.h"
#include "lang/parse.h"

/* Small numbers make for many runs a second. */
enum { MAX_DIGITS = 2000, MAX_TERMS = 2000, WIDTH = 60 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static bool touches_files(const Statement *statement) {
    while (statement->inner)
        statement = statement->inner;
    return statement->kind == STATEMENT_LOAD || statement->kind == STATEMENT_SAVE;
}

/* The input's size picks them, so that any script is a seed as it stands. */
static Settings settings_for(size_t size) {
    static FILE *sink;
    if (!sink)
        sink = fopen("/dev/null", "w");
    assert(sink);
    static const Format formats[] = {FORMAT_TEXT, FORMAT_LATEX, FORMAT_JSON};
    return (Settings){.output = {.out = sink,
                                 .err = sink,
                                 .format = formats[size % COUNT_OF(formats)],
                                 .terminal = size % 2 == 0,
                                 .unicode = size % 4 == 0,
                                 .width = WIDTH}};
}

static void run_statements(Session *session, Source *source) {
    for (size_t offset = 0;;) {
        const Statement *statement;
        Diagnostic error;
        const ParseStatus status = parse_statement(source, &offset, &statement, &error);
        if (status == PARSE_END || status == PARSE_INCOMPLETE)
            return;
        if (status == PARSE_STATEMENT && !touches_files(statement))
            session_run(session, statement);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    context_open(MAX_DIGITS);
    context()->budget.max_loop_terms = MAX_TERMS;
    context()->budget.max_expansion_terms = MAX_TERMS;
    const Settings settings = settings_for(size);
    Session *session = session_new(&settings);
    Source *source = source_new("fuzz", (const char *)bytes, size, 1);
    session_adopt(session, source);
    run_statements(session, source);
    session_free(session);
    context_close();
    return 0;
}
