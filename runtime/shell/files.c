#include "shell/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "algebra/memory.h"

static const char *file_beside(const char *neighbour, const char *name) {
    const char *slash = strrchr(neighbour, '/');
    return text_format("%.*s%s", slash ? (int)(slash - neighbour) + 1 : 0, neighbour, name);
}

const char *file_resolve(const char *path) {
    char *resolved = realpath(path, NULL);
    const char *result = text_format("%s", resolved ? resolved : path);
    free(resolved);
    return result;
}

bool file_is_same(const char *path, const char *other) {
    struct stat first, second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* Those that the file has, or else those that a new file would get. */
static mode_t permissions_for(const char *path) {
    struct stat existing;
    if (stat(path, &existing) == 0)
        return existing.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
    const mode_t mask = umask(0);
    umask(mask);
    return (S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH) & ~mask;
}

static int write_to_disk(int file, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(file, bytes + done, size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            return errno;
    }
    return fsync(file) == 0 ? 0 : errno;
}

int file_replace(const char *path, const char *bytes, size_t size) {
    const char *target = file_resolve(path);
    /* Renaming would not respect a file that is read-only. */
    if (access(target, W_OK) != 0 && errno != ENOENT)
        return errno;
    const char *pattern = file_beside(target, ".gfs-XXXXXX");
    char *draft = SCRATCH(char, strlen(pattern) + 1);
    stpcpy(draft, pattern);
    const int file = mkstemp(draft);
    if (file < 0)
        return errno;
    /* Some file systems have no permissions, which is no reason to fail. */
    fchmod(file, permissions_for(target));
    int error = write_to_disk(file, bytes, size);
    if (close(file) != 0 && error == 0)
        error = errno;
    if (error == 0 && rename(draft, target) != 0)
        error = errno;
    if (error != 0)
        unlink(draft);
    return error;
}
