/* What valid text parses to. Trees are compared in prefix form, such as (+ a -b). */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lang/parse.h"
#include "lang/words.h"

typedef struct {
    const char *text, *tree;
} Case;

static void write_node(FILE *out, const Node *node) {
    static const char *const heads[] = {
        [NODE_LIST] = "list", [NODE_RANGE] = "..",   [NODE_INDEX] = "at", [NODE_TERMS] = "+",
        [NODE_FACTORS] = "*", [NODE_NEGATE] = "neg", [NODE_POWER] = "^",  [NODE_FACTORIAL] = "!",
        [NODE_NOT] = "not",   [NODE_AND] = "and",    [NODE_OR] = "or",    [NODE_WHERE] = "where",
        [NODE_DEFINE] = "="};
    static const char *const comparisons[] = {"==", "!=", "<", "<=", ">", ">="};
    if (node->kind == NODE_NUMBER || node->kind == NODE_NAME || node->kind == NODE_STRING) {
        fprintf(out, node->kind == NODE_STRING ? "<%s>" : "%s", node->text);
        return;
    }
    fprintf(out, "(%s",
            node->kind == NODE_CALL      ? node->text
            : node->kind == NODE_COMPARE ? comparisons[node->comparison]
                                         : heads[node->kind]);
    for (size_t i = 0; i < node->count; i++) {
        fputs(!node->children[i]->inverted ? " " : node->kind == NODE_TERMS ? " -" : " /", out);
        write_node(out, node->children[i]);
    }
    fputc(')', out);
}

static void write_statement(FILE *out, const Statement *statement) {
    static const char *const words[] = {
        "",      "",      "PROVE ", "ASSERT ", "IDENTITY ", "EXPLAIN ", "LATEX ", "TIME ",
        "PRINT", "CLEAR", "LOAD ",  "SAVE ",   "USE ",      "HELP ",    "VARS",   "QUIT"};
    fprintf(out, "%s%s", words[statement->kind], statement->text ? statement->text : "");
    if (statement->inner)
        write_statement(out, statement->inner);
    if (statement->node)
        write_node(out, statement->node);
    for (size_t i = 0; i < statement->count; i++) {
        fputs(", ", out);
        write_node(out, statement->items[i]);
    }
}

static Source *source_of(const char *text) {
    return source_new("test", text, strlen(text), 1);
}

static void check_case(const Case *expected) {
    Source *source = source_of(expected->text);
    char *tree;
    size_t size, offset = 0;
    FILE *out = open_memstream(&tree, &size);
    const Statement *statement;
    Diagnostic error;
    ParseStatus status;
    for (const char *gap = "";
         (status = parse_statement(source, &offset, &statement, &error)) == PARSE_STATEMENT;
         gap = "; ") {
        fputs(gap, out);
        write_statement(out, statement);
    }
    fclose(out);
    if (status != PARSE_END)
        fail_msg("%s: %s", expected->text, error.message);
    assert_string_equal(tree, expected->tree);
    free(tree);
    source_free(source);
}

#define CHECK(...)                                                                                 \
    static const Case cases[] = {__VA_ARGS__};                                                     \
    (void)state;                                                                                   \
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)                                      \
    check_case(&cases[i])

static void numbers_lose_their_ornaments(void **state) {
    CHECK({"1_000_000", "1000000"}, {"0.25; .5", "0.25; .5"}, {"1E+6", "1e6"}, {"1.5e−3", "1.5e-3"},
          {"2e3", "2e3"}, {"2e", "(* 2 e)"}, {"2e+x", "(+ (* 2 e) x)"}, {"[2e-1]", "(list 2e-1)"},
          {"F[1..5]", "(at F (.. 1 5))"}, {"F[1e3]", "(at F 1e3)"}, {"f(1,0,5)", "(f 1 0 5)"});
}

static void operators_bind_in_order(void **state) {
    CHECK({"-2^2", "(neg (^ 2 2))"}, {"2^-1", "(^ 2 (neg 1))"}, {"2^3**2", "(^ 2 (^ 3 2))"},
          {"2^-k*x", "(* (^ 2 (neg k)) x)"}, {"-a*b", "(* (neg a) b)"}, {"2^n!", "(^ 2 (! n))"},
          {"a-b+c*d/e", "(+ a -b (* c d /e))"}, {"+1 - -2", "(+ 1 -(neg 2))"},
          {"not a == b and c or d", "(or (and (not (== a b)) c) d)"}, {"n!==6", "(== (! n) 6)"},
          {"n!=6", "(!= n 6)"}, {"a or b or c", "(or a b c)"}, {"(n!)!", "(! (! n))"});
}

static void brackets_keep_chains_apart(void **state) {
    CHECK({"(a+b)+c", "(+ (+ a b) c)"}, {"a-(b-c)", "(+ a -(+ b -c))"}, {"((a))", "a"},
          {"a/(b/c)", "(* a /(* b /c))"}, {"(a<b)==c", "(== (< a b) c)"},
          {"a < b <= c > d", "(and (< a b) (<= b c) (> c d))"});
}

static void the_times_sign_may_be_left_out(void **state) {
    CHECK({"F[2n+1]", "(at F (+ (* 2 n) 1))"}, {"3G[p]H[q]", "(* 3 (at G p) (at H q))"},
          {"(n+1)(n+2)", "(* (+ n 1) (+ n 2))"}, {"2n/3", "(* 2 n /3)"}, {"2x^2", "(* 2 (^ x 2))"},
          {"(1/2)n", "(* (* 1 /2) n)"}, {"1/2*3n", "(* 1 /2 3 n)"},
          {"f(n)2^k", "(* (f n) (^ 2 k))"}, {"(-1)^(n+1)F[n]", "(* (^ (neg 1) (+ n 1)) (at F n))"},
          {"k²F[k]", "(* (^ k 2) (at F k))"});
}

static void pasted_mathematics_is_read(void **state) {
    CHECK({"3 × 4 − 2·5 – 1⋅2÷3", "(+ (* 3 4) -(* 2 5) -(* 1 2 /3))"},
          {"a ≤ b; a ≥ b; a ≠ b", "(<= a b); (>= a b); (!= a b)"},
          {"[φ, ψ, ∞]", "(list phi psi inf)"}, {"x²³", "(^ x 23)"}, {"x⁻¹", "(^ x (neg 1))"},
          {"-F[k]²", "(neg (^ (at F k) 2))"}, {"2√5/3", "(* 2 (sqrt 5) /3)"},
          {"√5^n", "(^ (sqrt 5) n)"}, {"F[0…5]", "(at F (.. 0 5))"},
          {"Δ₁ + φ₂ + größe", "(+ Δ₁ φ₂ größe)"}, {"2\u00A0+\u202F3\u200B", "(+ 2 3)"},
          {"“a”; ‘b’; „c“", "<a>; <b>; <c>"});
}

static void strings_resolve_their_escapes(void **state) {
    CHECK({"\"a\\\"b\\\\c\\n\"", "<a\"b\\c\n>"}, {"\"# ; (\"", "<# ; (>"}, {"\"\"", "<>"},
          {"\"it's “so”\"", "<it's “so”>"});
}

static void what_depends_on_names_is_left_to_the_evaluator(void **state) {
    CHECK({"F_10", "F_10"}, {"n(n+1)", "(n (+ n 1))"},
          {"sum(F[k], k, 0, 5)", "(sum (at F k) k 0 5)"}, {"[1,2][0]", "(at (list 1 2) 0)"},
          {"guess([])[5]", "(at (guess (list)) 5)"},
          {"f(x, k=0..n+1)", "(f x (= k (.. 0 (+ n 1))))"}, {"seq()", "(seq)"});
}

static void definitions_have_three_kinds_of_target(void **state) {
    CHECK({"x = 1/2", "(= x (* 1 /2))"}, {"f(n, m) = n", "(= (f n m) n)"},
          {"P[n+2] = P[n]", "(= (at P (+ n 2)) (at P n))"}, {"t = a == b", "(= t (== a b))"});
}

static void where_covers_what_precedes_it(void **state) {
    CHECK(
        {"a == b where a=1, f(v)=v, G[0]=2", "(where (== a b) (= a 1) (= (f v) v) (= (at G 0) 2))"},
        {"s = e where n=1", "(= s (where e (= n 1)))"},
        {"1+(e where n=1)", "(+ 1 (where e (= n 1)))"},
        {"f(a, e where n=1, m=2)", "(f a (where e (= n 1) (= m 2)))"},
        {"f(e where n=1, m=2, 7)", "(f (where e (= n 1) (= m 2)) 7)"},
        {"e where a=b where b=1", "(where (where e (= a b)) (= b 1))"},
        {"print \"t\", a, b where a=1", "PRINT, <t>, (where a (= a 1)), (where b (= a 1))"});
}

static void claims_take_for_and_where_in_either_order(void **state) {
    CHECK({"prove a == b for n >= 1, m > 0", "PROVE (== a b), (>= n 1), (> m 0)"},
          {"prove a == b where a=1 for n >= 1", "PROVE (where (== a b) (= a 1)), (>= n 1)"},
          {"prove a == b for n >= 1 where a=1", "PROVE (where (== a b) (= a 1)), (>= n 1)"},
          {"a == b for n >= 1", "PROVE (== a b), (>= n 1)"}, {"assert(a < b)", "ASSERT (< a b)"},
          {"prove cassini", "PROVE cassini"}, {"identity c: a == b", "IDENTITY c(== a b)"});
}

static void statements_are_accepted_as_people_type_them(void **state) {
    CHECK({"time explain prove a", "TIME EXPLAIN PROVE a"}, {"latex(a)", "LATEX a"},
          {"print(\"a\", 1)", "PRINT, <a>, 1"}, {"print (1+2)*3, 4", "PRINT, (* (+ 1 2) 3), 4"},
          {"print; print()", "PRINT; PRINT"}, {"load(\"f\"); save “g”", "LOAD f; SAVE g"},
          {"use classics; use a/b", "USE classics; USE a/b"}, {"clear x, y", "CLEAR, x, y"},
          {"help; help(sum); help()", "HELP ; HELP sum; HELP "}, {"help where\n1", "HELP where; 1"},
          {"vars; quit(); exit", "VARS; QUIT; QUIT"});
}

static void statement_words_are_names_elsewhere(void **state) {
    CHECK({"time = 3", "(= time 3)"}, {"2*time", "(* 2 time)"}, {"time + 1", "(+ time 1)"},
          {"print time", "PRINT, time"}, {"format; order", "format; order"});
}

static void statements_continue_over_lines(void **state) {
    CHECK({"#!/bin/gfs\n\n;;1 # one\n2;", "1; 2"}, {"1 + # more\n\n 2", "(+ 1 2)"},
          {"f(1\n, 2\n)", "(f 1 2)"}, {"x =\n1", "(= x 1)"}, {"3!\n-2", "(! 3); (neg 2)"},
          {"e where\n a=1,\n b=2", "(where e (= a 1) (= b 2))"},
          {"print(1,\n2)\n3", "PRINT, 1, 2; 3"}, {"", ""});
}

static const Statement *next_statement(Source *source, size_t *offset) {
    const Statement *statement = NULL;
    Diagnostic error;
    assert_int_equal(parse_statement(source, offset, &statement, &error), PARSE_STATEMENT);
    return statement;
}

static void assert_span(Span span, const char *text) {
    assert_int_equal(span.end - span.start, strlen(text));
    assert_true(strncmp(source_text(span.source) + span.start, text, strlen(text)) == 0);
}

static void spans_cover_their_text(void **state) {
    (void)state;
    Source *source = source_of("# a\n\n time (a+b) * -F[n]² ; print(1); # b\n# c\nf(x)! # d");
    size_t offset = 0;
    const Statement *timed = next_statement(source, &offset);
    assert_span(timed->lead, "# a\n\n");
    assert_span(timed->span, "time (a+b) * -F[n]²");
    assert_span(timed->inner->span, "(a+b) * -F[n]²");
    assert_span(timed->inner->node->children[0]->span, "(a+b)");
    assert_span(timed->inner->node->children[1]->span, "-F[n]²");
    const Statement *print = next_statement(source, &offset);
    assert_span(print->lead, "");
    assert_span(print->span, "print(1)");
    const Statement *last = next_statement(source, &offset);
    assert_span(last->lead, "# c\n");
    assert_span(last->span, "f(x)!");
    assert_span(last->node->children[0]->span, "f(x)");
    source_free(source);
}

static void help_takes_every_word(void **state) {
    (void)state;
    for (size_t i = 0; i < language_word_count; i++) {
        char text[32], tree[32];
        snprintf(text, sizeof text, "help %s", language_words[i]);
        snprintf(tree, sizeof tree, "HELP %s", language_words[i]);
        check_case(&(Case){text, tree});
    }
}

static Source *source_repeating(const char *piece, size_t times) {
    const size_t size = strlen(piece);
    char *text = test_malloc(size * times + 1);
    for (size_t i = 0; i < size * times; i++)
        text[i] = piece[i % size];
    text[size * times] = '1';
    Source *source = source_new("test", text, size * times + 1, 1);
    test_free(text);
    return source;
}

static void long_input_stays_flat(void **state) {
    (void)state;
    enum { MANY = 200000 };
    Source *terms = source_repeating("2*x-", MANY), *digits = source_repeating("77777", MANY);
    assert_int_equal(next_statement(terms, &(size_t){0})->node->count, MANY + 1);
    assert_int_equal(strlen(next_statement(digits, &(size_t){0})->node->text), 5 * MANY + 1);
    Source *lines = source_repeating("x = x+1\n", MANY);
    size_t offset = 0;
    for (size_t i = 0; i < MANY; i++)
        assert_int_equal(next_statement(lines, &offset)->kind, STATEMENT_DEFINE);
    source_free(terms);
    source_free(digits);
    source_free(lines);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_lose_their_ornaments),
        cmocka_unit_test(operators_bind_in_order),
        cmocka_unit_test(brackets_keep_chains_apart),
        cmocka_unit_test(the_times_sign_may_be_left_out),
        cmocka_unit_test(pasted_mathematics_is_read),
        cmocka_unit_test(strings_resolve_their_escapes),
        cmocka_unit_test(what_depends_on_names_is_left_to_the_evaluator),
        cmocka_unit_test(definitions_have_three_kinds_of_target),
        cmocka_unit_test(where_covers_what_precedes_it),
        cmocka_unit_test(claims_take_for_and_where_in_either_order),
        cmocka_unit_test(statements_are_accepted_as_people_type_them),
        cmocka_unit_test(statement_words_are_names_elsewhere),
        cmocka_unit_test(statements_continue_over_lines),
        cmocka_unit_test(spans_cover_their_text),
        cmocka_unit_test(help_takes_every_word),
        cmocka_unit_test(long_input_stays_flat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
