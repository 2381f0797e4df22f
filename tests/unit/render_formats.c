/* LaTeX and JSON. */
#include "tests/unit/render_fixture.h"

static const Output LATEX = {.format = FORMAT_LATEX, .width = 80};
static const Output JSON = {.format = FORMAT_JSON, .terminal = true, .color = true, .width = 20};

static void latex_formulas(void **state) {
    (void)state;
    static const Case cases[] = {
        {"(* (F[] n) (F[] (+ n 1)))", "F_{n} F_{n+1}"},
        {"(* -1/3 (+ A (* -1 B)))", "-\\frac{A - B}{3}"},
        {"(* 3 (^ 2 n) (^ 1/2 n))", "3 \\cdot 2^{n} \\left(\\frac{1}{2}\\right)^{n}"},
        {"(^ 5 (floor (* 1/2 n)))", "5^{\\lfloor n/2\\rfloor}"},
        {"(* (binomial n k) (delta n 0))", "\\binom{n}{k} \\delta_{n,0}"},
        {"(sum k 0 inf (+ k 1))", "\\sum_{k=0}^{\\infty} (k + 1)"},
        {"(+ D1 (Q2 v w) phi α x₁₂ a_b)",
         "\\Delta_1 + Q_2(v, w) + \\phi + \\alpha + x_{12} + \\mathrm{a\\_b}"},
        {"(A1[] n)", "(A_1)_{n}"},
        {"(approx 12345 2)", "1.2 \\times 10^{4}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(printed_result(LATEX, tree(cases[i].tree), NULL),
                            text_format("\\[ %s \\]", cases[i].printed));
}

static void latex_helpers_have_rows(void **state) {
    (void)state;
    assert_string_equal(printed_result(LATEX, tree("(where D1 (= D1 x))"), "(list (!= x 0))"),
                        "\\begin{align*}\n& \\Delta_1 \\\\\n& \\text{where } \\Delta_1 = x \\\\\n"
                        "& \\text{for } x \\ne 0\n\\end{align*}");
}

static void latex_breaks_what_is_too_wide(void **state) {
    (void)state;
    const Expr *value =
        expr_pair(EXPR_MUL, tree("1/2"), expr_pair(EXPR_ADD, tree("x"), fibonacci(500)));
    const char *printed = printed_result(LATEX, value, NULL);
    assert_contains(printed, "\\frac{1}{2} \\bigl(x + 1394232245");
    assert_contains(printed, " \\\\\n&\\quad ");
}

static void latex_escapes_text(void **state) {
    (void)state;
    assert_string_equal(
        printed_line(LATEX, LINE_PRINT, "5% of $a_{b} \\ é ≤ 世\xff", tree("x")),
        "{\\raggedright 5\\% of \\$a\\_\\{b\\} \\textbackslash{} é $\\le$ {[U+4E16]}?"
        "\\(x\\)\\par}");
}

static void latex_tables_and_plots(void **state) {
    (void)state;
    const Expr *values = tree("(list 1/2 none 100000)");
    assert_contains(
        printed_grid(LATEX, render_table, "a&b", values),
        "$n$ & \\texttt{a\\&b} \\\\\n\\hline\n$0$ & $\\frac{1}{2}$ \\\\\n$1$ & --- \\\\");
    const char *plot = printed_grid(LATEX, render_plot, "y", values);
    assert_contains(plot, "\\begin{picture}");
    assert_contains(plot, "(log scale)");
}

static void json_is_the_same_on_a_terminal(void **state) {
    (void)state;
    assert_string_equal(printed_result(JSON, tree("1/3"), "(list (!= x 0) (> n 1))"),
                        "{\"kind\": \"result\", \"value\": \"1/3\", "
                        "\"conditions\": [\"x != 0\", \"n > 1\"], \"route\": null}");
    assert_string_equal(printed_line(JSON, LINE_VERDICT, "proved for all integers ", tree("n")),
                        "{\"kind\": \"verdict\", \"value\": \"proved for all integers n\", "
                        "\"conditions\": [], \"route\": null, \"verdict\": \"proved\"}");
    assert_contains(printed_grid(JSON, render_table, "y", tree("(list 1/2 none)")),
                    "\"columns\": [\"n\", \"y\"], \"rows\": [[\"0\", \"1/2\"], [\"1\", null]]}");
}

static void json_is_valid_whatever_the_bytes(void **state) {
    (void)state;
    assert_contains(printed_line(JSON, LINE_PRINT, "\"\\\n\x01φ\xed\xa0\x80\xe2", NULL),
                    "\"\\\"\\\\\\n\\u0001φ\\ufffd\\ufffd\\ufffd\\ufffd\"");
}

static void json_errors_have_their_place(void **state) {
    (void)state;
    Source *source = source_new("a.gfs", "1\n2 + y", strlen("1\n2 + y"), 1);
    const Diagnostic error = {SEVERITY_ERROR, {source, 6, 7}, "no y", ""};
    Capture *caught = capture(JSON);
    render_diagnostic(&caught->output, &error);
    source_free(source);
    assert_contains(captured(caught),
                    "{\"kind\": \"error\", \"message\": \"no y\", \"hint\": null, "
                    "\"file\": \"a.gfs\", \"line\": 2, \"column\": 5}\n"
                    "a.gfs:2:5: error: no y");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(latex_formulas),
        cmocka_unit_test(latex_helpers_have_rows),
        cmocka_unit_test(latex_breaks_what_is_too_wide),
        cmocka_unit_test(latex_escapes_text),
        cmocka_unit_test(latex_tables_and_plots),
        cmocka_unit_test(json_is_the_same_on_a_terminal),
        cmocka_unit_test(json_is_valid_whatever_the_bytes),
        cmocka_unit_test(json_errors_have_their_place),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
