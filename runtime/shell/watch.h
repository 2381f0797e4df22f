/* Keeps watch over a running statement, and ends it on Ctrl-C, a timeout or lack of memory.
 *
 * Ending a statement ends the process. If there is a backup, that reports it and goes on;
 * otherwise the error is printed here, and the program exits. Other threads must block signals. */
#ifndef GFS_SHELL_WATCH_H
#define GFS_SHELL_WATCH_H

#include "render/render.h"
#include "shell/stop.h"

/* Call on the main thread. `timeout` is in seconds, and 0 for none. If a prompt is to come, Ctrl-C
 * between statements is only noted. */
void watch_open(const Output *output, double timeout, bool prompt_to_come);
/* The place must stay valid until the end. */
void watch_begin(const Span *place);
void watch_end(void);
/* Call before waiting for input, and at exit: flushes, stops the clock and dismisses the backup. */
void watch_rest(void);

/* As backup_renew, but a backup that takes over first reports why, at the place. */
Stop watch_checkpoint(Span place);
/* Whether Ctrl-C was noted since the last call. */
bool watch_take_interrupt(void);

typedef enum { WAIT_READABLE, WAIT_INTERRUPTED, WAIT_DISTURBED } Wait;
/* Waits for standard input, Ctrl-C, or any other signal. Exits if the supervisor goes. */
Wait watch_wait_for_input(void);

/* May be called on any thread. */
_Noreturn void watch_out_of_memory(void);

#endif
