/* Paths, and writing files safely. Paths that are returned are held by the pool. */
#ifndef GFS_SHELL_FILES_H
#define GFS_SHELL_FILES_H

#include <stdbool.h>
#include <stddef.h>

/* The absolute path, with links followed; the path itself if there is no such file. */
const char *file_resolve(const char *path);
/* False also if either does not exist. */
bool file_is_same(const char *path, const char *other);
/* Creates or replaces a file, wholly or not at all. Gives 0, or an errno. */
int file_replace(const char *path, const char *bytes, size_t size);

#endif
