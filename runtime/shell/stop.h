/* The reasons for which a statement is ended from outside. */
#ifndef GFS_SHELL_STOP_H
#define GFS_SHELL_STOP_H

typedef enum {
    STOP_NONE,
    STOP_INTERRUPT,
    STOP_TIMEOUT,
    STOP_MEMORY,
    STOP_CRASH,
    STOP_KILLED, /* the process ended without a word */
} Stop;

#endif
