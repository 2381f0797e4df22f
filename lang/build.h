/* The actions of the grammar. All that they return belongs to the source. After reporting an
 * error they still return something whole, so that no action has to check. */
#ifndef GFS_LANG_BUILD_H
#define GFS_LANG_BUILD_H

#include "lang/reader.h"

/* A node, with what must be known of it while its parent is being built. */
typedef struct {
    Node node;
    const Node **children; /* the node's, with room to grow */
    size_t capacity;
    size_t depth;
    /* Where the exponent or radicand starts that the node ends in, if no bracket bounds it;
     * otherwise 0. A factor written next might be taken for a part of it. */
    size_t loose_end;
    bool enclosed; /* in brackets, so that nothing is added to it */
} Draft;

typedef struct {
    Draft *claim;
    Draft *tests; /* a list, or NULL */
} Claim;

typedef struct {
    Source *source;
    Reader *reader;
    Statement *statement; /* the result */
} Builder;

/* Runs the grammar over the reader's tokens. Sets the statement, unless the report fails. */
void build_from_tokens(Builder *builder);

/* Expressions. */
Draft *build_leaf(Builder *builder, NodeKind kind, Token token);
Draft *build_enclosed(Token opening, Draft *inner, Token closing);
Draft *build_prefix(Builder *builder, NodeKind kind, Token sign, Draft *operand);
Draft *build_positive(Token sign, Draft *operand);
Draft *build_root(Builder *builder, Token sign, Draft *operand);
Draft *build_factorial(Builder *builder, Draft *operand, Token sign);
Draft *build_power(Builder *builder, Draft *base, Draft *exponent);
Draft *build_superscript(Builder *builder, Draft *base, Token exponent);
Draft *build_range(Builder *builder, Draft *low, Draft *high);
Draft *build_index(Builder *builder, Draft *target, Draft *index, Token closing);
Draft *build_call(Builder *builder, Token name, Draft *arguments, Token closing);
Draft *build_comparison(Builder *builder, Draft *left, Token sign, Draft *right);
/* Extends `left` if it is a chain of this kind already. */
Draft *build_chain(Builder *builder, NodeKind kind, Draft *left, Draft *right);
Draft *build_inverted(Draft *operand);
/* A product whose sign is left out. */
Draft *build_adjacent(Builder *builder, Draft *left, Token sign, Draft *right);

/* Lists. The first item may be NULL, for none. */
Draft *build_list(Builder *builder, Draft *first);
Draft *build_append(Builder *builder, Draft *list, const Draft *item);

/* Definitions. */
Draft *build_target(Builder *builder, Draft *target, Token sign);
Draft *build_define(Builder *builder, Draft *target, Draft *value);
Draft *reject_binding(Builder *builder, Draft *expression);
Draft *build_where(Builder *builder, const Draft *expression, const Draft *bindings);
Draft *build_where_round_last(Builder *builder, Draft *list, const Draft *bindings);
/* Adds to the `where` that ends a list of arguments. */
Draft *build_further_binding(Builder *builder, Draft *list, const Draft *binding);
/* Leaves strings as they are. */
Draft *build_where_round_each(Builder *builder, const Draft *list, const Draft *bindings);

/* Statements. A `name` or `operand` may be NULL, and gives the statement its text. */
Statement *build_plain(Builder *builder, StatementKind kind, const Draft *content);
Statement *build_worded(Builder *builder, StatementKind kind, Token word, const Draft *operand);
Statement *build_listing(Builder *builder, StatementKind kind, Token word, const Draft *list);
Statement *build_prefixed(Builder *builder, StatementKind kind, Token word, const Statement *inner);
Statement *build_claim(Builder *builder, StatementKind kind, Token word, const Draft *name,
                       Claim claim);
/* A == B for ..., typed without `prove`. */
Statement *build_bare_claim(Builder *builder, Claim claim);
Draft *build_path(Builder *builder, Span span);

/* Shared by the files that build. */
Draft *draft_new(Builder *builder, NodeKind kind, const Draft *first);
const Draft *draft_child(const Draft *draft, size_t index);

#endif
