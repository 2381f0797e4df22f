/* Tab completion: of names, of modules after `use`, of topics after `help`, and of paths. */
#ifndef GFS_SHELL_COMPLETION_H
#define GFS_SHELL_COMPLETION_H

#include "eval/session.h"

/* Sets Readline up. Borrows the session for as long as lines are read. */
void completion_open(const Session *session);

#endif
