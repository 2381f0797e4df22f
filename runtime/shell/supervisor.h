/* The process that the user's shell waits for, while workers and their backups come and go.
 *
 * It shares a socket with them, the lifeline. Its end tells the supervisor that the last of them
 * has gone, and tells them that the supervisor has. */
#ifndef GFS_SHELL_SUPERVISOR_H
#define GFS_SHELL_SUPERVISOR_H

#include <stdbool.h>
#include <sys/types.h>

typedef enum { ROLE_WORKER, ROLE_SUPERVISOR, ROLE_ALONE } Role;

/* Forks. Returns at once in the worker, and in the supervisor when all is over, with the exit
 * status. ROLE_ALONE means that no process could be had. */
Role supervisor_start(int *status);

/* The rest is for workers, is safe in a signal handler, and does nothing without a supervisor. */

/* Says that this process is the worker now, and which is its backup; 0 for none. */
void supervisor_introduce(pid_t backup);
void supervisor_report_exit(int status);
/* Becomes readable when the supervisor is gone; -1 if there never was one. */
int supervisor_lifeline(void);
bool supervisor_is_gone(void);

#endif
