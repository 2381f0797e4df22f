/* Growing text that outlives the pool's marks. */
#ifndef GFS_SHELL_BUFFER_H
#define GFS_SHELL_BUFFER_H

#include <stddef.h>

/* {0} is empty. Owns its bytes, which end in a NUL once anything has been appended. */
typedef struct {
    char *bytes;
    size_t size, capacity;
} Buffer;

void buffer_append(Buffer *buffer, const char *bytes, size_t size);
void buffer_append_text(Buffer *buffer, const char *text);
/* Removes the bytes [start, end). */
void buffer_remove(Buffer *buffer, size_t start, size_t end);
/* Leaves it empty. */
void buffer_free(Buffer *buffer);

#endif
