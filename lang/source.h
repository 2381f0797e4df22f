/* Source text, decoded to UTF-8 with "\n" line ends, and places in it. */
#ifndef GFS_LANG_SOURCE_H
#define GFS_LANG_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

/* Owns its name, its text and every tree parsed from it. */
typedef struct Source Source;

/* The bytes [start, end) of a source's decoded text. Borrows the source. */
typedef struct {
    const Source *source;
    size_t start, end;
} Span;

/* Both count from 1; a column counts characters, not bytes. */
typedef struct {
    size_t line, column;
} Position;

/* Copies and decodes the bytes. Lines are numbered from `first_line`. The caller frees it. */
Source *source_new(const char *name, const char *bytes, size_t size, size_t first_line);
/* NULL, with errno set, if the file cannot be read. */
Source *source_read(const char *path);
void source_free(Source *source);

const char *source_name(const Source *source);
/* Valid UTF-8 that ends at its only NUL. */
const char *source_text(const Source *source);
size_t source_size(const Source *source);
/* The bytes were no text in any known encoding. A single character stands in for them. */
bool source_is_binary(const Source *source);
/* Scans the text up to the span, so it is meant for messages. */
Position span_position(Span span);

/* Zeroed memory that lasts as long as the source. */
void *source_allocate(Source *source, size_t size);

/* The handler is called when memory runs out, and must not return. The default one exits. */
void source_on_exhaustion(void (*handler)(void));

#endif
