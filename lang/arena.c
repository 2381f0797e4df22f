#include "lang/arena.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>

#include "lang/source.h"

/* Blocks start small, since every line typed at the prompt has an arena of its own. */
enum { SMALLEST_BLOCK = 1 << 10, LARGEST_BLOCK = 1 << 20 };

struct ArenaBlock {
    ArenaBlock *older;
    alignas(max_align_t) unsigned char bytes[];
};

static void (*exhaustion_handler)(void);

void source_on_exhaustion(void (*handler)(void)) {
    exhaustion_handler = handler;
}

void arena_exhausted(void) {
    if (exhaustion_handler)
        exhaustion_handler();
    fputs("error: out of memory\n", stderr);
    exit(EXIT_FAILURE);
}

static void add_block(Arena *arena, size_t needed) {
    size_t capacity = arena->capacity < LARGEST_BLOCK ? 2 * arena->capacity : LARGEST_BLOCK;
    if (capacity < SMALLEST_BLOCK)
        capacity = SMALLEST_BLOCK;
    if (capacity < needed)
        capacity = needed;
    ArenaBlock *block = calloc(1, sizeof *block + capacity);
    if (!block)
        arena_exhausted();
    block->older = arena->newest;
    *arena = (Arena){.newest = block, .capacity = capacity};
}

void *arena_allocate(Arena *arena, size_t size) {
    const size_t unit = alignof(max_align_t);
    size = (size + unit - 1) / unit * unit;
    if (!arena->newest || size > arena->capacity - arena->used)
        add_block(arena, size);
    void *piece = arena->newest->bytes + arena->used;
    arena->used += size;
    return piece;
}

void arena_clear(Arena *arena) {
    for (ArenaBlock *block = arena->newest, *older; block; block = older) {
        older = block->older;
        free(block);
    }
    *arena = (Arena){0};
}
