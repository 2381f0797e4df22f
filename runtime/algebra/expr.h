/* Expressions: the immutable values of the language, from numbers to unevaluated sums.
 *
 * The constructors here build exactly the node asked for; algebra/arith.h has those that compute.
 * Results are held by the pool, and a node retains its parts. */
#ifndef GFS_ALGEBRA_EXPR_H
#define GFS_ALGEBRA_EXPR_H

#include <stdint.h>

#include "algebra/memory.h"
#include "algebra/number.h"

typedef enum {
    EXPR_NUMBER,   /* number */
    EXPR_SYMBOL,   /* text; `serial` is 0 for a free name and unique for a bound variable */
    EXPR_INFINITY, /* only as an upper bound */
    EXPR_TRUTH,    /* truth */
    EXPR_STRING,   /* text */
    EXPR_LIST,     /* parts */
    EXPR_SEQUENCE, /* sequence */
    EXPR_ADD,      /* parts; a difference has a part with a negative leading number */
    EXPR_MUL,      /* parts; a divisor is an EXPR_POWER with a negative number as exponent */
    EXPR_POWER,    /* parts: base, exponent */
    EXPR_TERM,     /* sequence, and its name as text; parts: index */
    EXPR_CALL,     /* function; parts: arguments */
    EXPR_APPLY,    /* text: a function defined in the language; parts: arguments */
    EXPR_SUM,      /* method; parts: see LoopPart */
    EXPR_PRODUCT,  /* as EXPR_SUM */
    EXPR_FAILURE,  /* text, and its FaultKind: an error raised only if this branch is taken */
    EXPR_SHOWN,    /* style; parts: a value, which keeps its meaning but is printed in a style */
    /* These two occur only in what is about to be printed. */
    EXPR_WHERE,  /* parts: a formula, then an EXPR_DEFINE for each helper */
    EXPR_DEFINE, /* parts: a symbol, term or application, and its value */
} ExprKind;

typedef enum {
    FUNCTION_EQUAL, /* the six comparisons, then the connectives, are written as operators */
    FUNCTION_UNEQUAL,
    FUNCTION_LESS,
    FUNCTION_AT_MOST,
    FUNCTION_GREATER,
    FUNCTION_AT_LEAST,
    FUNCTION_NOT,
    FUNCTION_AND,
    FUNCTION_OR,
    FUNCTION_FACTORIAL,
    FUNCTION_IF,
    FUNCTION_BINOMIAL,
    FUNCTION_DELTA,
    FUNCTION_FLOOR,
    FUNCTION_CEIL,
    FUNCTION_ABS,
    FUNCTION_GCD,
    FUNCTION_LCM,
    FUNCTION_MIN,
    FUNCTION_MAX,
    FUNCTION_NUMERATOR,
    FUNCTION_DENOMINATOR,
    FUNCTION_SQRT,
    FUNCTION_DIGITS,
    FUNCTION_MOD,
} Function;

typedef enum { LOOP_VARIABLE, LOOP_LOW, LOOP_HIGH, LOOP_BODY, LOOP_PARTS } LoopPart;
typedef enum { METHOD_AUTO, METHOD_CLOSED, METHOD_DIRECT } Method;
typedef enum {
    STYLE_PLAIN,
    STYLE_SIMPLIFIED,
    STYLE_EXPANDED,
    STYLE_FACTORED,
    STYLE_LINEARIZED,
    STYLE_BINET,
    STYLE_DECIMAL, /* a second part holds the count of significant digits */
} Style;

typedef struct Sequence Sequence;
typedef struct SymbolSet SymbolSet;
typedef struct Expr Expr;

struct Expr {
    Object object;
    ExprKind kind;
    union {
        Function function;
        Method method;
        Style style;
        bool truth;
    };
    bool deferred; /* holds a sum, far term or far power that has no symbols but is not computed */
    uint64_t hash;
    size_t serial;
    size_t size; /* nodes, counting a shared one each time */
    size_t depth;
    const SymbolSet *symbols; /* the free symbols; NULL if there are none */
    const char *text;
    const Sequence *sequence;
    Number number;
    size_t count;
    const Expr *parts[];
};

typedef LIST_OF(const Expr *) ExprList;

const Expr *expr_number(const Number *value);
/* Takes the value without copying it, and leaves zero behind. */
const Expr *expr_take(Number *value);
const Expr *expr_si(slong value);
const Expr *expr_fmpz(const fmpz_t value);
const Expr *expr_truth(bool truth);
const Expr *expr_infinity(void);
const Expr *expr_symbol(const char *name);
/* A symbol that equals no other, whatever its name. */
const Expr *expr_fresh(const char *name);
/* A symbol that equals just those of the same name and serial. */
const Expr *expr_numbered(const char *name, size_t serial);
const Expr *expr_sequence(const Sequence *sequence);
const Expr *expr_term(const Sequence *sequence, const Expr *index);
/* For the kinds that have nothing but parts. */
const Expr *expr_node(ExprKind kind, size_t count, const Expr *const *parts);
const Expr *expr_pair(ExprKind kind, const Expr *first, const Expr *second);
/* For the kinds that have a text. An EXPR_TERM made this way is only fit for printing. */
const Expr *expr_named(ExprKind kind, const char *text, size_t count, const Expr *const *parts);
/* The serial tells the evaluator which definition of the name is meant. */
const Expr *expr_apply(const char *name, size_t serial, size_t count, const Expr *const *arguments);
const Expr *expr_call(Function function, size_t count, const Expr *const *arguments);
const Expr *expr_test(Function comparison, const Expr *left, const Expr *right);
const Expr *expr_loop(ExprKind kind, Method method, const Expr *const parts[LOOP_PARTS]);
const Expr *expr_shown(Style style, size_t count, const Expr *const *parts);
/* The same node over other parts, as many as before. */
const Expr *expr_with_parts(const Expr *model, const Expr *const *parts);

bool expr_equal(const Expr *x, const Expr *y);
bool expr_is_si(const Expr *x, slong value);
bool expr_is_integer(const Expr *x);
bool expr_is_call(const Expr *x, Function function);
bool expr_is_comparison(const Expr *x);
/* A comparison, `not`, `and` or `or`. */
bool expr_is_predicate(const Expr *x);
static inline bool expr_is_loop(const Expr *x) {
    return x->kind == EXPR_SUM || x->kind == EXPR_PRODUCT;
}
/* True, with the value, for an integer that fits a machine word with room to spare. */
bool expr_get_si(const Expr *x, slong *value);
bool integer_get_si(const fmpz_t x, slong *value);
/* Borrows the value of an integer. */
static inline const fmpz *expr_integer(const Expr *x) {
    return fmpq_numref(x->number.a);
}
/* Whether a node of the kind occurs anywhere in it. */
bool expr_contains(const Expr *x, ExprKind kind);

/* The name, or the operator, under which a function is written. */
const char *function_name(Function function);

#endif
