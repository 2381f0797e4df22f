/* Building definitions and statements. */
#include <stdlib.h>
#include <string.h>

#include "lang/build.h"
#include "lang/mistakes.h"

static int compare_names(const void *left, const void *right) {
    return strcmp((*(const Node *const *)left)->text, (*(const Node *const *)right)->text);
}

/* Sorts a copy, so that a long list of parameters costs no more than its length warrants. */
static void check_distinct(Builder *builder, const Node *call) {
    if (call->count < 2)
        return;
    const size_t size = call->count * sizeof *call->children;
    const Node **names = memcpy(source_allocate(builder->source, size), call->children, size);
    qsort(names, call->count, sizeof *names, compare_names);
    for (size_t i = 1; i < call->count; i++)
        if (compare_names(&names[i - 1], &names[i]) == 0) {
            report_error(builder->reader->report, call->span, "the parameter '%s' appears twice",
                         excerpt(names[i]->span).text);
            report_hint(builder->reader->report, "rename one; to compare, write ==");
            return;
        }
}

static bool has_only_names(const Draft *call) {
    for (size_t i = 0; i < call->node.count; i++)
        if (call->children[i]->kind != NODE_NAME)
            return false;
    return true;
}

static bool is_definable(const Draft *target) {
    const Node *node = &target->node;
    if (lexer_token(node->span.source, node->span.start).kind != TOKEN_NAME)
        return false;
    if (node->kind == NODE_INDEX)
        return node->children[0]->kind == NODE_NAME && node->children[1]->kind != NODE_RANGE;
    return node->kind == NODE_NAME || (node->kind == NODE_CALL && has_only_names(target));
}

Draft *build_target(Builder *builder, Draft *target, Token sign) {
    Report *report = builder->reader->report;
    const Node *node = &target->node;
    if (is_definable(target)) {
        if (node->kind == NODE_CALL)
            check_distinct(builder, node);
        return target;
    }
    report_error(report, sign.span, "'%s' cannot be defined", excerpt(node->span).text);
    if (node->kind == NODE_CALL && node->count == 1)
        report_hint(report, "to compare, write ==; a term of a sequence is set with %s[%s] = ...",
                    node->text, excerpt(node->children[0]->span).text);
    report_hint(report, "'=' defines a name; to compare, write ==");
    return target;
}

Draft *build_define(Builder *builder, Draft *target, Draft *value) {
    return build_append(builder, draft_new(builder, NODE_DEFINE, target), value);
}

Draft *reject_binding(Builder *builder, Draft *expression) {
    const Reader *reader = builder->reader;
    const Node *node = &expression->node;
    if (reader->current.kind == TOKEN_STRAY)
        mistake_unexpected(reader);
    report_error(reader->report, node->span, "'where' takes definitions, such as n = 5");
    hint_if_decimal_comma(reader->report, node->span.source, node->span.start - 1);
    if (node->kind == NODE_COMPARE)
        report_hint(reader->report, "define with a single '='; a claim is narrowed with 'for'");
    report_hint(reader->report, "brackets end a 'where' early: (e where n = 5)");
    return expression;
}

Draft *build_where(Builder *builder, const Draft *expression, const Draft *bindings) {
    Draft *where = draft_new(builder, NODE_WHERE, expression);
    for (size_t i = 0; i < bindings->node.count; i++)
        build_append(builder, where, draft_child(bindings, i));
    return where;
}

Draft *build_where_round_last(Builder *builder, Draft *list, const Draft *bindings) {
    const Draft *last = draft_child(list, --list->node.count);
    if (last->node.kind == NODE_DEFINE) {
        report_error(builder->reader->report, bindings->node.span,
                     "a 'where' cannot follow a range");
        report_hint(builder->reader->report, "put it after the call: sum(...) where n = 5");
    }
    return build_append(builder, list, build_where(builder, last, bindings));
}

Draft *build_further_binding(Builder *builder, Draft *list, const Draft *binding) {
    Draft *last = (Draft *)draft_child(list, --list->node.count);
    if (last->node.kind == NODE_WHERE && !last->enclosed)
        build_append(builder, last, binding);
    else
        report_error(builder->reader->report, binding->node.span,
                     "a definition in a call must follow a 'where'");
    return build_append(builder, list, last);
}

Draft *build_where_round_each(Builder *builder, const Draft *list, const Draft *bindings) {
    Draft *result = build_list(builder, NULL);
    result->node.span = list->node.span;
    for (size_t i = 0; i < list->node.count && !builder->reader->report->failed; i++) {
        const Draft *item = draft_child(list, i);
        const bool is_text = item->node.kind == NODE_STRING;
        build_append(builder, result, is_text ? item : build_where(builder, item, bindings));
    }
    return result;
}

/* A statement is built when its last token has been read. */
static Statement *statement_new(Builder *builder, StatementKind kind, Span first) {
    Statement *statement = source_allocate(builder->source, sizeof *statement);
    statement->kind = kind;
    statement->span = (Span){first.source, first.start, builder->reader->end};
    statement->lead = (Span){first.source, first.start, first.start};
    return statement;
}

static Statement *with_items(Statement *statement, const Draft *list) {
    if (list) {
        statement->items = list->node.children;
        statement->count = list->node.count;
    }
    return statement;
}

Statement *build_plain(Builder *builder, StatementKind kind, const Draft *content) {
    Statement *statement = statement_new(builder, kind, content->node.span);
    statement->node = &content->node;
    return statement;
}

Statement *build_worded(Builder *builder, StatementKind kind, Token word, const Draft *operand) {
    Statement *statement = statement_new(builder, kind, word.span);
    statement->text = operand ? operand->node.text : NULL;
    return statement;
}

Statement *build_listing(Builder *builder, StatementKind kind, Token word, const Draft *list) {
    return with_items(statement_new(builder, kind, word.span), list);
}

Statement *build_prefixed(Builder *builder, StatementKind kind, Token word,
                          const Statement *inner) {
    Statement *statement = statement_new(builder, kind, word.span);
    statement->inner = inner;
    return statement;
}

Statement *build_claim(Builder *builder, StatementKind kind, Token word, const Draft *name,
                       Claim claim) {
    Statement *statement = build_worded(builder, kind, word, name);
    statement->node = &claim.claim->node;
    return with_items(statement, claim.tests);
}

Statement *build_bare_claim(Builder *builder, Claim claim) {
    const Node *node = &claim.claim->node;
    while (node->kind == NODE_WHERE)
        node = node->children[0];
    if (node->kind != NODE_COMPARE && node->kind != NODE_AND) {
        report_error(builder->reader->report, node->span, "'for' must follow an equation");
        report_hint(builder->reader->report,
                    "write prove A == B for n >= 0; to give a value, write e where n = 5");
    }
    return with_items(build_plain(builder, STATEMENT_PROVE, claim.claim), claim.tests);
}

Draft *build_path(Builder *builder, Span span) {
    return build_leaf(builder, NODE_NAME, (Token){.kind = TOKEN_NAME, .span = span});
}
