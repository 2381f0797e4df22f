/* Text to tree, one statement at a time. */
#ifndef GFS_LANG_PARSE_H
#define GFS_LANG_PARSE_H

#include "lang/diagnostic.h"
#include "lang/tree.h"

typedef enum {
    PARSE_STATEMENT,
    PARSE_END,
    PARSE_INCOMPLETE, /* a syntax error at the end of the text: more lines may mend it */
    PARSE_ERROR,
} ParseStatus;

/* Reads the statement at or after `*offset` and moves the offset past it. The statement belongs
 * to the source. `error` is filled for PARSE_INCOMPLETE, which leaves the offset alone, and for
 * PARSE_ERROR, which moves it past the line where reading stopped. */
ParseStatus parse_statement(Source *source, size_t *offset, const Statement **statement,
                            Diagnostic *error);

#endif
