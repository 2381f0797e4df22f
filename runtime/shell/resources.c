#include "shell/resources.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "algebra/flint.h"
#include "algebra/memory.h"
#include "lang/source.h"
#include "shell/watch.h"

/* Linux leaves at least 128 MB free below the stack, so this much can be had without a restart. */
enum { WANTED_STACK = 96 * 1024 * 1024 };

void resources_reserve_standard_files(void) {
    for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
        if (fcntl(file, F_GETFD) < 0)
            open("/dev/null", file == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void resources_raise_stack_limit(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= WANTED_STACK)
        return;
    limit.rlim_cur = limit.rlim_max < WANTED_STACK ? limit.rlim_max : WANTED_STACK;
    setrlimit(RLIMIT_STACK, &limit);
}

void resources_keep_freed_memory(void) {
#ifdef __GLIBC__
    enum { LARGEST_KEPT_BLOCK = 32 << 20, MOST_KEPT = 64 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT_BLOCK);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}

static void *checked(void *block) {
    if (!block)
        watch_out_of_memory();
    return block;
}

static void *allocate(size_t size) {
    return checked(malloc(size ? size : 1));
}

static void *allocate_zeroed(size_t count, size_t size) {
    return checked(calloc(count ? count : 1, size ? size : 1));
}

static void *reallocate(void *block, size_t size) {
    return checked(realloc(block, size ? size : 1));
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(block, size);
}

void resources_catch_exhaustion(void) {
    memory_on_exhaustion(watch_out_of_memory);
    source_on_exhaustion(watch_out_of_memory);
    mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
}
