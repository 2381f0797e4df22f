/* Building expressions. */
#include "lang/build.h"

#include <string.h>

#include "lang/literal.h"
#include "lang/mistakes.h"

static Draft *draft_empty(Builder *builder, NodeKind kind, Span span) {
    Draft *draft = source_allocate(builder->source, sizeof *draft);
    draft->node = (Node){.kind = kind, .span = span};
    return draft;
}

Draft *draft_new(Builder *builder, NodeKind kind, const Draft *first) {
    return build_append(builder, draft_empty(builder, kind, first->node.span), first);
}

static Draft *draft_pair(Builder *builder, NodeKind kind, const Draft *left, const Draft *right) {
    return build_append(builder, draft_new(builder, kind, left), right);
}

/* Every node is the first member of a draft. */
const Draft *draft_child(const Draft *draft, size_t index) {
    return (const Draft *)draft->children[index];
}

static const Draft *last_child(const Draft *draft) {
    return draft_child(draft, draft->node.count - 1);
}

static bool is_open(const Draft *draft, NodeKind kind) {
    return draft->node.kind == kind && !draft->enclosed;
}

Draft *build_list(Builder *builder, Draft *first) {
    return first ? draft_new(builder, NODE_LIST, first)
                 : draft_empty(builder, NODE_LIST, builder->reader->current.span);
}

/* Doubling keeps a long chain linear in time, and in the room that the arena cannot take back. */
static void grow(Builder *builder, Draft *list) {
    list->capacity = list->capacity ? 2 * list->capacity : 2;
    const Node **children = source_allocate(builder->source, list->capacity * sizeof *children);
    if (list->node.count > 0)
        memcpy(children, list->children, list->node.count * sizeof *children);
    list->node.children = list->children = children;
}

Draft *build_append(Builder *builder, Draft *list, const Draft *item) {
    if (list->node.count == list->capacity)
        grow(builder, list);
    list->children[list->node.count++] = &item->node;
    list->node.span.end = item->node.span.end;
    if (list->depth <= item->depth)
        list->depth = item->depth + 1;
    if (list->depth > NESTING_LIMIT)
        report_too_deep(builder->reader->report, list->node.span);
    return list;
}

Draft *build_leaf(Builder *builder, NodeKind kind, Token token) {
    Draft *leaf = draft_empty(builder, kind, token.span);
    leaf->node.text = literal_text(builder->source, token, builder->reader->report);
    return leaf;
}

Draft *build_enclosed(Token opening, Draft *inner, Token closing) {
    inner->node.span = span_join(opening.span, closing.span);
    inner->enclosed = true;
    inner->loose_end = 0;
    return inner;
}

Draft *build_prefix(Builder *builder, NodeKind kind, Token sign, Draft *operand) {
    Draft *draft = draft_new(builder, kind, operand);
    draft->node.span.start = sign.span.start;
    draft->loose_end = operand->loose_end;
    return draft;
}

Draft *build_positive(Token sign, Draft *operand) {
    operand->node.span.start = sign.span.start;
    return operand;
}

static size_t start_if_loose(const Draft *operand) {
    return operand->enclosed ? 0 : operand->node.span.start;
}

Draft *build_root(Builder *builder, Token sign, Draft *operand) {
    Draft *root = build_prefix(builder, NODE_CALL, sign, operand);
    root->node.text = "sqrt";
    root->loose_end = start_if_loose(operand);
    return root;
}

Draft *build_factorial(Builder *builder, Draft *operand, Token sign) {
    Draft *factorial = draft_new(builder, NODE_FACTORIAL, operand);
    factorial->node.span.end = sign.span.end;
    return factorial;
}

Draft *build_power(Builder *builder, Draft *base, Draft *exponent) {
    Draft *power = draft_pair(builder, NODE_POWER, base, exponent);
    power->loose_end = start_if_loose(exponent);
    return power;
}

Draft *build_superscript(Builder *builder, Draft *base, Token exponent) {
    Draft *number = build_leaf(builder, NODE_NUMBER, exponent);
    if (strncmp(span_text(exponent.span), "⁻", strlen("⁻")) == 0)
        number = draft_new(builder, NODE_NEGATE, number);
    return draft_pair(builder, NODE_POWER, base, number);
}

Draft *build_range(Builder *builder, Draft *low, Draft *high) {
    return draft_pair(builder, NODE_RANGE, low, high);
}

Draft *build_index(Builder *builder, Draft *target, Draft *index, Token closing) {
    Report *report = builder->reader->report;
    Draft *draft = draft_pair(builder, NODE_INDEX, target, index);
    draft->node.span.end = closing.span.end;
    if (target->node.kind == NODE_NUMBER) {
        report_error(report, draft->node.span, "a number cannot be indexed");
        report_hint(report, "group with round brackets, as in 2*(n+1); an exponent follows the "
                            "index, as in F[k]^2");
    }
    return draft;
}

static bool runs_over_range(const char *function) {
    static const char *const functions[] = {"sum", "prod", "list", "table", "plot"};
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        if (strcmp(function, functions[i]) == 0)
            return true;
    return false;
}

/* Only `name = low..high` may define anything among the arguments. */
static void check_argument(Report *report, const char *function, const Node *argument) {
    if (argument->kind != NODE_DEFINE)
        return;
    const Node *name = argument->children[0], *value = argument->children[1];
    if (value->kind == NODE_RANGE) {
        if (name->kind != NODE_NAME)
            report_error(report, name->span, "the variable of a range must be a name");
    } else if (runs_over_range(function) && name->kind == NODE_NAME) {
        report_error(report, value->span, "a range needs both its bounds");
        report_hint(report, "write %s(%s=%s..n, ...)", function, excerpt(name->span).text,
                    excerpt(value->span).text);
    } else {
        report_error(report, argument->span, "an argument cannot be a definition");
        report_hint(report, "to compare, write %s == %s", excerpt(name->span).text,
                    excerpt(value->span).text);
    }
}

Draft *build_call(Builder *builder, Token name, Draft *arguments, Token closing) {
    Report *report = builder->reader->report;
    Node *call = &arguments->node;
    const Span inside = call->span;
    call->kind = NODE_CALL;
    call->text = literal_text(builder->source, name, report);
    call->span = span_join(name.span, closing.span);
    for (size_t i = 0; i < call->count; i++)
        check_argument(report, call->text, call->children[i]);
    if (call->count == 1 && call->text[strlen(call->text) - 1] == '_') {
        name.span.end--;
        report_error(report, call->span, "'_' does not make an index");
        report_hint(report, "write %s[%s]", excerpt(name.span).text, excerpt(inside).text);
    }
    return arguments;
}

Draft *build_chain(Builder *builder, NodeKind kind, Draft *left, Draft *right) {
    return is_open(left, kind) ? build_append(builder, left, right)
                               : draft_pair(builder, kind, left, right);
}

Draft *build_inverted(Draft *operand) {
    operand->node.inverted = true;
    return operand;
}

/* a < b < c is a < b and b < c, with b shared. */
Draft *build_comparison(Builder *builder, Draft *left, Token sign, Draft *right) {
    const Draft *latest = is_open(left, NODE_AND) ? last_child(left) : left;
    const bool chained = is_open(latest, NODE_COMPARE);
    Draft *test = draft_pair(builder, NODE_COMPARE, chained ? last_child(latest) : left, right);
    test->node.comparison = sign.comparison;
    return chained ? build_chain(builder, NODE_AND, left, test) : test;
}

/* `right` either multiplies all of `left`, or joins the part of it that starts at `split`. */
static void report_two_readings(Report *report, Span left, size_t split, Span right, bool divides) {
    const Excerpt head = excerpt((Span){left.source, left.start, split});
    const Excerpt tail = excerpt((Span){left.source, split, left.end}), factor = excerpt(right);
    const Span whole = span_join(left, right);
    report_error(report, whole, "'%s' can be read in two ways", excerpt(whole).text);
    report_hint(report, "write %s%s%s%s*%s or %s(%s*%s)", divides ? "(" : "", head.text, tail.text,
                divides ? ")" : "", factor.text, head.text, tail.text, factor.text);
}

Draft *build_adjacent(Builder *builder, Draft *left, Token sign, Draft *right) {
    Report *report = builder->reader->report;
    const Draft *last = is_open(left, NODE_FACTORS) ? last_child(left) : left;
    const Span span = right->node.span;
    if (sign.kind == TOKEN_MISSING_TIMES || last->loose_end || last->node.inverted) {
        if (mistake_if_foreign_word(report, last->node.span, span))
            return left;
        if (last->loose_end)
            report_two_readings(report, last->node.span, last->loose_end, span, false);
        else if (last->node.inverted)
            report_two_readings(report, left->node.span, last->node.span.start, span, true);
        else
            mistake_missing_times(report, last->node.span, span);
    }
    return build_chain(builder, NODE_FACTORS, left, right);
}
