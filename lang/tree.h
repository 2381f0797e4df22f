/* The syntax tree. Every node and string belongs to the source that it was parsed from. */
#ifndef GFS_LANG_TREE_H
#define GFS_LANG_TREE_H

#include "lang/source.h"

/* No tree is deeper, so code may recurse over one. Long sums and products are flat. */
enum { NESTING_LIMIT = 2000 };

typedef enum {
    NODE_NUMBER,    /* text: ASCII digits, with an optional '.' and 'e' exponent, no '_' */
    NODE_STRING,    /* text: the contents, escapes resolved */
    NODE_NAME,      /* text; the signs for phi, psi and inf arrive as those names */
    NODE_LIST,      /* [children] */
    NODE_RANGE,     /* children: low, high; only as an index or under a NODE_DEFINE argument */
    NODE_INDEX,     /* children: target, index */
    NODE_CALL,      /* text: the name; children: the arguments. A root sign calls "sqrt" */
    NODE_TERMS,     /* children, added; those marked `inverted` are subtracted */
    NODE_FACTORS,   /* children, multiplied; those marked `inverted` divide */
    NODE_NEGATE,    /* children: operand */
    NODE_POWER,     /* children: base, exponent */
    NODE_FACTORIAL, /* children: operand */
    NODE_COMPARE,   /* comparison; children: left, right. `a < b < c` becomes a NODE_AND */
    NODE_NOT,       /* children: operand */
    NODE_AND,       /* children: two or more */
    NODE_OR,        /* children: two or more */
    NODE_WHERE,     /* children: the expression, then one NODE_DEFINE for each binding */
    /* children: target, value. The target is a NODE_NAME, a NODE_CALL of distinct names, or a
     * NODE_INDEX of a name. As the argument `k=lo..hi` it is a name with a NODE_RANGE. */
    NODE_DEFINE,
} NodeKind;

typedef enum {
    COMPARE_EQUAL,
    COMPARE_UNEQUAL,
    COMPARE_LESS,
    COMPARE_AT_MOST,
    COMPARE_GREATER,
    COMPARE_AT_LEAST,
} Comparison;

typedef struct Node Node;
struct Node {
    NodeKind kind;
    Comparison comparison;
    bool inverted;
    Span span;
    const char *text;
    size_t count;
    const Node *const *children;
};

typedef enum {
    STATEMENT_SHOW,     /* node: an expression */
    STATEMENT_DEFINE,   /* node: a NODE_DEFINE */
    STATEMENT_PROVE,    /* node: the claim; items: the tests after `for` */
    STATEMENT_ASSERT,   /* as STATEMENT_PROVE */
    STATEMENT_IDENTITY, /* text: its name; the rest as STATEMENT_PROVE */
    STATEMENT_EXPLAIN,  /* inner */
    STATEMENT_LATEX,    /* inner */
    STATEMENT_TIME,     /* inner */
    STATEMENT_PRINT,    /* items */
    STATEMENT_CLEAR,    /* items: NODE_NAMEs */
    STATEMENT_LOAD,     /* text: the path */
    STATEMENT_SAVE,     /* text: the path */
    STATEMENT_USE,      /* text: the module */
    STATEMENT_HELP,     /* text: the topic, a name or keyword, or NULL */
    STATEMENT_VARS,
    STATEMENT_QUIT,
} StatementKind;

typedef struct Statement Statement;
struct Statement {
    StatementKind kind;
    Span span; /* without the separator or a comment after it */
    Span lead; /* the whole lines of comments and blanks since the statement before */
    const char *text;
    const Node *node;
    const Statement *inner;
    size_t count;
    const Node *const *items;
};

#endif
