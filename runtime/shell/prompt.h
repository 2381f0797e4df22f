/* The prompt: entries of one or more lines, run as they are typed. */
#ifndef GFS_SHELL_PROMPT_H
#define GFS_SHELL_PROMPT_H

#include "shell/shell.h"

#define PROMPT_FIRST "gfs> "
#define PROMPT_CONTINUED "...> "

typedef enum { TURN_BLANK, TURN_TAKEN, TURN_QUIT } Turn;

/* Runs entries up to `quit` or the end of input. Off a terminal it prints no prompt. */
Run prompt_run(Shell *shell);
/* Reads one entry after the label, and runs it. Needs an open editor. */
Turn prompt_take_turn(Shell *shell, const char *label);

#endif
