/* One session for the running test, driven by text. Whatever is returned is held by the pool. */
#ifndef GFS_TESTS_CALCULATOR_H
#define GFS_TESTS_CALCULATOR_H

#include <stdbool.h>

#define FORMATTED __attribute__((format(printf, 1, 2)))

typedef struct {
    bool failed;
    const char *input, *output, *errors; /* the output is without its last newline */
} Reply;

/* Runs statements, which may fail. */
Reply ask(const char *format, ...) FORMATTED;
/* The output of statements. An error fails the test. */
const char *answer(const char *format, ...) FORMATTED;
/* The field "route" of a statement's result in JSON. */
const char *route_of(const char *format, ...) FORMATTED;
/* Fails the test unless both print the same, or both are errors. */
void expect_same(Reply reply, Reply witness);

bool starts_with(const char *text, const char *start);
/* What stands before and after the first mark. Without one, the whole text and "". */
const char *text_before(const char *text, const char *mark);
const char *text_after(const char *text, const char *mark);

/* Ends the session, if one was begun. */
void calculator_close(void);

#endif
