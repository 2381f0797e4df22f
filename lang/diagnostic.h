/* Errors and warnings, shown with their place, their line and a caret. */
#ifndef GFS_LANG_DIAGNOSTIC_H
#define GFS_LANG_DIAGNOSTIC_H

#include <stdio.h>

#include "lang/source.h"

/* Longer messages are clipped: nobody reads them, and reporting must not allocate. */
enum { DIAGNOSTIC_TEXT_SIZE = 512 };

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef struct {
    Severity severity;
    Span span; /* with a NULL source, the message has no place */
    char message[DIAGNOSTIC_TEXT_SIZE];
    char hint[DIAGNOSTIC_TEXT_SIZE]; /* may be empty */
} Diagnostic;

/* Writes "file:line:column: error: message", the line, a caret, and "hint: ..." if any. */
void diagnostic_print(FILE *stream, const Diagnostic *diagnostic, bool color);

#endif
