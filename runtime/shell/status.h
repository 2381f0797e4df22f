/* The exit statuses of the program. */
#ifndef GFS_SHELL_STATUS_H
#define GFS_SHELL_STATUS_H

typedef enum {
    STATUS_SUCCESS = 0,
    STATUS_ERROR = 1,
    STATUS_USAGE = 2,
    /* These two are what a shell shows for a program that SIGINT or SIGPIPE has ended. */
    STATUS_INTERRUPTED = 130,
    STATUS_CLOSED_PIPE = 141,
} Status;

#endif
