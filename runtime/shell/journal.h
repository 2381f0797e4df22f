/* The statements accepted so far, and `save`, which writes them as a script. */
#ifndef GFS_SHELL_JOURNAL_H
#define GFS_SHELL_JOURNAL_H

#include "lang/tree.h"
#include "render/render.h"

/* {0} is empty. Owns the array, and borrows the statements from the session's sources. */
typedef struct {
    const Statement **statements;
    size_t count, capacity;
} Journal;

/* Leaves out what has no place in a script, such as `help`. */
void journal_record(Journal *journal, const Statement *statement);
/* Runs a `save` statement, asking before it replaces a file. Prints its error, if any. */
bool journal_save(const Journal *journal, const Statement *save, const Output *output);
void journal_free(Journal *journal);

#endif
