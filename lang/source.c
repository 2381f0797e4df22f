#include "lang/source.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lang/arena.h"
#include "lang/decode.h"
#include "lang/unicode.h"

enum { FIRST_READ_SIZE = 1 << 14 };

struct Source {
    Arena arena; /* holds everything, this struct included */
    const char *name, *text;
    size_t size, first_line;
    bool binary;
};

Source *source_new(const char *name, const char *bytes, size_t size, size_t first_line) {
    Arena arena = {0};
    Source *source = arena_allocate(&arena, sizeof *source);
    const size_t name_size = strlen(name) + 1;
    source->name = memcpy(arena_allocate(&arena, name_size), name, name_size);
    const char *text = decode_text(&arena, bytes, size);
    source->binary = !text;
    source->text = text ? text : "?";
    source->size = strlen(source->text);
    source->first_line = first_line;
    source->arena = arena;
    return source;
}

/* Four zero bytes on a boundary of four are a NUL in every encoding. */
static bool is_surely_binary(const char *bytes, size_t size) {
    static const char zeros[4] = {0};
    for (size_t offset = 0; offset + sizeof zeros <= size; offset += sizeof zeros)
        if (memcmp(bytes + offset, zeros, sizeof zeros) == 0)
            return true;
    return false;
}

/* The caller frees the bytes. NULL, with errno set, on failure. Gives up early on binary data,
 * which may be huge or endless. */
static char *read_bytes(FILE *file, size_t *size) {
    char *bytes = NULL;
    *size = 0;
    for (size_t capacity = FIRST_READ_SIZE;; capacity *= 2) {
        char *larger = realloc(bytes, capacity);
        if (!larger)
            break;
        bytes = larger;
        *size += fread(bytes + *size, 1, capacity - *size, file);
        if (ferror(file))
            break;
        if (*size < capacity || is_surely_binary(bytes, *size))
            return bytes;
    }
    const int reason = errno;
    free(bytes);
    errno = reason;
    return NULL;
}

Source *source_read(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return NULL;
    size_t size;
    char *bytes = read_bytes(file, &size);
    const int reason = errno;
    fclose(file);
    Source *source = bytes ? source_new(path, bytes, size, 1) : NULL;
    free(bytes);
    errno = reason;
    return source;
}

void source_free(Source *source) {
    if (!source)
        return;
    Arena arena = source->arena;
    arena_clear(&arena);
}

const char *source_name(const Source *source) {
    return source->name;
}

const char *source_text(const Source *source) {
    return source->text;
}

size_t source_size(const Source *source) {
    return source->size;
}

bool source_is_binary(const Source *source) {
    return source->binary;
}

void *source_allocate(Source *source, size_t size) {
    return arena_allocate(&source->arena, size);
}

Position span_position(Span span) {
    Position position = {span.source->first_line, 1};
    for (size_t i = 0; i < span.start; i++) {
        if (span.source->text[i] == '\n')
            position = (Position){position.line + 1, 1};
        else if (!utf8_is_continuation(span.source->text[i]))
            position.column++;
    }
    return position;
}
