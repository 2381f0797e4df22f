/* The tokens, for re2c. A source's text is valid UTF-8 and ends at its only NUL, which therefore
 * serves as the sentinel. */
#include "lang/lexer.h"

#include <string.h>

typedef struct {
    const unsigned char *start, *cursor;
    Comparison comparison;
} Scan;

static TokenKind compare(Scan *scan, Comparison comparison) {
    scan->comparison = comparison;
    return TOKEN_COMPARE;
}

static TokenKind scan_token(Scan *scan) {
    const unsigned char *marker;
    for (;;) {
        scan->start = scan->cursor;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = "scan->cursor";
        re2c:define:YYMARKER = marker;
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;

        blank = [ \t\f\v\u00A0\u2000-\u200B\u202F\u205F\u2060\u3000\uFEFF];
        minus = [-−–‐‑‒];

        // Digits must follow a point, or 1..5 would start with the number "1.".
        digits = [0-9]+ ("_" [0-9]+)*;
        number = (digits ("." digits)? | "." digits) ([eE] ("+" | minus)? digits)?;

        latin = [a-zA-Z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F];
        greek = [\u00B5\u0386\u0388-\u03F5\u2126\u2206];
        letter = latin | greek | "_";
        name = letter (letter | [0-9₀-₉\u0300-\u036F])*;

        raised_digit = [⁰¹²³⁴-⁹];
        raised = raised_digit | [⁺⁻⁽⁾ⁿⁱᵏᵐʲ];

        inside = [^\x00\n\\];
        escape = "\\" [^\x00\n];
        string = ["] (inside \ ["] | escape)* ["]
               | [“”„] (inside \ [“”"] | escape)* [“”"]
               | ['‘’] (inside \ ['‘’] | escape)* ['‘’];

        "\x00"                 { scan->cursor = scan->start; return TOKEN_END_OF_TEXT; }
        blank+                 { continue; }
        "#" [^\x00\n]*         { continue; }
        "\n"                   { return TOKEN_NEWLINE; }
        ";"                    { return TOKEN_SEMICOLON; }

        "where"                { return TOKEN_WHERE; }
        "for"                  { return TOKEN_FOR; }
        "or"                   { return TOKEN_OR; }
        "and"                  { return TOKEN_AND; }
        "not"                  { return TOKEN_NOT; }
        name | "∞"             { return TOKEN_NAME; }
        number                 { return TOKEN_NUMBER; }
        string                 { return TOKEN_STRING; }
        [⁺⁻]? raised_digit+    { return TOKEN_SUPERSCRIPT; }

        "=="                   { return compare(scan, COMPARE_EQUAL); }
        "!=" | "≠"             { return compare(scan, COMPARE_UNEQUAL); }
        "<"                    { return compare(scan, COMPARE_LESS); }
        "<=" | [≤⩽]            { return compare(scan, COMPARE_AT_MOST); }
        ">"                    { return compare(scan, COMPARE_GREATER); }
        ">=" | [≥⩾]            { return compare(scan, COMPARE_AT_LEAST); }

        "+"                    { return TOKEN_PLUS; }
        minus                  { return TOKEN_MINUS; }
        [*×·⋅∙∗]               { return TOKEN_TIMES; }
        [/÷∕⁄]                 { return TOKEN_DIVIDE; }
        "^" | "**"             { return TOKEN_POWER; }
        "!"                    { return TOKEN_FACTORIAL; }
        "!=="                  { scan->cursor = scan->start + 1; return TOKEN_FACTORIAL; }
        "√"                    { return TOKEN_ROOT; }
        "="                    { return TOKEN_ASSIGN; }
        ".." | "…"             { return TOKEN_RANGE; }
        ","                    { return TOKEN_COMMA; }
        ":"                    { return TOKEN_COLON; }
        "("                    { return TOKEN_OPEN_ROUND; }
        ")"                    { return TOKEN_CLOSE_ROUND; }
        "["                    { return TOKEN_OPEN_SQUARE; }
        "]"                    { return TOKEN_CLOSE_SQUARE; }

        // Habits from elsewhere are taken whole, so that each can get its hint. Some would
        // otherwise be misread: 0x10 as 0*x10, and 1_x as 1*_x.
        foreign = "!!" | "&&" | "||" | ":=" | "===" | "=<" | "=>" | "<>" | "~=" | "->" | "<<" | ">>"
                | [-+*/^] "=" | "//" | "/" "*" | "..." "."* | "\\" [a-zA-Z]+;
        misspelt_number = "0" [xX] [0-9a-fA-F]+ | "0" [bB] [01]+ | number "_";
        foreign | misspelt_number | raised+ | [^] { return TOKEN_STRAY; }
        *                      { return TOKEN_STRAY; }
        */
    }
}

/* A line that is copied from a terminal or the manual brings its prompt along. */
static size_t past_prompt(const char *text, size_t offset) {
    static const char *const prompts[] = {"gfs> ", "...> "};
    if (offset > 0 && text[offset - 1] != '\n')
        return offset;
    const size_t start = offset + strspn(text + offset, " \t");
    for (size_t i = 0; i < sizeof prompts / sizeof *prompts; i++)
        if (strncmp(text + start, prompts[i], strlen(prompts[i])) == 0)
            return start + strlen(prompts[i]);
    return offset;
}

Token lexer_token(const Source *source, size_t offset) {
    const unsigned char *text = (const unsigned char *)source_text(source);
    Scan scan = {.cursor = text + past_prompt(source_text(source), offset)};
    const TokenKind kind = scan_token(&scan);
    const Span span = {source, (size_t)(scan.start - text), (size_t)(scan.cursor - text)};
    return (Token){kind, scan.comparison, span};
}

Token lexer_token_after(Token token) {
    return lexer_token(token.span.source, token.span.end);
}

const char *span_text(Span span) {
    return source_text(span.source) + span.start;
}

bool span_spells(Span span, const char *spelling) {
    const size_t size = span.end - span.start;
    return strncmp(span_text(span), spelling, size) == 0 && spelling[size] == '\0';
}

Span span_join(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}
