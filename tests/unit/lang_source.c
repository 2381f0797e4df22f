/* Decoding of files, and the showing of places in them. */
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#include "lang/parse.h"

static void check_decoding(const char *bytes, size_t size, const char *text) {
    Source *source = source_new("test", bytes, size, 1);
    assert_false(source_is_binary(source));
    assert_string_equal(source_text(source), text);
    source_free(source);
}
#define DECODES(bytes, text) check_decoding(bytes, sizeof(bytes) - 1, text)

static void line_ends_and_marks_are_normalised(void **state) {
    (void)state;
    DECODES("a\r\nb\rc\n\r\r\n", "a\nb\nc\n\n\n");
    DECODES("\xEF\xBB\xBFx × 2", "x × 2");
    DECODES("", "");
}

static void wide_encodings_are_recognised(void **state) {
    (void)state;
    DECODES("\xFF\xFE\xC6\x03", "φ");
    DECODES("\xFE\xFF\x03\xC6\0\r\0\n", "φ\n");
    DECODES("x\0+\0\xC6\x03", "x+φ");
    DECODES("\0x\0+\x03\xC6", "x+φ");
    DECODES("\xFF\xFE\x35\xD8\x5B\xDC", "𝑛");
    DECODES("\xFF\xFE\x35\xD8x\0y", "\uFFFDx\uFFFD");
    DECODES("\xFF\xFE\0\0\xC6\x03\0\0", "φ");
    DECODES("\0\0\0x\0\0\0y", "xy");
}

static void other_bytes_are_windows_1252(void **state) {
    (void)state;
    DECODES("\xDC \x93x\xB2\x94 \x96 \xD7", "Ü “x²” – ×");
    DECODES("2×3 # caf\xE9", "2×3 # café");
    DECODES("x\xD7\x96y", "x×–y");
    DECODES("# שלום ו x", "# שלום ו x");
    DECODES("\xC0\xA0 \xED\xA0\xA0", "À\u00A0 í\u00A0\u00A0");
}

static void binary_data_is_an_error(void **state) {
    (void)state;
    static const char bytes[] = "1\n\x7F\x02\x01\x01\0\0\xFF\xFE";
    Source *source = source_new("test", bytes, sizeof bytes - 1, 1);
    size_t offset = 0;
    const Statement *statement;
    Diagnostic error;
    assert_int_equal(parse_statement(source, &offset, &statement, &error), PARSE_ERROR);
    assert_non_null(strstr(error.message, "binary"));
    assert_int_equal(parse_statement(source, &offset, &statement, &error), PARSE_END);
    source_free(source);
}

static void files_are_read_whole_or_not_at_all(void **state) {
    (void)state;
    enum { SIZE = 100000 };
    char path[] = "/tmp/gfs é XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    fprintf(file, "%*s", SIZE, "1");
    fclose(file);
    Source *source = source_read(path);
    unlink(path);
    assert_string_equal(source_name(source), path);
    assert_int_equal(source_size(source), SIZE);
    source_free(source);

    assert_null(source_read(path));
    assert_int_equal(errno, ENOENT);
    assert_null(source_read("/"));
    assert_int_equal(errno, EISDIR);
    source = source_read("/dev/zero");
    assert_true(source_is_binary(source));
    source_free(source);
}

static void check_printing(const Diagnostic *diagnostic, bool color, const char *expected) {
    char *printed;
    size_t size;
    FILE *out = open_memstream(&printed, &size);
    diagnostic_print(out, diagnostic, color);
    fclose(out);
    assert_string_equal(printed, expected);
    free(printed);
}

static void check_caret(const char *text, const char *marked, const char *expected) {
    Source *source = source_new("f", text, strlen(text), 10);
    const size_t start = (size_t)(strstr(text, marked) - text);
    const Diagnostic diagnostic = {.span = {source, start, start + strlen(marked)}, .message = "m"};
    check_printing(&diagnostic, false, expected);
    source_free(source);
}

static void carets_line_up(void **state) {
    (void)state;
    check_caret("1\nφ² + abc\n2", "abc", "f:11:6: error: m\n  φ² + abc\n       ^~~\n");
    check_caret("\t漢e\u0301 x", "x", "f:10:6: error: m\n      漢e\u0301 x\n          ^\n");
    check_caret("\x1b\u2028 x", "x", "f:10:4: error: m\n  \\x1b\\u2028 x\n             ^\n");
    check_caret("f(a,\nb)", "a,\nb", "f:10:3: error: m\n  f(a,\n    ^~\n");
    check_caret("", "", "f:10:1: error: m\n  \n  ^\n");
}

static void long_lines_are_clipped_round_the_caret(void **state) {
    (void)state;
    char text[1002], expected[200];
    snprintf(text, sizeof text, "%0500dx%0500d", 0, 0);
    snprintf(expected, sizeof expected, "f:10:501: error: m\n  ...%045dx%024d...\n%50s^\n", 0, 0,
             "");
    check_caret(text, "x", expected);
}

static void no_part_of_a_message_is_raw(void **state) {
    (void)state;
    Source *source = source_new("a\x1b\xFF", "x", 1, 1);
    const Diagnostic diagnostic = {SEVERITY_WARNING, {source, 0, 1}, "b\a\nc", "d\xC2\x9B"};
    check_printing(&diagnostic, false,
                   "a\\x1b\\xff:1:1: warning: b\\x07 c\n  x\n  ^\nhint: d\\u009b\n");
    source_free(source);
}

static void a_message_needs_no_place(void **state) {
    (void)state;
    check_printing(&(Diagnostic){.message = "m"}, false, "error: m\n");
    check_printing(&(Diagnostic){.message = "m"}, true, "\033[1;31merror:\033[0m m\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(line_ends_and_marks_are_normalised),
        cmocka_unit_test(wide_encodings_are_recognised),
        cmocka_unit_test(other_bytes_are_windows_1252),
        cmocka_unit_test(binary_data_is_an_error),
        cmocka_unit_test(files_are_read_whole_or_not_at_all),
        cmocka_unit_test(carets_line_up),
        cmocka_unit_test(long_lines_are_clipped_round_the_caret),
        cmocka_unit_test(no_part_of_a_message_is_raw),
        cmocka_unit_test(a_message_needs_no_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
