/* The grammar, for Lemon. It has one rule for each level of precedence, loosest first, and no
 * precedence declarations, which could hide a conflict. */

%include {
#include <stdlib.h>

#include "lang/arena.h"
#include "lang/build.h"
#include "lang/mistakes.h"

#define Parse_ENGINEALWAYSONSTACK
}

%token_prefix TOKEN_
%token_type {Token}
%default_type {Draft *}
%extra_argument {Builder *b}

/* The lexer makes these, but no rule takes them. */
%token NEWLINE SEMICOLON END_OF_TEXT STRAY.

/* The stack grows on the heap, so it overflows only when memory runs out. */
%stack_size 0
%stack_overflow { arena_exhausted(); }
%syntax_error { mistake_unexpected(b->reader); }

input ::= statement(S) END.                  { b->statement = S; }

%type statement {Statement *}
statement(S) ::= scoped(E).                  { S = build_plain(b, STATEMENT_SHOW, E); }
statement(S) ::= target(T) scoped(E).
    { S = build_plain(b, STATEMENT_DEFINE, build_define(b, T, E)); }
statement(S) ::= narrowed(C).                { S = build_bare_claim(b, C); }
statement(S) ::= PROVE(W) claim(C).          { S = build_claim(b, STATEMENT_PROVE, W, NULL, C); }
statement(S) ::= ASSERT(W) claim(C).         { S = build_claim(b, STATEMENT_ASSERT, W, NULL, C); }
statement(S) ::= IDENTITY(W) name(N) COLON claim(C).
    { S = build_claim(b, STATEMENT_IDENTITY, W, N, C); }
statement(S) ::= EXPLAIN(W) statement(I).    { S = build_prefixed(b, STATEMENT_EXPLAIN, W, I); }
statement(S) ::= LATEX(W) statement(I).      { S = build_prefixed(b, STATEMENT_LATEX, W, I); }
statement(S) ::= TIME(W) statement(I).       { S = build_prefixed(b, STATEMENT_TIME, W, I); }
statement(S) ::= PRINT(W).                   { S = build_worded(b, STATEMENT_PRINT, W, NULL); }
statement(S) ::= PRINT(W) printed(L).        { S = build_listing(b, STATEMENT_PRINT, W, L); }
statement(S) ::= CLEAR(W) names(L).          { S = build_listing(b, STATEMENT_CLEAR, W, L); }
statement(S) ::= LOAD(W) string(T).          { S = build_worded(b, STATEMENT_LOAD, W, T); }
statement(S) ::= SAVE(W) string(T).          { S = build_worded(b, STATEMENT_SAVE, W, T); }
statement(S) ::= USE(W) topic(T).            { S = build_worded(b, STATEMENT_USE, W, T); }
statement(S) ::= HELP(W) topic(T).           { S = build_worded(b, STATEMENT_HELP, W, T); }
statement(S) ::= HELP(W).                    { S = build_worded(b, STATEMENT_HELP, W, NULL); }
statement(S) ::= VARS(W).                    { S = build_worded(b, STATEMENT_VARS, W, NULL); }
statement(S) ::= QUIT(W).                    { S = build_worded(b, STATEMENT_QUIT, W, NULL); }

%type claim {Claim}
%type narrowed {Claim}
claim(C) ::= scoped(E).                      { C = (Claim){E, NULL}; }
claim(C) ::= narrowed(C).
narrowed(C) ::= scoped(E) FOR expressions(L).
    { C = (Claim){E, L}; }
narrowed(C) ::= narrowed(N) where(W).        { C = (Claim){build_where(b, N.claim, W), N.tests}; }

printed(L) ::= expressions(L).
printed(R) ::= printed(L) where(W).          { R = build_where_round_each(b, L, W); }

names(L) ::= name(N).                        { L = build_list(b, N); }
names(R) ::= names(L) COMMA name(N).         { R = build_append(b, L, N); }

topic(T) ::= string(T).
topic(T) ::= path(P).                        { T = build_path(b, P); }
%type path {Span}
path(P) ::= NAME(N).                         { P = N.span; }
path(P) ::= path(Q) DIVIDE NAME(N).          { P = span_join(Q, N.span); }

/* A target is parsed as an expression, and checked when the '=' shows what it is. */
target(T) ::= expression(E) ASSIGN(A).       { T = build_target(b, E, A); }

/* Outside a call, every comma after a `where` belongs to it. */
scoped(E) ::= expression(E).
scoped(R) ::= scoped(E) where(W).            { R = build_where(b, E, W); }
where(L) ::= WHERE binding(D).               { L = build_list(b, D); }
where(R) ::= where(L) COMMA binding(D).      { R = build_append(b, L, D); }
binding(D) ::= target(T) expression(E).      { D = build_define(b, T, E); }
binding(D) ::= expression(E).                { D = reject_binding(b, E); }

expressions(L) ::= expression(E).            { L = build_list(b, E); }
expressions(R) ::= expressions(L) COMMA expression(E).
    { R = build_append(b, L, E); }

expression(E) ::= conjunction(E).
expression(R) ::= expression(A) OR conjunction(B).
    { R = build_chain(b, NODE_OR, A, B); }

conjunction(E) ::= denial(E).
conjunction(R) ::= conjunction(A) AND denial(B).
    { R = build_chain(b, NODE_AND, A, B); }

denial(E) ::= comparison(E).
denial(R) ::= NOT(T) denial(E).              { R = build_prefix(b, NODE_NOT, T, E); }

comparison(E) ::= terms(E).
comparison(R) ::= comparison(A) COMPARE(T) terms(B).
    { R = build_comparison(b, A, T, B); }

terms(E) ::= factors(E).
terms(R) ::= PLUS(T) factors(E).             { R = build_positive(T, E); }
terms(R) ::= terms(A) PLUS factors(B).       { R = build_chain(b, NODE_TERMS, A, B); }
terms(R) ::= terms(A) MINUS factors(B).
    { R = build_chain(b, NODE_TERMS, A, build_inverted(B)); }

factors(E) ::= signed(E).
factors(R) ::= factors(A) TIMES signed(B).   { R = build_chain(b, NODE_FACTORS, A, B); }
factors(R) ::= factors(A) DIVIDE signed(B).
    { R = build_chain(b, NODE_FACTORS, A, build_inverted(B)); }
factors(R) ::= factors(A) IMPLIED_TIMES|MISSING_TIMES(T) power(B).
    { R = build_adjacent(b, A, T, B); }

signed(E) ::= power(E).
signed(R) ::= MINUS(T) signed(E).            { R = build_prefix(b, NODE_NEGATE, T, E); }

power(E) ::= root(E).
power(E) ::= raised(E).
power(R) ::= root(A) POWER signed(B).        { R = build_power(b, A, B); }

/* Nothing but '!' may follow a superscript: x²^3 and F²[k] are errors. */
raised(R) ::= root(E) SUPERSCRIPT(T).        { R = build_superscript(b, E, T); }
raised(R) ::= raised(E) FACTORIAL(T).        { R = build_factorial(b, E, T); }

root(E) ::= postfix(E).
root(R) ::= ROOT(T) root(E).                 { R = build_root(b, T, E); }

postfix(E) ::= primary(E).
postfix(R) ::= postfix(E) FACTORIAL(T).      { R = build_factorial(b, E, T); }
postfix(R) ::= postfix(E) OPEN_SQUARE index(I) CLOSE_SQUARE(Z).
    { R = build_index(b, E, I, Z); }
index(E) ::= expression(E).
index(E) ::= range(E).
range(R) ::= expression(A) RANGE expression(B).
    { R = build_range(b, A, B); }

primary(E) ::= name(E).
primary(E) ::= string(E).
primary(E) ::= NUMBER(T).                    { E = build_leaf(b, NODE_NUMBER, T); }
primary(R) ::= OPEN_ROUND(A) scoped(E) CLOSE_ROUND(Z).
    { R = build_enclosed(A, E, Z); }
primary(R) ::= OPEN_SQUARE(A) elements(L) CLOSE_SQUARE(Z).
    { R = build_enclosed(A, L, Z); }
primary(R) ::= NAME(N) OPEN_ROUND arguments(L) CLOSE_ROUND(Z).
    { R = build_call(b, N, L, Z); }
name(E) ::= NAME(T).                         { E = build_leaf(b, NODE_NAME, T); }
string(E) ::= STRING(T).                     { E = build_leaf(b, NODE_STRING, T); }

elements(L) ::= .                            { L = build_list(b, NULL); }
elements(L) ::= expressions(L).

arguments(L) ::= .                           { L = build_list(b, NULL); }
arguments(L) ::= leading(L).
arguments(R) ::= scoped_arguments(R).
leading(L) ::= argument(E).                  { L = build_list(b, E); }
leading(R) ::= leading(L) COMMA argument(E). { R = build_append(b, L, E); }
/* In a call, a `where` ends at the first item that is no definition: mod(s where n = 5, 7). */
scoped_arguments(R) ::= leading(L) WHERE binding(D).
    { R = build_where_round_last(b, L, build_list(b, D)); }
scoped_arguments(R) ::= scoped_arguments(L) WHERE binding(D).
    { R = build_where_round_last(b, L, build_list(b, D)); }
scoped_arguments(R) ::= scoped_arguments(L) COMMA target(T) expression(E).
    { R = build_further_binding(b, L, build_define(b, T, E)); }
scoped_arguments(R) ::= scoped_arguments(L) COMMA expression(E).
    { R = build_append(b, L, E); }
argument(E) ::= expression(E).
argument(D) ::= expression(N) ASSIGN index(V).
    { D = build_define(b, N, V); }

%code {
/* A level of nesting takes a few entries of the stack. Watching it refuses a million signs in a
 * row before any node is made for them. */
enum { DEEPEST_STACK = 16 * NESTING_LIMIT };

/* Lemon would drop an offending token and go on, so nothing is fed after an error. */
void build_from_tokens(Builder *builder) {
    Report *report = builder->reader->report;
    yyParser parser;
    ParseInit(&parser);
    Token token;
    do {
        token = reader_next(builder->reader);
        if (parser.yytos - parser.yystack > DEEPEST_STACK)
            report_too_deep(report, token.span);
        if (!report->failed)
            Parse(&parser, token.kind, token, builder);
    } while (!report->failed && token.kind != TOKEN_END);
    if (!report->failed)
        Parse(&parser, 0, token, builder);
    ParseFinalize(&parser);
}
}
