/* A sleeping copy of the process, which takes over if the process ends unexpectedly.
 *
 * A call into GMP can be neither interrupted nor unwound, so the only way out of one is to end the
 * process. The copy still has every definition. Without a supervisor there is none. */
#ifndef GFS_SHELL_BACKUP_H
#define GFS_SHELL_BACKUP_H

#include <stdbool.h>

#include "shell/stop.h"

/* Replaces the backup by a copy of the process as it is now. Like setjmp, it may return twice:
 * at once with STOP_NONE, and in the copy with the reason why that has taken over. */
Stop backup_renew(void);

/* These are safe in a signal handler. */

/* False also when the system had no process to spare for backup_renew. */
bool backup_exists(void);
void backup_dismiss(void);
/* Wakes the backup, after which this process must end. False if there is none to wake. */
bool backup_hand_over(Stop reason);

#endif
