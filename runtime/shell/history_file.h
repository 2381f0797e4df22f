/* The entries of earlier prompts, in $XDG_STATE_HOME/gfs/history.
 *
 * The file is users' data, so its format is fixed: each entry starts on a new line, and each of
 * its further lines starts with an added tab. It is only ever appended to, so prompts can share
 * it. Every failure is ignored: the calculator works without a history. */
#ifndef GFS_SHELL_HISTORY_FILE_H
#define GFS_SHELL_HISTORY_FILE_H

/* Gives the latest entries to `add`, oldest first. It must copy them. */
void history_file_load(void (*add)(const char *entry));
/* The entry must not start with white space. */
void history_file_append(const char *entry);

#endif
