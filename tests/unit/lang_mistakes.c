/* What invalid text is told, and where. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lang/parse.h"

/* The fragment is sought in "line:column: message | hint". */
typedef struct {
    const char *text, *fragment;
} Case;

static void check_case(Case expected, ParseStatus expected_status) {
    Source *source = source_new("test", expected.text, strlen(expected.text), 1);
    size_t offset = 0;
    const Statement *statement;
    Diagnostic error;
    ParseStatus status;
    do
        status = parse_statement(source, &offset, &statement, &error);
    while (status == PARSE_STATEMENT);
    char told[3 * DIAGNOSTIC_TEXT_SIZE] = "";
    if (status != PARSE_END) {
        const Position at = span_position(error.span);
        snprintf(told, sizeof told, "%zu:%zu: %s | %s", at.line, at.column, error.message,
                 error.hint);
    }
    source_free(source);
    if (status != expected_status || !strstr(told, expected.fragment))
        fail_msg("%.80s: status %d, %s", expected.text, status, told);
}

#define CHECK(status, ...)                                                                         \
    static const Case cases[] = {__VA_ARGS__};                                                     \
    (void)state;                                                                                   \
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)                                      \
    check_case(cases[i], status)

static void both_readings_are_shown(void **state) {
    CHECK(PARSE_ERROR, {"1/2n", "write (1/2)*n or 1/(2*n)"}, {"x^2k", "write x^2*k or x^(2*k)"},
          {"(-1)^n F[n]", "write (-1)^n*F[n] or (-1)^(n*F[n])"}, {"3*-x^-2k", "-x^(-2*k)"},
          {"1/F[n]F[n+1]", "1/(F[n]*F[n+1])"}, {"1/(a)(b)", "two ways"}, {"√5x", "√5*x or √(5*x)"},
          {"F[2e+1]", "write 2*e+1 or 2*10^1"}, {"a !== b", "a != b"});
}

static void a_missing_operator_is_never_guessed(void **state) {
    CHECK(PARSE_ERROR, {"2 3", "1:3: unexpected '3' | to multiply, write 2*3"},
          {"n F[n]", "n*F[n]"}, {"n!k", "n!*k"}, {"1.2.3", "one point"}, {"F[1].5", "one point"},
          {"x²3", "multiply"}, {"print \"a\" x", "comma"}, {"(1\n F[2])", "line before"},
          {"1++2", "1:3: unexpected '+'"},
          {"1+*2", "1:3: unexpected '*' | a value is missing after '+'"}, {"*2", "ans"});
}

static void a_single_equals_sign_does_not_compare(void **state) {
    CHECK(PARSE_ERROR, {"sum(k=0..n, F[k]) = F[n+2]-1", "=="}, {"prove a = b", "=="},
          {"if(n = 0, 1, 2)", "write n == 0"}, {"a + b = c", "1:7: 'a + b' cannot"},
          {"(x) = 1", "=="}, {"x = y = 3", "=="}, {"f(0) = 1", "f[0] = "},
          {"f(a, b, a) = 1", "'a' appears twice"}, {"F[0..2] = 1", "cannot be defined"},
          {"√x = 1", "cannot be defined"}, {"e where n == 1", "single '='"});
}

static void numbers_from_elsewhere_get_their_spelling(void **state) {
    CHECK(PARSE_ERROR, {"x = 0,5", "1:6: unexpected ',' | a decimal takes a point: 0.5"},
          {"x where x = 0,5", "0.5"}, {"max(1,000)", "1_000"}, {"1.", "as in 1.0"}, {"½", "1/2"},
          {"0x1F", "decimal"}, {"1_x", "between digits"}, {"1 000", "1_000_000"});
}

static void ranges_are_shown_in_their_place(void **state) {
    CHECK(PARSE_ERROR, {"F[0...5]", "two points"}, {"1..5", "F[0..10]"},
          {"sum(k=0:5, k)", "k=0..n"}, {"sum(k in 0..5, k)", "k=0..n"},
          {"sum(k=1, k)", "sum(k=1..n"}, {"f(2=0..1)", "a name"},
          {"Sum[F[k], {k, 0, 5}]", "round brackets"}, {"sum(k for k in x)", "k=0..n"},
          {"sum(k=0..n where n=1)", "after the call"}, {"k for k > 0", "follow an equation"});
}

static void typeset_habits_get_their_spelling(void **state) {
    CHECK(PARSE_ERROR, {"F_{n+1}", "F[n+1]"}, {"F_(n-1)", "F[n-1]"}, {"x^{2k}", "^(2k)"},
          {"sum_{k=0}^n", "sum(k=0..n"}, {"Σ F[k]", "sum(k=0..n"}, {"\\frac{1}{2}", "(a)/(b)"},
          {"\\alpha", "LaTeX"}, {"∑ k", "sum(k=0..n"}, {"Fₙ", "F[n+1]"}, {"(-1)ⁿ⁺¹", "^(n+1)"},
          {"F²[k]", "F[k]^2"}, {"F^2[k]", "F[k]^2"}, {"x²^3", "(x^2)^3"}, {"𝑛", "typeset"},
          {"|x|", "abs(x)"}, {"G'", "G2"}, {"1 \x1b", "invisible character U+001B"});
}

static void programming_habits_get_their_spelling(void **state) {
    CHECK(PARSE_ERROR, {"n!!", "double factorial"}, {"a%b", "mod(a, m)"}, {"7 mod 3", "mod(a, m)"},
          {"a && b", "'and'"}, {"a || b", "'or'"}, {"!a", "'not'"}, {"x := 1", "x = 1"},
          {"x += 1", "x = x + 1"}, {"a <> b", "!="}, {"// note", "#"}, {"let x = 1", "no keyword"},
          {"(1, 2)", "[1, 2, 3]"}, {"for k", "no loops"}, {"[a where a=1]", "round brackets"});
}

static void statements_show_their_use(void **state) {
    CHECK(PARSE_ERROR, {"load file.gfs", "load \"file.gfs\""}, {"load ./f", "load \"file.gfs\""},
          {"time", "(time)"}, {"prove a == b for n = 0..5", "for n >= 0, n <= 5"},
          {"prove", "prove F[2*n]"}, {"clear x y", "clear x, y"}, {"identity a == b", "double:"},
          {"Prove a == b", "'prove' starts"}, {"quit now", "unexpected 'now'"},
          {"sum(F[k], (k, 0, 5))", "a range is written"},
          {"print(1,)", "something must follow ','"});
}

static void strings_must_be_whole_and_printable(void **state) {
    CHECK(PARSE_ERROR, {"print \"abc\n\"", "1:7: this string is never closed"},
          {"load \"abc", "never closed"}, {"\"C:\\data\"", "1:4: unknown escape '\\d'"},
          {"\"\\é\"", "'\\é'"}, {"\"a\x1b[2J\"", "1:3: a string cannot hold the control"});
}

static void brackets_are_matched(void **state) {
    CHECK(PARSE_ERROR, {"F[n)", "1:4: this ')' does not match the '[' at line 1, column 2"},
          {"1)", "closes nothing"}, {"x = f(1\ny = 2\n", "1:6: this '(' is never closed"},
          {"f(1; 2)", "commas"}, {"f(1; 2", "1:2: this '(' is never closed"},
          {"1 +;", "follow '+'"});
}

static void more_lines_can_mend_an_unfinished_statement(void **state) {
    CHECK(PARSE_INCOMPLETE, {"sum(k=0..3, F[k]", "1:4: this '(' is never closed"},
          {"1 +\n# note\n", "1:3: something must follow '+'"}, {"x =", "'='"},
          {"e where", "'where'"}, {"e where a=1,\n", "','"}, {"print(\"a\", 1", "1:6"},
          {"identity a:", "':'"}, {"[", "']'"});
}

static void only_an_error_moves_the_offset(void **state) {
    (void)state;
    const char *text = "1 +* 2; 3\n(4";
    Source *source = source_new("test", text, strlen(text), 1);
    size_t offset = 0;
    const Statement *statement;
    Diagnostic error;
    assert_int_equal(parse_statement(source, &offset, &statement, &error), PARSE_ERROR);
    assert_string_equal(text + offset, "(4");
    assert_int_equal(parse_statement(source, &offset, &statement, &error), PARSE_INCOMPLETE);
    assert_string_equal(text + offset, "(4");
    source_free(source);
}

static void check_nesting(const char *before, const char *after, size_t levels,
                          ParseStatus status) {
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    for (size_t i = 0; i <= 2 * levels; i++)
        fputs(i < levels ? before : i == levels ? "x" : after, out);
    fclose(out);
    check_case((Case){text, status == PARSE_END ? "" : "too deep: the limit is 2000"}, status);
    free(text);
}

static void nesting_is_limited(void **state) {
    (void)state;
    static const char *const layers[][2] = {
        {"(", ")"}, {"[", "]"}, {"f(", ")"}, {"-", ""},     {"2^", ""},        {"not ", ""},
        {"√", ""},  {"", "! "}, {"", "[0]"}, {"time ", ""}, {"", " where a=b"}};
    for (size_t i = 0; i < sizeof layers / sizeof *layers; i++) {
        check_nesting(layers[i][0], layers[i][1], NESTING_LIMIT - 1, PARSE_END);
        check_nesting(layers[i][0], layers[i][1], NESTING_LIMIT + 1, PARSE_ERROR);
        check_nesting(layers[i][0], layers[i][1], 100000, PARSE_ERROR);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_readings_are_shown),
        cmocka_unit_test(a_missing_operator_is_never_guessed),
        cmocka_unit_test(a_single_equals_sign_does_not_compare),
        cmocka_unit_test(numbers_from_elsewhere_get_their_spelling),
        cmocka_unit_test(ranges_are_shown_in_their_place),
        cmocka_unit_test(typeset_habits_get_their_spelling),
        cmocka_unit_test(programming_habits_get_their_spelling),
        cmocka_unit_test(statements_show_their_use),
        cmocka_unit_test(strings_must_be_whole_and_printable),
        cmocka_unit_test(brackets_are_matched),
        cmocka_unit_test(more_lines_can_mend_an_unfinished_statement),
        cmocka_unit_test(only_an_error_moves_the_offset),
        cmocka_unit_test(nesting_is_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
