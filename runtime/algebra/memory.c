#include "algebra/memory.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_POOL_CAPACITY = 1024, FIRST_LIST_CAPACITY = 8 };

typedef struct {
    Object object;
    alignas(max_align_t) unsigned char bytes[];
} Block;

static struct {
    Object **held;
    size_t count, capacity;
} pool;

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void)) {
    exhaustion_handler = handler;
}

static _Noreturn void exhausted(void) {
    if (exhaustion_handler)
        exhaustion_handler();
    (void)fputs("gfs: error: out of memory\n", stderr);
    _Exit(EXIT_FAILURE);
}

static size_t bytes_for(size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / 2 / size)
        exhausted();
    return count * size;
}

void *memory_resize(void *block, size_t count, size_t size) {
    const size_t bytes = bytes_for(count, size);
    void *resized = realloc(block, bytes ? bytes : 1);
    if (!resized)
        exhausted();
    return resized;
}

void pool_hold(const Object *object) {
    if (!object)
        return;
    if (pool.count == pool.capacity) {
        pool.capacity = pool.capacity ? 2 * pool.capacity : FIRST_POOL_CAPACITY;
        pool.held = memory_resize(pool.held, pool.capacity, sizeof(Object *));
    }
    object_retain(object);
    pool.held[pool.count++] = (Object *)object;
}

Object *object_new(size_t size, void (*clear)(Object *self)) {
    /* glibc's calloc skips the cache of small blocks, but leaves the pages of a large one
     * untouched. */
    enum { LARGEST_CACHED = 1024 };
    Object *object = size <= LARGEST_CACHED ? malloc(size) : calloc(1, size);
    if (!object)
        exhausted();
    if (size <= LARGEST_CACHED)
        memset(object + 1, 0, size - sizeof *object);
    *object = (Object){.clear = clear};
    pool_hold(object);
    return object;
}

void object_retain(const Object *object) {
    if (object)
        ((Object *)object)->references++;
}

void object_release(const Object *object) {
    Object *owned = (Object *)object;
    if (!owned || --owned->references > 0)
        return;
    if (owned->clear)
        owned->clear(owned);
    free(owned);
}

PoolMark pool_mark(void) {
    return (PoolMark){pool.count};
}

void pool_release(PoolMark mark) {
    while (pool.count > mark.height)
        object_release(pool.held[--pool.count]);
}

void pool_keep(PoolMark mark, const Object *object) {
    object_retain(object);
    pool_release(mark);
    pool_hold(object);
    if (object)
        ((Object *)object)->references--;
}

void pool_close(void) {
    pool_release((PoolMark){0});
    free(pool.held);
    pool.held = NULL;
    pool.capacity = 0;
}

void *scratch(size_t count, size_t size) {
    return ((Block *)object_new(sizeof(Block) + bytes_for(count, size), NULL))->bytes;
}

const char *text_vformat(const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        exhausted();
    char *text = SCRATCH(char, (size_t)length + 1);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

const char *text_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(format, arguments);
    va_end(arguments);
    return text;
}

void *list_reserve(void *items, size_t count, size_t *capacity, size_t size) {
    if (count < *capacity)
        return items;
    *capacity = count < FIRST_LIST_CAPACITY ? FIRST_LIST_CAPACITY : 2 * count;
    void *grown = scratch(*capacity, size);
    if (count > 0)
        memcpy(grown, items, count * size);
    return grown;
}

bool texts_contain(TextList texts, const char *text) {
    EACH (i, texts)
        if (strcmp(texts.items[i], text) == 0)
            return true;
    return false;
}
