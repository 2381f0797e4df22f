/* The outcome of parsing one statement. The first error wins. */
#ifndef GFS_LANG_REPORT_H
#define GFS_LANG_REPORT_H

#include "lang/diagnostic.h"

/* Six of them and some prose fit into a hint. */
enum { EXCERPT_SIZE = 64 };

typedef struct {
    Diagnostic *error;
    bool failed;
    bool incomplete; /* the text ended too soon */
    bool wants_hint; /* the latest error was the first, and has no hint yet */
} Report;

typedef struct {
    char text[EXCERPT_SIZE];
} Excerpt;

void report_error(Report *report, Span span, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Adds to the error just reported. The first hint wins, so try the most pointed one first. */
void report_hint(Report *report, const char *format, ...) __attribute__((format(printf, 2, 3)));
void report_too_deep(Report *report, Span span);

/* A span's text for a message, with its middle left out if it is long. */
Excerpt excerpt(Span span);

#endif
