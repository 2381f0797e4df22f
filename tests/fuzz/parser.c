/* Fuzzes the decoder, the lexer, the parser and their messages. */
#include <assert.h>
#include <stdint.h>
#include <string.h>

#include "lang/parse.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void check_span(Span span) {
    assert(span.start <= span.end && span.end <= source_size(span.source));
}

/* Nodes may be shared, so the walk has a budget. */
static void check_node(const Node *node, size_t depth, size_t *budget) {
    assert(depth <= NESTING_LIMIT);
    check_span(node->span);
    for (size_t i = 0; i<node->count && * budget> 0; i++) {
        const Node *child = node->children[i];
        assert(node->span.start <= child->span.start && child->span.end <= node->span.end);
        assert(!child->inverted || node->kind == NODE_TERMS || node->kind == NODE_FACTORS);
        --*budget;
        check_node(child, depth + 1, budget);
    }
}

static void check_statement(const Statement *statement) {
    size_t budget = 100000;
    check_span(statement->span);
    check_span(statement->lead);
    if (statement->inner)
        check_statement(statement->inner);
    if (statement->node)
        check_node(statement->node, 0, &budget);
    for (size_t i = 0; i < statement->count; i++)
        check_node(statement->items[i], 0, &budget);
}

static void check_message(const Diagnostic *error) {
    static char printed[1 << 16];
    check_span(error->span);
    FILE *stream = fmemopen(printed, sizeof printed, "w");
    assert(stream);
    diagnostic_print(stream, error, false);
    fclose(stream);
    assert(strstr(printed, "error: ") && !strpbrk(printed, "\033\a\b\r"));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Source *source = source_new("fuzz", (const char *)bytes, size, 1);
    ParseStatus status = PARSE_STATEMENT;
    for (size_t offset = 0; status == PARSE_STATEMENT || status == PARSE_ERROR;) {
        const size_t before = offset;
        const Statement *statement;
        Diagnostic error;
        status = parse_statement(source, &offset, &statement, &error);
        assert(offset > before || status == PARSE_END || status == PARSE_INCOMPLETE);
        if (status == PARSE_STATEMENT)
            check_statement(statement);
        else if (status != PARSE_END)
            check_message(&error);
    }
    source_free(source);
    return 0;
}
