/* Tables and plots in the text format. */
#include "tests/unit/render_fixture.h"

#include "render/glyph.h"

static const Output PIPE = {.width = 60};
static const Output TERMINAL = {.terminal = true, .unicode = true, .width = 60};

static size_t widest_line(const char *text) {
    size_t widest = 0;
    while (*text) {
        const size_t size = strcspn(text, "\n");
        widest = FLINT_MAX(widest, display_width(text, size));
        text += size + (text[size] == '\n');
    }
    return widest;
}

static const Expr *fibonacci_list(size_t count, ulong stride) {
    ExprList terms = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(terms, fibonacci(stride * (i + 1)));
    return expr_node(EXPR_LIST, terms.count, terms.items);
}

static void columns_align_by_display_width(void **state) {
    (void)state;
    assert_string_equal(printed_grid(PIPE, render_table, "φ世", tree("(list -1/2 none)")),
                        "n        φ世\n"
                        "-  ---------\n"
                        "0       -1/2\n"
                        "1  undefined");
}

static void a_table_fits_only_a_terminal(void **state) {
    (void)state;
    const Expr *values = fibonacci_list(3, 200);
    assert_int_equal(widest_line(printed_grid(PIPE, render_table, "y", values)), 3 + 126);
    const char *fitted = printed_grid(TERMINAL, render_table, "y", values);
    assert_true(widest_line(fitted) <= TERMINAL.width);
    assert_contains(fitted, "(126 digits)");
    assert_contains(fitted, render_text(fibonacci(200)));
}

static void points_sit_on_their_ticks(void **state) {
    (void)state;
    const char *plot = printed_grid(PIPE, render_plot, "y", tree("(list 0 none 4)"));
    assert_contains(plot, text_format("4 +%55s\n", "*"));
    assert_contains(plot, "\n0 +*\n  ++--");
    assert_null(strchr(plot, '.'));
    assert_contains(plot, "* y");
}

static void the_scale_suits_the_values(void **state) {
    (void)state;
    static const Case cases[] = {
        {"(list 1 100 10000 1000000 100000000)", "(log scale)"},
        {"(list 0 -1 100 -10000 1000000)", "(signed log scale)"},
        {"(list 100000000001 100000000002)", "(difference from 100000000001)"},
        {"(list 7 7 7)", "10 +"},
        {"(list none none)", "0 +"},
        {"(list 1/2:1/2)", "*"},
        {"(list)", "* y"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(printed_grid(PIPE, render_plot, "y", tree(cases[i].tree)),
                        cases[i].printed);
    assert_contains(printed_grid(PIPE, render_plot, "y", fibonacci_list(10, 1000)), "1e2000 +");
}

static void a_plot_fits_its_width(void **state) {
    (void)state;
    Output output = TERMINAL;
    for (output.width = 24; output.width < 200; output.width += 7) {
        const char *plot = printed_grid(output, render_plot, "y", fibonacci_list(output.width, 3));
        assert_true(widest_line(plot) <= output.width);
        assert_contains(plot, "└");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_align_by_display_width),
        cmocka_unit_test(a_table_fits_only_a_terminal),
        cmocka_unit_test(points_sit_on_their_ticks),
        cmocka_unit_test(the_scale_suits_the_values),
        cmocka_unit_test(a_plot_fits_its_width),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
