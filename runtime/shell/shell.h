/* Runs the statements of a source under watch, for a script or for the prompt. */
#ifndef GFS_SHELL_SHELL_H
#define GFS_SHELL_SHELL_H

#include "eval/session.h"
#include "shell/journal.h"
#include "shell/status.h"

/* Owns its session and its journal. */
typedef struct {
    Session *session;
    Journal journal;
    bool guarded;   /* a prompt is open or to come: statements get a backup, and are recorded */
    bool at_prompt; /* errors do not end the run, and `save` works */
    Status output_status; /* other than success once a write has failed */
} Shell;

typedef enum {
    RUN_DONE,
    RUN_INCOMPLETE, /* only for an open-ended script */
    RUN_FAILED,     /* never at the prompt */
    RUN_INTERRUPTED,
    RUN_QUIT,
} Run;

/* A source being run. It owns the source until the session adopts that, at the first statement. */
typedef struct {
    Source *source;
    size_t offset;   /* where to go on from */
    bool open_ended; /* more text may come, so an unfinished statement is no error */
    bool adopted;
} Script;

Run shell_run_script(Shell *shell, Script *script);
void script_close(Script *script);
/* Takes the source over, and runs all of it. */
Run shell_run_source(Shell *shell, Source *source);
/* Whether the text ends in the middle of a statement. */
bool text_is_unfinished(const char *text);

const Output *shell_output(const Shell *shell);
/* Reports a file that cannot be read, and gives NULL. The caller frees the source. */
Source *shell_read_file(const Shell *shell, const char *path);
/* An error that has no place. The hint may be empty. */
__attribute__((format(printf, 3, 4))) void shell_error(const Output *output, const char *hint,
                                                       const char *format, ...);
/* Reports a write to standard output that failed, if there was one since the last call. */
Status shell_check_output(const Output *output);

#endif
