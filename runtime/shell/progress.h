/* The line on standard error that shows long work going on. All but progress_open is safe in a
 * signal handler, and does nothing unless standard error is a terminal. */
#ifndef GFS_SHELL_PROGRESS_H
#define GFS_SHELL_PROGRESS_H

#include <stdint.h>

void progress_open(void);
/* Takes the milliseconds that the statement has run. Draws once a second has passed in which
 * nothing was printed. */
void progress_update(uint64_t elapsed);
void progress_erase(void);
/* Clears the cursor's line, whatever it holds, such as an echoed ^C. */
void progress_wipe_line(void);

#endif
