/* --demo: a lesson shown step by step, with its comments. */
#ifndef GFS_SHELL_DEMO_H
#define GFS_SHELL_DEMO_H

#include "shell/shell.h"

/* Whether there is somebody to press Enter and see the result. */
bool demo_is_interactive(void);
/* Otherwise prints the whole lesson with its results, and stops at an error like any script. */
Run demo_run(Shell *shell, const char *path);

#endif
