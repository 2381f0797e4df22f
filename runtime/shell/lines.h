/* Standard input as whole lines of decoded text, as soon as they arrive. */
#ifndef GFS_SHELL_LINES_H
#define GFS_SHELL_LINES_H

#include <stdbool.h>

#include "shell/buffer.h"

/* {0} is ready for use. It knows only what it takes to find the ends of lines; decoding is the
 * business of lang/source.h. */
typedef struct {
    Buffer raw;       /* owned: what is not decoded yet */
    size_t unit_size; /* 2 in UTF-16, 4 in UTF-32, otherwise 1; 0 until it is known */
    bool big_endian;
    size_t mark_size;  /* of the byte order mark that is put before each batch but the first */
    size_t scanned;    /* so many raw bytes are known to hold no line end */
    bool after_return; /* the last line ended in CR, so an LF that follows belongs to it */
} Lines;

typedef enum { READ_LINES, READ_END, READ_INTERRUPTED, READ_BINARY, READ_FAILED } Read;

/* Appends at least one line to `text`, or at READ_END whatever was left. READ_FAILED sets errno. */
Read lines_next(Lines *lines, Buffer *text);
void lines_free(Lines *lines);

#endif
