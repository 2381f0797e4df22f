/* Runs standard input without a line editor, each statement as soon as it is complete. */
#ifndef GFS_SHELL_STREAM_H
#define GFS_SHELL_STREAM_H

#include "shell/shell.h"

/* `name` is what errors call the input. */
Run stream_run(Shell *shell, const char *name);

#endif
