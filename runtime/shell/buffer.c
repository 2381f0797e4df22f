#include "shell/buffer.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/memory.h"

void buffer_append(Buffer *buffer, const char *bytes, size_t size) {
    const size_t needed = buffer->size + size + 1;
    if (!buffer->bytes || needed > buffer->capacity) {
        buffer->capacity = needed + buffer->size;
        buffer->bytes = memory_resize(buffer->bytes, buffer->capacity, 1);
    }
    memcpy(buffer->bytes + buffer->size, bytes, size);
    buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
}

void buffer_append_text(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

void buffer_remove(Buffer *buffer, size_t start, size_t end) {
    if (start == end)
        return;
    memmove(buffer->bytes + start, buffer->bytes + end, buffer->size - end + 1);
    buffer->size -= end - start;
}

void buffer_free(Buffer *buffer) {
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
