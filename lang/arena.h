/* Memory for the front end: many small pieces that are freed together. */
#ifndef GFS_LANG_ARENA_H
#define GFS_LANG_ARENA_H

#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

/* {0} is empty. */
typedef struct {
    ArenaBlock *newest;
    size_t used, capacity; /* of the newest block */
} Arena;

/* Zeroed memory, owned by the arena. Never NULL. */
void *arena_allocate(Arena *arena, size_t size);
void arena_clear(Arena *arena);

/* Calls the handler given to source_on_exhaustion. */
_Noreturn void arena_exhausted(void);

#endif
