/* The files of stdlib/, which the build embeds in the program. */
#ifndef GFS_EVAL_MODULES_H
#define GFS_EVAL_MODULES_H

#include <stddef.h>

typedef struct {
    const char *path; /* relative to stdlib/, such as "kronenburg/cubic.gfs" */
    const unsigned char *bytes;
    size_t size;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];
extern const size_t embedded_file_count;

#endif
