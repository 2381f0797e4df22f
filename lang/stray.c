/* Hints for signs that the language does not have. */
#include <string.h>

#include "lang/literal.h"
#include "lang/mistakes.h"
#include "lang/unicode.h"

enum { MOST_SPELLINGS = 10 };

typedef struct {
    const char *spellings[MOST_SPELLINGS];
    const char *hint;
} Habit;

static const char SUM_HINT[] = "a sum is written sum(k=0..n, F[k])";

static const Habit habits[] = {
    {{"%", "\\bmod", "\\pmod", "\\mod"}, "a remainder is written mod(a, m)"},
    {{"≡", "\\equiv"}, "write a == b, or mod(a - b, m) == 0 for a congruence"},
    {{"&&", "&", "∧"}, "write 'and'"},
    {{"||", "∨"}, "write 'or'"},
    {{"¬", "~"}, "write 'not'"},
    {{"|"}, "write abs(x) for an absolute value, and 'or' between tests"},
    {{"!!"}, "there is no double factorial: write (n!)!, or a product such as prod(k=1..n, 2*k)"},
    {{":=", "≔", "←"}, "a definition is written x = 1, or f(n) = n^2"},
    {{"->", "→", "↦"}, "write f(n) = n^2 for a function, and e where n = 5 to substitute"},
    {{"+=", "-=", "*=", "^="}, "write it out, as in x = x + 1"},
    {{"==="}, "write =="},
    {{"=<", "\\le", "\\leq"}, "write <="},
    {{"=>", "\\ge", "\\geq"}, "write >="},
    {{"<>", "~=", "/=", "\\ne", "\\neq"}, "unequal is written !="},
    {{"<<", ">>"}, "to shift, multiply or divide by a power of 2"},
    {{"//"}, "write floor(a/b) for a quotient; a comment starts with #"},
    {{"/*"}, "a comment starts with # and runs to the end of the line"},
    {{"."}, "a point needs digits after it, as in 1.0; a range is 1..5, and a product a*b"},
    {{"∑", "\\sum"}, SUM_HINT},
    {{"∏", "\\prod"}, "a product is written prod(k=1..n, F[k])"},
    {{"∈", "\\in"}, "a range is written as in sum(k=0..n, F[k])"},
    {{"\\frac", "\\dfrac", "\\tfrac", "\\over"}, "a fraction is written (a)/(b)"},
    {{"\\binom", "\\choose"}, "write binomial(n, k)"},
    {{"\\sqrt"}, "write sqrt(5)"},
    {{"\\cdot", "\\times", "•"}, "write *"},
    {{"\\infty"}, "write inf"},
    {{"\\phi", "\\varphi"}, "write phi"},
    {{"\\left", "\\right"}, "write plain brackets"},
    {{"⌊", "⌋", "\\lfloor"}, "write floor(x)"},
    {{"⌈", "⌉", "\\lceil"}, "write ceil(x)"},
    {{"≈", "\\approx"}, "numbers are exact: compare with ==, or show digits with approx(x)"},
    {{"±", "∓", "\\pm"}, "write the two cases separately"},
    {{"—"}, "write - to subtract"},
    {{"½", "⅓", "⅔", "¼", "¾"}, "write a fraction with a slash, as in 1/2"},
    {{"{", "}"}, "group with ( ), index with [ ], and write a range as k=0..n"},
    {{"$"}, "leave out the dollar signs of LaTeX"},
    {{"?"}, "try help, or help sum; a choice is written if(test, a, b)"},
    {{"\\"}, "divide with /; a line continues by itself after an operator or inside brackets"},
    {{"\uFFFD"}, "the text is damaged here; save it as UTF-8"},
};

static void hint_from_habits(Report *report, Span span) {
    for (size_t i = 0; i < sizeof habits / sizeof *habits; i++)
        for (const char *const *spelling = habits[i].spellings; *spelling; spelling++)
            if (span_spells(span, *spelling))
                report_hint(report, "%s", habits[i].hint);
}

/* F_{n+1} and x^{2k}. */
static void hint_at_brace(Report *report, Token previous, Span brace) {
    Span inside = {brace.source, brace.end, brace.end};
    inside.end += strcspn(span_text(inside), "{}\n");
    if (source_text(brace.source)[inside.end] != '}')
        return;
    Span name = previous.span;
    if (span_spells(name, "sum_") || span_spells(name, "Σ_"))
        report_hint(report, "%s", SUM_HINT);
    else if (previous.kind == TOKEN_POWER)
        report_hint(report, "an exponent takes round brackets: ^(%s)", excerpt(inside).text);
    else if (previous.kind == TOKEN_NAME && source_text(name.source)[--name.end] == '_')
        report_hint(report, "an index takes square brackets: %s[%s]", excerpt(name).text,
                    excerpt(inside).text);
}

static void hint_at_superscript(Report *report, Span span) {
    char lowered[EXCERPT_SIZE] = "";
    for (size_t i = 0; span.start < span.end && i + 1 < EXCERPT_SIZE; i++) {
        const Character character = utf8_decode(span_text(span), span.end - span.start);
        lowered[i] = literal_lowered(character.code);
        span.start += character.size;
    }
    report_hint(report, "only whole numbers can be raised; write ^(%s)", lowered);
}

static bool is_subscript(uint32_t code) {
    return (0x2080 <= code && code <= 0x209C) || (0x1D62 <= code && code <= 0x1D65) ||
           code == 0x2C7C;
}

/* The italic and bold letters of typeset formulas, and the full-width forms of ASCII. */
static bool is_styled(uint32_t code) {
    return (0x1D400 <= code && code <= 0x1D7FF) || (0xFF01 <= code && code <= 0xFF5E);
}

static bool is_quote(uint32_t code) {
    for (const uint32_t *quote = U"\"'“”„‘’"; *quote; quote++)
        if (code == *quote)
            return true;
    return false;
}

static void report_stray(Report *report, Span span, Character first) {
    if (unicode_is_control(first.code) || unicode_width(first.code) == 0)
        report_error(report, span, "unexpected invisible character U+%04X", first.code);
    else if (first.size > 1 && span.start + first.size == span.end)
        report_error(report, span, "unexpected '%s' (U+%04X)", excerpt(span).text, first.code);
    else
        report_error(report, span, "unexpected '%s'", excerpt(span).text);
}

void mistake_stray(Report *report, Token previous, Token stray) {
    const Span span = stray.span;
    const char *text = span_text(span);
    const Character first = utf8_decode(text, span.end - span.start);
    if (is_quote(first.code) && !token_ends_operand(previous.kind)) {
        report_error(report, span, "this string is never closed");
        report_hint(report, "a string ends with a quote on the same line");
        return;
    }
    report_stray(report, span, first);
    if (first.code == '{')
        hint_at_brace(report, previous, span);
    hint_from_habits(report, span);
    if (text[span.end - span.start - 1] == '_')
        report_hint(report, "'_' stands between digits, as in 1_000_000");
    else if (first.code == '0')
        report_hint(report, "numbers are written in decimal");
    else if (first.code == '.')
        report_hint(report, "a range has two points: 0..5");
    else if (first.code == '\\')
        report_hint(report, "LaTeX is not read; write formulas as in sum(k=0..n, F[k]/2^k)");
    else if (is_quote(first.code))
        report_hint(report, "a name holds letters, digits and '_', so write G2 rather than G'");
    else if (literal_lowered(first.code))
        hint_at_superscript(report, span);
    else if (is_subscript(first.code))
        report_hint(report, "an index takes square brackets, as in F[n+1]");
    else if (is_styled(first.code))
        report_hint(report, "this is a typeset form of a plain character; type it afresh");
}
