/* Standard output and standard error, behind one buffer that a signal handler may flush.
 *
 * A handler must not touch stdio's buffers, and flushing after every statement would be slow. One
 * buffer for both streams also keeps results and errors in order. Where stdio cannot be given
 * another back end, its own streams are used, flushed at each line. */
#ifndef GFS_SHELL_SINK_H
#define GFS_SHELL_SINK_H

#include "render/render.h"

/* Sets the output's two streams, which the sink owns until it is closed. */
void sink_open(Output *output);
void sink_close(void);
/* The errno of the first write to standard output that failed since the last call, or 0. */
int sink_take_error(void);

/* These are safe in a signal handler on the main thread. */

/* Writes the whole lines that are waiting. Needs a sink that is not busy. */
void sink_flush(void);
/* Whether the signal came in the middle of printing. */
bool sink_is_busy(void);
/* Whether a part of a line has been written. */
bool sink_is_mid_line(void);
/* For a process about to end, busy or not: writes the whole lines, drops an unfinished one, and
 * gives the output streams that no interrupted call is using. */
void sink_abandon(Output *output);

#endif
