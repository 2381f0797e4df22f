/* Formulas as text, on one line and on a terminal. */
#include "tests/unit/render_fixture.h"

static const Output PIPE = {.width = 80};
static const Output NARROW = {.terminal = true, .width = 30};
static const Output WIDE = {.terminal = true, .width = 80};

static void check(const Case *cases, size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_string_equal(render_text(tree(cases[i].tree)), cases[i].printed);
}

static void numbers(void **state) {
    (void)state;
    static const Case cases[] = {
        {"0", "0"},
        {"-1", "-1"},
        {"-7/2", "-7/2"},
        {"1/2:1/2", "(1 + sqrt(5))/2"},
        {"-1/2:-1/3", "-(3 + 2*sqrt(5))/6"},
        {"0:3/5", "3*sqrt(5)/5"},
        {"0:-1", "-sqrt(5)"},
        {"2:-1", "2 - sqrt(5)"},
        {"(+ x -2:1)", "x - 2 + sqrt(5)"},
        {"(* 2:1 x)", "(2 + sqrt(5))*x"},
        {"(* (^ 1/2:1/2 n) (^ 1/2:-1/2 -2))", "phi^n/psi^2"},
        {"(^ 0:1 n)", "sqrt(5)^n"},
        {"(+ x (approx -2/3 3))", "x - 0.667"},
        {"(approx (list 1/3 1/4) 2)", "[0.33, 0.25]"},
    };
    check(cases, COUNT_OF(cases));
}

static void signs_and_quotients(void **state) {
    (void)state;
    static const Case cases[] = {
        {"(+ (^ x 2) (* -3 x) 1)", "x^2 - 3*x + 1"},
        {"(* 3/5 x (^ (+ 1 (* -1 x)) -2))", "3*x/(5*(1 - x)^2)"},
        {"(* -1/3 (+ A (* -1 B)))", "-(A - B)/3"},
        {"(^ (F[] k) -1)", "1/F[k]"},
        {"(^ (* a b) -1)", "1/(a*b)"},
        {"(* x (^ -2 -1))", "x/(-2)"},
        {"(* x (^ 2/3 -1))", "x/(2/3)"},
        {"(+ a (+ (* -1 b) c) (* -1 (+ d e)))", "a - b + c - (d + e)"},
        {"(+ a (* 1 (shown (+ b c))))", "a + b + c"},
        {"(* a (* -1/2 b))", "-a*b/2"},
        {"(* (^ 2 2) 3)", "2^2*3"},
    };
    check(cases, COUNT_OF(cases));
}

static void brackets_and_spaces(void **state) {
    (void)state;
    static const Case cases[] = {
        {"(* (^ (+ n 1) 2) (F[] n))", "(n + 1)^2*F[n]"},
        {"(G[] (+ p (* 2 n) 1))", "G[p+2*n+1]"},
        {"(* (^ -1 n) (^ 2 (* -1 n)) (^ 1/2 (+ n 1)))", "(-1)^n*2^(-n)*(1/2)^(n+1)"},
        {"(^ (^ x a) (floor (* 1/2 n)))", "(x^a)^floor(n/2)"},
        {"(+ (delta n 0) (Q2 3 (+ n 3)))", "delta(n, 0) + Q2(3, n+3)"},
        {"(sum k 0 (+ n -1) (+ k 1))", "sum(k=0..n-1, k + 1)"},
        {"(if (< n (+ m 1)) 0 (+ n 1))", "if(n < m + 1, 0, n + 1)"},
        {"(* (! (! n)) (^ (! (+ n 1)) 2))", "(n!)!*(n + 1)!^2"},
        {"(and (not (== a b)) (or c d))", "not a == b and (c or d)"},
        {"(+ 1 (where a (= a 2)))", "1 + (a where a = 2)"},
        {"(list (= (U[] 0) 0) (= (U[] j) (+ (U[] (+ j -1)) 1)))", "U[0] = 0; U[j] = U[j-1] + 1"},
    };
    check(cases, COUNT_OF(cases));
    assert_string_equal(render_text(expr_named(EXPR_FAILURE, "pole", 0, NULL)), "1/0");
    assert_string_equal(render_text(string("a \"b\"\\\n")), "\"a \\\"b\\\"\\\\\\n\"");
}

static void loops_capture_no_name(void **state) {
    (void)state;
    static const Case cases[] = {
        {"(sum k' 0 k (^ k' 2))", "sum(k=0..k, k^2)"},
        {"(sum k' 0 inf (* k' k k1))", "sum(k2=0..inf, k2*k*k1)"},
        {"(sum k' 0 n (prod k'' 1 k' (+ k' k'')))", "sum(k=0..n, prod(k1=1..k, k + k1))"},
    };
    check(cases, COUNT_OF(cases));
}

static void helpers_and_conditions(void **state) {
    (void)state;
    const Expr *value = tree("(where (* (Q2 1 n) (^ D1 -1)) (= D1 (+ 1 x)) (= (Q2 v w) (+ v w)))");
    const char *conditions = "(list (!= D1 0) (< (abs x) 1))";
    assert_string_equal(printed_result(PIPE, value, conditions),
                        "Q2(1, n)/D1 where D1 = 1 + x, Q2(v, w) = v + w"
                        "  # for D1 != 0 and abs(x) < 1");
    assert_string_equal(printed_result(NARROW, value, conditions),
                        "Q2(1, n)/D1 where\n  D1 = 1 + x,\n  Q2(v, w) = v + w\n"
                        "# for D1 != 0 and abs(x) < 1");
}

static void lines_break_after_whole_terms(void **state) {
    (void)state;
    const char *term = "(* 12 (F[] (+ n 1)) (L[] n))";
    assert_string_equal(printed_result(NARROW, tree(text_format("(+ %s %s 1)", term, term)), NULL),
                        "12*F[n+1]*L[n] +\n    12*F[n+1]*L[n] + 1");
    assert_string_equal(
        printed_line(NARROW, LINE_STEP, "  The sum is taken by the rule ", tree(term)),
        "  The sum is taken by the\n    rule 12*F[n+1]*L[n]");
}

static void a_terminal_adds_decimal_values(void **state) {
    (void)state;
    assert_string_equal(printed_result(PIPE, tree("1/3"), NULL), "1/3");
    assert_string_equal(printed_result(WIDE, tree("1/3"), NULL), "1/3  # about 0.333333333333");
    assert_string_equal(printed_result(WIDE, tree("-201/2"), NULL), "-201/2  # -100.5");
    assert_string_equal(printed_result(WIDE, tree("(approx 1/3 2)"), NULL), "0.33");
}

static void huge_numbers_are_elided_where_they_are_only_read(void **state) {
    (void)state;
    const Expr *huge = fibonacci(10000);
    assert_string_equal(printed_result(WIDE, huge, NULL),
                        "336447648764317...310059947366875  # 2090 digits");
    assert_string_equal(render_brief(huge), "3364476487...9947366875 (2090 digits)");
    assert_string_equal(printed_line(PIPE, LINE_STEP, "", huge), render_brief(huge));
    assert_int_equal(strlen(printed_result(PIPE, huge, NULL)), 2090);
    assert_int_equal(strlen(printed_line(WIDE, LINE_PRINT, "", huge)), 2090);
}

static void verdicts_and_comments_have_colours(void **state) {
    (void)state;
    const Output colored = {.color = true, .width = 80};
    assert_string_equal(printed_line(colored, LINE_VERDICT, "false at ", string("n")),
                        "\033[31mfalse\033[0m at n");
    assert_string_equal(printed_result(colored, tree("x"), "(list (> x 0))"),
                        "x  \033[2m# for x > 0\033[0m");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers),
        cmocka_unit_test(signs_and_quotients),
        cmocka_unit_test(brackets_and_spaces),
        cmocka_unit_test(loops_capture_no_name),
        cmocka_unit_test(helpers_and_conditions),
        cmocka_unit_test(lines_break_after_whole_terms),
        cmocka_unit_test(a_terminal_adds_decimal_values),
        cmocka_unit_test(huge_numbers_are_elided_where_they_are_only_read),
        cmocka_unit_test(verdicts_and_comments_have_colours),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
