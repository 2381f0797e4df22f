/* The limits of docs/limits.md. Each is set above real use, and below what would look like a hang
 * or exhaust memory. */
#ifndef GFS_ALGEBRA_LIMITS_H
#define GFS_ALGEBRA_LIMITS_H

enum {
    /* 400 MB in binary, and a minute or so to compute. */
    DEFAULT_MAX_DIGITS = 1000000000,
    /* The cheapest loop takes about half a minute for this many. */
    MAX_LOOP_TERMS = 1000000000,
    /* An element costs about 150 bytes. Also bounds the terms remembered of an iterated rule. */
    MAX_LIST_LENGTH = 10000000,
    /* Terms of one expanded polynomial: megabytes of output. */
    MAX_EXPANSION_TERMS = 1000000,
    /* Symbols and terms in one: each of its monomials has room for all of them. */
    MAX_FORM_ATOMS = 2500,
    /* Sequence terms in one product that is turned into single terms or powers of phi. */
    MAX_PRODUCT_TERMS = 500,
    /* Nodes of one symbolic value, which is walked whole whenever it is read. */
    MAX_EXPR_SIZE = 10000000,
    /* Levels of one value. Walks over it recurse, and this many fit in any usual stack. */
    MAX_EXPR_DEPTH = 10000,
    /* Calls of functions in progress: about 1 kB of stack each. */
    MAX_CALL_DEPTH = 20000,
    /* Files loading one another. */
    MAX_LOAD_DEPTH = 64,
    /* The order of a rule, typed or derived: its algebra is quadratic in it, or worse. */
    MAX_RULE_ORDER = 500,
    /* The degree in k of a summand with a closed form. */
    MAX_SUMMAND_DEGREE = 2000,
    /* Digits of a cofactor that trial division and elliptic curves have left to be split. */
    MAX_FACTOR_DIGITS = 80,
};

/* GMP aborts a little above 2^37 bits, so --max-digits cannot usefully exceed this. */
#define CEILING_MAX_DIGITS 20000000000ULL

#endif
