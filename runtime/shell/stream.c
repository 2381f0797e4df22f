#include "shell/stream.h"

#include <errno.h>
#include <string.h>

#include "shell/lines.h"
#include "shell/watch.h"

/* The lines that have arrived but have not been run to their end. */
typedef struct {
    Buffer text;
    size_t first_line;
    size_t offset; /* past the statements on the first line that have run */
} Backlog;

/* Keeps the whole line that the offset is on, so that an error can show it. */
static void keep_from(Backlog *backlog, const char *text, size_t offset) {
    size_t line_start = 0;
    for (size_t i = 0; i < offset; i++) {
        if (text[i] == '\n') {
            backlog->first_line++;
            line_start = i + 1;
        }
    }
    backlog->offset = offset - line_start;
    buffer_remove(&backlog->text, 0, backlog->text.size);
    buffer_append_text(&backlog->text, text + line_start);
}

static Run run_backlog(Shell *shell, const char *name, Backlog *backlog, bool open_ended) {
    Script script = {
        .source = source_new(name, backlog->text.bytes, backlog->text.size, backlog->first_line),
        .offset = backlog->offset,
        .open_ended = open_ended,
    };
    Run run;
    /* How much input has arrived is chance, so an interruption discards none of it. */
    do
        run = shell_run_script(shell, &script);
    while (run == RUN_INTERRUPTED && shell->at_prompt);
    const char *text = source_text(script.source);
    keep_from(backlog, text, run == RUN_INCOMPLETE ? script.offset : source_size(script.source));
    script_close(&script);
    return run == RUN_INCOMPLETE ? RUN_DONE : run;
}

Run stream_run(Shell *shell, const char *name) {
    Lines lines = {0};
    Backlog backlog = {.first_line = 1};
    Run run = RUN_DONE;
    for (Read outcome = READ_LINES; outcome != READ_END && run == RUN_DONE;) {
        watch_rest();
        outcome = lines_next(&lines, &backlog.text);
        if (outcome == READ_FAILED || outcome == READ_BINARY) {
            shell_error(shell_output(shell), "", "cannot read standard input: %s",
                        outcome == READ_BINARY ? "it is binary data, not text" : strerror(errno));
            run = RUN_FAILED;
        } else if (outcome == READ_INTERRUPTED) {
            run = shell->at_prompt ? RUN_DONE : RUN_INTERRUPTED;
        } else {
            run = run_backlog(shell, name, &backlog, outcome == READ_LINES);
        }
    }
    buffer_free(&backlog.text);
    lines_free(&lines);
    return run;
}
