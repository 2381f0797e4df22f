/* Short forms of the calls that handle signals. All are safe in a handler. */
#ifndef GFS_SHELL_SIGNALS_H
#define GFS_SHELL_SIGNALS_H

#include <signal.h>

/* The flags are sigaction's. The handler may be SIG_IGN or SIG_DFL. */
void signal_handle(int number, void (*handler)(int), int flags);
/* Has the signal do now what it does by default: end the process, or stop it for a while. */
void signal_obey(int number);
/* Blocks every signal, and gives the mask to restore. */
sigset_t signals_block(void);
void signals_restore(const sigset_t *mask);

#endif
