#include "lang/parse.h"

#include <string.h>

#include "lang/build.h"

static size_t start_of_line_from(const char *text, size_t offset) {
    if (offset == 0 || text[offset - 1] == '\n')
        return offset;
    offset += strcspn(text + offset, "\n");
    return text[offset] ? offset + 1 : offset;
}

/* Returns a statement's first token, and sets the whole lines that it skipped. */
static Token skip_lead(const Source *source, size_t offset, Span *lead) {
    bool in_whole_line = offset == 0 || source_text(source)[offset - 1] == '\n';
    *lead = (Span){source, offset, offset};
    Token token = lexer_token(source, offset);
    for (; token.kind == TOKEN_NEWLINE || token.kind == TOKEN_SEMICOLON;
         token = lexer_token_after(token)) {
        if (token.kind == TOKEN_SEMICOLON)
            continue;
        lead->end = token.span.end;
        if (!in_whole_line)
            lead->start = lead->end;
        in_whole_line = true;
    }
    return token;
}

ParseStatus parse_statement(Source *source, size_t *offset, const Statement **statement,
                            Diagnostic *error) {
    Span lead;
    const Token first = skip_lead(source, *offset, &lead);
    if (first.kind == TOKEN_END_OF_TEXT) {
        *offset = first.span.end;
        return PARSE_END;
    }
    Report report = {.error = error};
    if (source_is_binary(source)) {
        report_error(&report, first.span, "this is binary data, not text");
        report_hint(&report, "a script is plain text, in UTF-8, UTF-16 or Windows-1252");
    }

    Bracket brackets[NESTING_LIMIT];
    Reader reader = reader_start(first, &report, brackets);
    Builder builder = {.source = source, .reader = &reader};
    build_from_tokens(&builder);
    if (report.incomplete)
        return PARSE_INCOMPLETE;
    if (report.failed) {
        *offset = start_of_line_from(source_text(source), reader.current.span.end);
        return PARSE_ERROR;
    }
    *offset = reader.current.span.end;
    builder.statement->lead = lead;
    *statement = builder.statement;
    return PARSE_STATEMENT;
}
