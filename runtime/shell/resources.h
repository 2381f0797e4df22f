/* What the process asks of the system before it computes. */
#ifndef GFS_SHELL_RESOURCES_H
#define GFS_SHELL_RESOURCES_H

/* Keeps a closed standard stream from being reused for another file. Using it still fails. */
void resources_reserve_standard_files(void);
/* Makes room for deep recursion, as far as the hard limit allows. */
void resources_raise_stack_limit(void);
/* Big arithmetic frees and takes megabytes at a time, and fresh pages cost a fault each. */
void resources_keep_freed_memory(void);
/* Sends every failed allocation, GMP's and FLINT's too, to watch_out_of_memory. */
void resources_catch_exhaustion(void);

#endif
