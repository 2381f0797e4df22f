/* Random cases that are the same on every system. GFS_TEST_SEED=N chooses other ones. */
#ifndef GFS_TESTS_RANDOM_H
#define GFS_TESTS_RANDOM_H

void random_restart(void);
/* Both ends count. */
long random_between(long low, long high);
/* Fills in a pattern, where {a|b|c} is one of the alternatives, which may nest, and {#-3,5} is an
 * integer in that range. Held by the pool. */
const char *random_text(const char *pattern);

/* Patterns that several tests share. */
#define SOME_OFFSET "({#-6,6})"
#define SOME_STRIDE "({-3|-2|-1|-1|1|1|1|2|3})"
#define SOME_INDEX "[" SOME_OFFSET "+" SOME_STRIDE "*k]"
#define SOME_FIBONACCI_TERM "{F|L|G|H|K}" SOME_INDEX
#define SOME_OTHER_TERM                                                                            \
    "{Pell|PellLucas|Jacobsthal|JacobsthalLucas|Tribonacci|Padovan|Perrin|Twice|Half|Cycle|"       \
    "Leonardo}" SOME_INDEX
#define SOME_TERM "{" SOME_FIBONACCI_TERM "|" SOME_OTHER_TERM "}"
/* Weights of 1 and -1 are frequent, so the singular cases are too. */
#define SOME_POWER "({1|1|-1|-1|2|-3|1/2|-2/3})^k"
#define SOME_POLYNOMIAL "{1|1|k|k^2|(2*k^3-k+5)}"

/* The sequences above that are not in the prelude: a repeated root, a fraction in the rule, roots
 * of unity, and an added term. */
#define OTHER_RULES                                                                                \
    "Twice[0] = 1; Twice[1] = 3; Twice[j] = 4*Twice[j-1] - 4*Twice[j-2];"                          \
    "Half[0] = 2; Half[1] = -1; Half[j] = Half[j-1]/2 + 3*Half[j-2];"                              \
    "Cycle[0] = 1; Cycle[1] = 2; Cycle[j] = Cycle[j-1] - Cycle[j-2];"                              \
    "Leonardo[0] = 1; Leonardo[1] = 1; Leonardo[j] = Leonardo[j-1] + Leonardo[j-2] + 1"
/* For use after `where`. */
#define SOME_SEEDS                                                                                 \
    "G[0] = {#-9,9}, G[1] = {#10,30}, H[0] = {#1,9}, H[1] = {#-30,-10}, K[0] = {#1,9}/2, "         \
    "K[1] = {#-9,9}"

#endif
