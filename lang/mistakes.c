#include "lang/mistakes.h"

#include <string.h>

enum { DIGITS_IN_GROUP = 3 };

static const char DIGITS[] = "0123456789";
static const char RANGE_HINT[] = "a range is written as in sum(k=0..n, F[k]) or F[0..10]";

static bool is_digit(char character) {
    return '0' <= character && character <= '9';
}

static bool is_comma_between_digits(const char *text, size_t offset) {
    return offset > 0 && text[offset] == ',' && is_digit(text[offset - 1]) &&
           is_digit(text[offset + 1]);
}

void hint_if_decimal_comma(Report *report, const Source *source, size_t offset) {
    const char *text = source_text(source);
    if (!is_comma_between_digits(text, offset))
        return;
    Span whole = {source, offset, offset};
    while (whole.start > 0 && is_digit(text[whole.start - 1]))
        whole.start--;
    const size_t places = strspn(text + offset + 1, DIGITS);
    const Excerpt before = excerpt(whole);
    const Excerpt after = excerpt((Span){source, offset + 1, offset + 1 + places});
    if (places == DIGITS_IN_GROUP)
        report_hint(report, "write %s_%s to group digits, or %s.%s for a decimal", before.text,
                    after.text, before.text, after.text);
    else
        report_hint(report, "a decimal takes a point: %s.%s", before.text, after.text);
}

static void report_unclosed(const Reader *reader) {
    const Span bracket = reader_open_bracket(reader).span;
    report_error(reader->report, bracket, "this '%c' is never closed", *span_text(bracket));
    report_hint(reader->report, "add the missing '%c'",
                reader_in_square_brackets(reader) ? ']' : ')');
}

static bool is_inside_unclosed_bracket(const Reader *reader) {
    return reader->depth > 0 &&
           token_closing(reader_open_bracket(reader)).kind == TOKEN_END_OF_TEXT;
}

void mistake_unfinished(const Reader *reader) {
    Report *report = reader->report;
    report->incomplete = !report->failed && reader->current.kind == TOKEN_END_OF_TEXT;
    if (reader->depth == 0) {
        report_error(report, reader->previous.span, "something must follow '%s'",
                     excerpt(reader->previous.span).text);
    } else if (is_inside_unclosed_bracket(reader)) {
        report_unclosed(reader);
    } else {
        report_error(report, reader->current.span, "';' cannot stand inside brackets");
        report_hint(report, "';' ends a statement; commas separate arguments");
    }
}

void mistake_unmatched(const Reader *reader) {
    const Span span = reader->current.span;
    if (reader->depth == 0) {
        report_error(reader->report, span, "this '%c' closes nothing", *span_text(span));
        return;
    }
    const Span opening = reader_open_bracket(reader).span;
    const Position position = span_position(opening);
    report_error(reader->report, span, "this '%c' does not match the '%c' at line %zu, column %zu",
                 *span_text(span), *span_text(opening), position.line, position.column);
    report_hint(reader->report, "close that first, with '%c'",
                reader_in_square_brackets(reader) ? ']' : ')');
}

/* The 000 of max(1,000) is not meant as an argument. */
static void check_leading_zero(const Reader *reader) {
    const Span span = reader->current.span;
    const char *text = span_text(span);
    if (reader->previous.kind == TOKEN_COMMA && text[0] == '0' && is_digit(text[1]) &&
        is_comma_between_digits(source_text(span.source), span.start - 1)) {
        report_error(reader->report, reader->previous.span, "a number cannot hold a comma");
        hint_if_decimal_comma(reader->report, span.source, span.start - 1);
    }
}

/* F[2e+1] is not meant as F[20]. */
static void check_signed_exponent(const Reader *reader) {
    const Span span = reader->current.span;
    const char *text = span_text(span);
    const size_t digits = strspn(text, DIGITS);
    const Span exponent = {span.source, span.start + digits + 1, span.end};
    if (exponent.start >= span.end || text[digits] != 'e' || is_digit(text[digits + 1]) ||
        !reader_in_index(reader))
        return;
    const Excerpt factor = excerpt((Span){span.source, span.start, span.start + digits});
    const Excerpt rest = excerpt(exponent);
    report_error(reader->report, span, "'%s' can be read in two ways", excerpt(span).text);
    report_hint(reader->report, "write %s*e%s or %s*10^%s", factor.text, rest.text, factor.text,
                rest.text + (rest.text[0] == '+'));
}

void mistake_if_misleading(const Reader *reader) {
    const Token token = reader->current;
    if (token.kind == TOKEN_NUMBER) {
        check_leading_zero(reader);
        check_signed_exponent(reader);
    } else if (token.kind == TOKEN_FACTORIAL && token.span.start > reader->previous.span.end &&
               strncmp(span_text(token.span), "!==", strlen("!==")) == 0) {
        report_error(reader->report, token.span, "'!==' can be read in two ways");
        report_hint(reader->report, "write a != b for unequal, or a! == b for a factorial");
    }
}

/* Words of other languages, which arrive here as factors. */
static const char *hint_for_word(Span word) {
    static const struct {
        const char *words[6], *hint;
    } habits[] = {
        {{"mod"}, "a remainder is written mod(a, m)"},
        {{"div"}, "a quotient is written floor(a/b)"},
        {{"choose"}, "write binomial(n, k)"},
        {{"in", "to", "from"}, RANGE_HINT},
        {{"if", "then", "else"}, "a choice is written if(test, a, b)"},
        {{"let", "var", "def", "function"}, "a definition needs no keyword: x = 1, or f(n) = n^2"},
        {{"import", "include"}, "write use classics, or load \"file.gfs\""},
        {{"all"}, "a proof covers all integers unless it is narrowed, as in for n >= 0"},
        {{"sum", "prod", "Σ", "Π"}, RANGE_HINT},
        {{"sqrt", "floor", "ceil", "abs", "factor"}, "arguments stand in brackets, as in sqrt(5)"},
    };
    for (size_t i = 0; i < sizeof habits / sizeof *habits; i++)
        for (const char *const *spelling = habits[i].words; *spelling; spelling++)
            if (span_spells(word, *spelling))
                return habits[i].hint;
    return NULL;
}

static void report_missing_operator(Report *report, Span left, Span right) {
    report_error(report, right, "an operator is missing between '%s' and '%s'", excerpt(left).text,
                 excerpt(right).text);
}

bool mistake_if_foreign_word(Report *report, Span left, Span right) {
    const StatementWord *word = statement_word_in_any_case(left);
    const char *habit = hint_for_word(left) ? hint_for_word(left) : hint_for_word(right);
    if (!word && !habit)
        return false;
    report_missing_operator(report, left, right);
    if (word)
        report_hint(report, "'%s' starts a statement, as in: %s", word->spelling, word->example);
    else
        report_hint(report, "%s", habit);
    return true;
}

void mistake_missing_times(Report *report, Span left, Span right) {
    report_missing_operator(report, left, right);
    report_hint(report, "to multiply, write %s*%s", excerpt(left).text, excerpt(right).text);
}

static void hint_at_comma(const Reader *reader) {
    const Span span = reader->current.span;
    hint_if_decimal_comma(reader->report, span.source, span.start);
    if (reader_in_index(reader))
        report_hint(reader->report, "an index is one expression; a function takes round brackets, "
                                    "as in sum(k=0..n, F[k])");
    else if (reader->depth > 1 && reader->previous.kind == TOKEN_NAME &&
             lexer_token_after(reader_open_bracket(reader)).span.start ==
                 reader->previous.span.start)
        report_hint(reader->report, "%s", RANGE_HINT);
    else if (reader->depth > 0)
        report_hint(reader->report, "a list is written [1, 2, 3]");
    else
        report_hint(reader->report, "';' separates statements, and print a, b shows two values");
}

/* The token follows a whole operand. */
static void hint_after_operand(const Reader *reader) {
    Report *report = reader->report;
    const Excerpt before = excerpt(reader->previous.span), after = excerpt(reader->current.span);
    if (reader->after_line_break)
        report_hint(report, "is a comma or an operator missing at the end of the line before?");
    switch (reader->current.kind) {
    case TOKEN_ASSIGN:
        if (reader->narrowed && reader->depth == 0)
            report_hint(report, "'for' takes tests, as in for n >= 0, n <= 5, m == 1");
        report_hint(report, "'=' defines a name; to compare, write ==");
        break;
    case TOKEN_COMMA:
        hint_at_comma(reader);
        break;
    case TOKEN_RANGE:
    case TOKEN_COLON:
        report_hint(report, "%s", RANGE_HINT);
        break;
    case TOKEN_FOR:
        report_hint(report, "'for' narrows a claim, as in prove A == B for n >= 0; %s", RANGE_HINT);
        break;
    case TOKEN_WHERE:
        report_hint(report, "put it in round brackets with its expression: (e where n = 5)");
        break;
    case TOKEN_NOT:
        report_hint(report, "unequal is written !=");
        break;
    case TOKEN_POWER:
    case TOKEN_SUPERSCRIPT:
        report_hint(report, "a power of a power needs brackets: (x^2)^3 or x^(2^3)");
        break;
    case TOKEN_OPEN_SQUARE:
        report_hint(report, "the exponent follows the index, as in F[k]^2");
        break;
    default:
        if (reader->previous.kind == TOKEN_STRING || reader->current.kind == TOKEN_STRING)
            report_hint(report, "put a comma between them");
        else if (reader->current.kind == TOKEN_NUMBER && after.text[0] == '.')
            report_hint(report, "a number has one point at most; to multiply, write *");
        else if (reader->current.kind == TOKEN_NUMBER)
            report_hint(report, "to multiply, write %s*%s; digits are grouped as in 1_000_000",
                        before.text, after.text);
    }
}

/* The token stands where an operand should. */
static void hint_before_operand(const Reader *reader) {
    Report *report = reader->report;
    const TokenKind kind = reader->current.kind;
    if (kind == TOKEN_FACTORIAL)
        report_hint(report, "'!' follows a number, as in 5!; a test is denied with 'not'");
    else if (kind == TOKEN_RANGE)
        report_hint(report, "%s", RANGE_HINT);
    else if (kind == TOKEN_NOT)
        report_hint(report, "put it in round brackets: (not a)");
    else if (reader->previous.kind != TOKEN_END)
        report_hint(report, "a value is missing after '%s'", excerpt(reader->previous.span).text);
    else if (kind == TOKEN_FOR)
        report_hint(report,
                    "there are no loops: try sum, list or table, as in table(n=0..9, F[n])");
    else if (kind != TOKEN_CLOSE_ROUND)
        report_hint(report,
                    "to continue a statement, end the line before with '%s'; "
                    "the last result is ans",
                    excerpt(reader->current.span).text);
}

static bool lacks_identity_name(const Reader *reader) {
    const Token name = lexer_token(reader->current.span.source, reader->word_end);
    return reader->word->token == TOKEN_IDENTITY &&
           (name.kind != TOKEN_NAME || lexer_token_after(name).kind != TOKEN_COLON);
}

/* Here the statement's form is at fault, rather than an expression in it. */
static bool misuses_word(const Reader *reader) {
    const StatementWord *word = reader->word;
    if (!word)
        return false;
    if (reader->current.kind == TOKEN_STRAY && strchr("\"'", *span_text(reader->current.span)))
        return false;
    return word->operand == TAKES_WORDS || lacks_identity_name(reader) ||
           (reader->previous.kind == word->token && reader->current.kind == TOKEN_END);
}

void mistake_unexpected(const Reader *reader) {
    Report *report = reader->report;
    const Token token = reader->current, previous = reader->previous;
    if (token.kind == TOKEN_STRAY && !misuses_word(reader)) {
        mistake_stray(report, previous, token);
        return;
    }
    if (reader->after_line_break && token_ends_operand(previous.kind) &&
        is_inside_unclosed_bracket(reader))
        report_unclosed(reader);
    else if (token.kind == TOKEN_END)
        report_error(report, previous.span, "something must follow '%s'",
                     excerpt(previous.span).text);
    else
        report_error(report, token.span, "unexpected '%s'", excerpt(token.span).text);

    if (misuses_word(reader) && previous.kind == TOKEN_TIME)
        report_hint(report, "write %s; a variable of this name is shown by (time)",
                    reader->word->example);
    else if (misuses_word(reader))
        report_hint(report, "it is used as in: %s", reader->word->example);
    else if (token_ends_operand(previous.kind))
        hint_after_operand(reader);
    else
        hint_before_operand(reader);
}
