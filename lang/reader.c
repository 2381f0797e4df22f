#include "lang/reader.h"

#include "lang/mistakes.h"

Reader reader_start(Token first, Report *report, Bracket brackets[static NESTING_LIMIT]) {
    const Token nothing = {.kind = TOKEN_END,
                           .span = {first.span.source, first.span.start, first.span.start}};
    return (Reader){.report = report,
                    .next = first,
                    .previous = nothing,
                    .current = nothing,
                    .expects_statement = true,
                    .brackets = brackets};
}

static bool is_opening(TokenKind kind) {
    return kind == TOKEN_OPEN_ROUND || kind == TOKEN_OPEN_SQUARE;
}

static bool is_closing(TokenKind kind) {
    return kind == TOKEN_CLOSE_ROUND || kind == TOKEN_CLOSE_SQUARE;
}

static bool is_separator(TokenKind kind) {
    return kind == TOKEN_NEWLINE || kind == TOKEN_SEMICOLON || kind == TOKEN_END_OF_TEXT;
}

static bool is_arithmetic_infix(TokenKind kind) {
    return kind == TOKEN_PLUS || kind == TOKEN_TIMES || kind == TOKEN_DIVIDE ||
           kind == TOKEN_POWER || kind == TOKEN_COMPARE;
}

static bool continues_line(TokenKind kind) {
    switch (kind) {
    case TOKEN_MINUS:
    case TOKEN_ROOT:
    case TOKEN_ASSIGN:
    case TOKEN_RANGE:
    case TOKEN_COMMA:
    case TOKEN_COLON:
    case TOKEN_WHERE:
    case TOKEN_FOR:
    case TOKEN_OR:
    case TOKEN_AND:
    case TOKEN_NOT:
        return true;
    default:
        return is_arithmetic_infix(kind);
    }
}

bool token_ends_operand(TokenKind kind) {
    return is_closing(kind) || kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_STRING ||
           kind == TOKEN_SUPERSCRIPT || kind == TOKEN_FACTORIAL;
}

Token token_closing(Token opening) {
    Token token = opening;
    for (size_t depth = 1; depth > 0 && token.kind != TOKEN_END_OF_TEXT;) {
        token = lexer_token_after(token);
        depth += is_opening(token.kind);
        depth -= is_closing(token.kind);
    }
    return token;
}

Token reader_open_bracket(const Reader *reader) {
    return lexer_token(reader->current.span.source, reader->brackets[reader->depth - 1].offset);
}

bool reader_in_square_brackets(const Reader *reader) {
    return reader->depth > 0 && reader_open_bracket(reader).kind == TOKEN_OPEN_SQUARE;
}

bool reader_in_index(const Reader *reader) {
    return reader->depth > 0 && reader->brackets[reader->depth - 1].indexes;
}

static Token take(Reader *reader) {
    const Token token = reader->next;
    reader->next = lexer_token_after(token);
    if (!is_separator(token.kind))
        reader->end = token.span.end;
    return token;
}

static void open_bracket(Reader *reader, Token token) {
    const bool indexes =
        token.kind == TOKEN_OPEN_SQUARE && token_ends_operand(reader->previous.kind);
    if (reader->depth == NESTING_LIMIT)
        report_too_deep(reader->report, token.span);
    else
        reader->brackets[reader->depth++] = (Bracket){token.span.start, indexes};
}

static void close_bracket(Reader *reader, Token token) {
    if (reader->depth == 0 ||
        reader_in_square_brackets(reader) != (token.kind == TOKEN_CLOSE_SQUARE))
        mistake_unmatched(reader);
    else
        reader->depth--;
}

/* True for print(a, b), also while it is unfinished, but not for print (a + b)*c. */
static bool wraps_statement(Token token) {
    return token.kind == TOKEN_OPEN_ROUND &&
           is_separator(lexer_token_after(token_closing(token)).kind);
}

/* In `time = 3` and `time * 2` the word can only be a name. */
static void recognise_statement_word(Reader *reader) {
    const StatementWord *word = statement_word(reader->current.span);
    if (!word || reader->next.kind == TOKEN_ASSIGN ||
        (word->operand != TAKES_WORDS && is_arithmetic_infix(reader->next.kind)))
        return;
    reader->word = word;
    reader->word_end = reader->current.span.end;
    reader->current.kind = word->token;
    reader->expects_statement = word->operand == TAKES_STATEMENT;
    if (++reader->word_count > NESTING_LIMIT)
        report_too_deep(reader->report, reader->current.span);
    reader->wrapped = !reader->expects_statement && wraps_statement(reader->next);
    if (reader->wrapped)
        open_bracket(reader, take(reader));
}

static void end_statement(Reader *reader, bool unfinished) {
    if (unfinished)
        mistake_unfinished(reader);
    reader->current.kind = TOKEN_END;
}

static void advance(Reader *reader) {
    const bool unfinished = reader->depth > 0 || continues_line(reader->current.kind);
    const bool at_start = reader->expects_statement;
    reader->expects_statement = reader->after_line_break = false;
    while (unfinished && reader->next.kind == TOKEN_NEWLINE) {
        take(reader);
        reader->after_line_break = true;
    }
    reader->previous = reader->current;
    reader->current = take(reader);

    const TokenKind kind = reader->current.kind;
    reader->narrowed |= kind == TOKEN_FOR;
    if (is_separator(kind))
        end_statement(reader, unfinished);
    else if (is_closing(kind))
        close_bracket(reader, reader->current);
    else if (reader->previous.kind == TOKEN_HELP)
        reader->current.kind = kind == TOKEN_STRING ? TOKEN_STRING : TOKEN_NAME;
    else if (is_opening(kind))
        open_bracket(reader, reader->current);
    else if (kind == TOKEN_NAME && at_start)
        recognise_statement_word(reader);
    else
        mistake_if_misleading(reader);
}

/* The token that stands for a missing sign before the current one, or TOKEN_END if there is
 * none. Never across lines, where a comma or a bracket is the likelier omission. */
static TokenKind omitted_sign(const Reader *reader) {
    const TokenKind left = reader->previous.kind, right = reader->current.kind;
    const bool starts_factor = right == TOKEN_NAME || right == TOKEN_NUMBER ||
                               right == TOKEN_ROOT ||
                               (right == TOKEN_OPEN_ROUND && left != TOKEN_NAME);
    if (!starts_factor || !token_ends_operand(left) || left == TOKEN_STRING ||
        reader->after_line_break)
        return TOKEN_END;
    if (left == TOKEN_NAME || left == TOKEN_FACTORIAL)
        return TOKEN_MISSING_TIMES;
    if (right == TOKEN_NUMBER && (!is_closing(left) || *span_text(reader->current.span) == '.'))
        return TOKEN_END;
    return TOKEN_IMPLIED_TIMES;
}

Token reader_next(Reader *reader) {
    if (reader->current_is_waiting) {
        reader->current_is_waiting = false;
        return reader->current;
    }
    advance(reader);
    if (reader->wrapped && reader->depth == 0) {
        reader->wrapped = false;
        reader->current = take(reader);
        end_statement(reader, false);
    }
    const TokenKind sign = omitted_sign(reader);
    reader->current_is_waiting = sign != TOKEN_END;
    return reader->current_is_waiting ? (Token){.kind = sign, .span = reader->current.span}
                                      : reader->current;
}
