/* Trees written in prefix notation, and output caught in memory, for the tests of rendering. */
#ifndef GFS_TESTS_RENDER_FIXTURE_H
#define GFS_TESTS_RENDER_FIXTURE_H

#include <ctype.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "algebra/context.h"
#include "algebra/limits.h"
#include "render/render.h"

/* Last, since its macro `fail` would hide the runtime's function. */
#include <cmocka.h>

/* A tree, and what is printed for it. */
typedef struct {
    const char *tree, *printed;
} Case;

/* "-7/2", "1/2:1/2" for 1/2 + sqrt(5)/2, a name, or k' for a second symbol named k. */
static inline const Expr *leaf(const char *word) {
    if (strcmp(word, "inf") == 0)
        return expr_infinity();
    const int name = (int)strcspn(word, "'");
    if (!isdigit((unsigned char)word[word[0] == '-']))
        return expr_numbered(text_format("%.*s", name, word), strlen(word + name));
    Number *number = number_scratch(1);
    const int first = (int)strcspn(word, ":");
    assert_int_equal(fmpq_set_str(number->a, text_format("%.*s", first, word), 10), 0);
    if (word[first])
        assert_int_equal(fmpq_set_str(number->b, word + first + 1, 10), 0);
    return expr_take(number);
}

/* The head is an operator, a function, a sequence such as F[], or one of the words here. */
static inline const Expr *branch(const char *head, ExprList parts) {
    static const char *const kinds[] = {
        [EXPR_LIST] = "list", [EXPR_ADD] = "+",        [EXPR_MUL] = "*",       [EXPR_POWER] = "^",
        [EXPR_SUM] = "sum",   [EXPR_PRODUCT] = "prod", [EXPR_WHERE] = "where", [EXPR_DEFINE] = "="};
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
        if (kinds[kind] && strcmp(head, kinds[kind]) == 0)
            return expr_node((ExprKind)kind, parts.count, parts.items);
    for (int function = FUNCTION_EQUAL; function <= FUNCTION_MOD; function++)
        if (strcmp(head, function_name((Function)function)) == 0)
            return expr_call((Function)function, parts.count, parts.items);
    if (strcmp(head, "approx") == 0 || strcmp(head, "shown") == 0)
        return expr_shown(parts.count > 1 ? STYLE_DECIMAL : STYLE_BINET, parts.count, parts.items);
    const int name = (int)strcspn(head, "[");
    return expr_named(head[name] ? EXPR_TERM : EXPR_APPLY, text_format("%.*s", name, head),
                      parts.count, parts.items);
}

static inline const char *next_word(const char **text) {
    const int length = (int)strcspn(*text, " )");
    const char *word = text_format("%.*s", length, *text);
    *text += length;
    return word;
}

static inline const Expr *next_tree(const char **text) {
    if (**text != '(')
        return leaf(next_word(text));
    ++*text;
    const char *head = next_word(text);
    ExprList parts = {0};
    while (*(*text)++ == ' ')
        PUSH(parts, next_tree(text));
    return branch(head, parts);
}

static inline const Expr *tree(const char *text) {
    return next_tree(&text);
}

static inline const Expr *string(const char *text) {
    return expr_named(EXPR_STRING, text, 0, NULL);
}

static inline const Expr *fibonacci(ulong n) {
    Number *term = number_scratch(1);
    fmpz_fib_ui(fmpq_numref(term->a), n);
    return expr_take(term);
}

typedef struct {
    Output output;
    char *bytes;
    size_t size;
} Capture;

static inline Capture *capture(Output output) {
    Capture *caught = SCRATCH(Capture, 1);
    caught->output = output;
    caught->output.out = caught->output.err = open_memstream(&caught->bytes, &caught->size);
    assert_non_null(caught->output.out);
    return caught;
}

/* What was printed, without the newline that must end it. */
static inline const char *captured(Capture *caught) {
    assert_int_equal(fclose(caught->output.out), 0);
    assert_int_equal(caught->bytes[caught->size - 1], '\n');
    const char *text = text_format("%.*s", (int)caught->size - 1, caught->bytes);
    free(caught->bytes);
    return text;
}

/* `conditions` is the tree of a list, or NULL. */
static inline const char *printed_result(Output output, const Expr *value, const char *conditions) {
    Result result = {.value = value};
    const Expr *tests = tree(conditions ? conditions : "(list)");
    EACH (i, *tests)
        PUSH(result.conditions, tests->parts[i]);
    Capture *caught = capture(output);
    render_result(&caught->output, &result);
    return captured(caught);
}

static inline const char *printed_line(Output output, LineKind kind, const char *text,
                                       const Expr *formula) {
    Line line = {0};
    PUSH(line, (Piece){.text = text});
    if (formula)
        PUSH(line, (Piece){.formula = formula});
    Capture *caught = capture(output);
    render_line(&caught->output, kind, &line);
    return captured(caught);
}

typedef void RenderGrid(const Output *output, const Table *table);

/* Two columns, of n = 0, 1, ... and of a list, in which a symbol is a missing value. */
static inline const char *printed_grid(Output output, RenderGrid *render, const char *heading,
                                       const Expr *values) {
    const Expr **cells = SCRATCH(const Expr *, 2 * values->count);
    EACH (i, *values) {
        cells[2 * i] = expr_si((slong)i);
        cells[2 * i + 1] = values->parts[i]->kind == EXPR_SYMBOL ? NULL : values->parts[i];
    }
    const Table table = {values->count,
                         2,
                         (const char *const[]){"n", heading},
                         (const Expr *const[]){expr_symbol("n"), NULL},
                         cells,
                         {0}};
    Capture *caught = capture(output);
    render(&caught->output, &table);
    return captured(caught);
}

static inline void assert_contains(const char *text, const char *fragment) {
    if (!strstr(text, fragment))
        fail_msg("no \"%s\" in:\n%s", fragment, text);
}

static inline int open_context(void **state) {
    (void)state;
    context_open(DEFAULT_MAX_DIGITS);
    return 0;
}

static inline int close_context(void **state) {
    (void)state;
    context_close();
    return 0;
}

#endif
