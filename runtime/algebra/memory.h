/* Memory for the mathematics: counted objects and a pool that holds them.
 *
 * Whatever a function of the runtime returns is held by the pool, and stays valid until the pool
 * is released to a mark taken earlier. So formulas nest without any freeing, and an error may
 * unwind without leaking. Only what must outlive its mark is retained, and later released. */
#ifndef GFS_ALGEBRA_MEMORY_H
#define GFS_ALGEBRA_MEMORY_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* The first member of every counted struct. */
typedef struct Object Object;
struct Object {
    size_t references;
    void (*clear)(Object *self); /* releases what the object holds; may be NULL */
};

typedef struct {
    size_t height;
} PoolMark;

/* Called in place of returning NULL. The handler must not return. */
void memory_on_exhaustion(void (*handler)(void));
/* Like realloc, but never fails. The caller frees the block. */
void *memory_resize(void *block, size_t count, size_t size);

/* A zeroed object, held by the pool. */
Object *object_new(size_t size, void (*clear)(Object *self));
void object_retain(const Object *object);
void object_release(const Object *object);
/* Both accept NULL. RETAIN yields its argument, which it evaluates twice. */
#define RETAIN(pointer) (object_retain((const Object *)(pointer)), (pointer))
#define RELEASE(pointer) object_release((const Object *)(pointer))

PoolMark pool_mark(void);
void pool_release(PoolMark mark);
/* Has the pool hold an object, whatever happens to its other owners. */
void pool_hold(const Object *object);
/* Releases to the mark all but one object, which may be NULL. */
void pool_keep(PoolMark mark, const Object *object);
#define KEEP(mark, pointer) pool_keep((mark), (const Object *)(pointer))
/* Releases everything, and the pool's own storage. */
void pool_close(void);

/* Zeroed plain memory, held by the pool. It retains nothing that it points to. */
void *scratch(size_t count, size_t size);
#define SCRATCH(Type, count) ((Type *)scratch((count), sizeof(Type)))
const char *text_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *text_vformat(const char *format, va_list arguments);

/* A growing array in scratch memory; {0} is empty. Growth is lost at a pool release. */
#define LIST_OF(Type)                                                                              \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
void *list_reserve(void *items, size_t count, size_t *capacity, size_t size);
#define PUSH(list, ...)                                                                            \
    do {                                                                                           \
        (list).items =                                                                             \
            list_reserve((list).items, (list).count, &(list).capacity, sizeof *(list).items);      \
        (list).items[(list).count] = __VA_ARGS__;                                                  \
        (list).count++;                                                                            \
    } while (0)
/* Runs over the positions of anything with a `count`. */
#define EACH(i, list) for (size_t i = 0; i < (list).count; i++)
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef LIST_OF(const char *) TextList;
bool texts_contain(TextList texts, const char *text);

#endif
