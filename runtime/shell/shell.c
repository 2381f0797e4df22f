#include "shell/shell.h"

#include <errno.h>
#include <string.h>

#include "lang/parse.h"
#include "shell/backup.h"
#include "shell/sink.h"
#include "shell/terminal.h"
#include "shell/watch.h"

const Output *shell_output(const Shell *shell) {
    return &session_settings(shell->session)->output;
}

void shell_error(const Output *output, const char *hint, const char *format, ...) {
    Diagnostic error = {.severity = SEVERITY_ERROR};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    snprintf(error.hint, sizeof error.hint, "%s", hint);
    render_diagnostic(output, &error);
}

Source *shell_read_file(const Shell *shell, const char *path) {
    Source *source = source_read(path);
    if (!source) {
        const bool is_formula = errno == ENOENT && strpbrk(path, "[(^*+=") != NULL;
        shell_error(shell_output(shell), is_formula ? "to compute it, put -e before it" : "",
                    "cannot read \"%s\": %s", path, strerror(errno));
    }
    return source;
}

Status shell_check_output(const Output *output) {
    const int error = sink_take_error();
    if (error == 0)
        return STATUS_SUCCESS;
    if (error == EPIPE)
        return STATUS_CLOSED_PIPE;
    /* As text, since JSON would go the way that has just failed. */
    Output plain = *output;
    plain.format = FORMAT_TEXT;
    shell_error(&plain, "", "cannot write the output: %s", strerror(error));
    return STATUS_ERROR;
}

static Run after_failure(const Shell *shell) {
    return shell->at_prompt ? RUN_DONE : RUN_FAILED;
}

static void warn_of_no_backup(const Shell *shell, Span place) {
    const Diagnostic warning = {
        .severity = SEVERITY_WARNING,
        .span = place,
        .message = "the system has no process to spare, so interrupting this would end gfs",
    };
    render_diagnostic(shell_output(shell), &warning);
}

static Outcome execute(Shell *shell, const Statement *statement) {
    Output *output = &session_settings(shell->session)->output;
    if (statement->kind == STATEMENT_SAVE && shell->at_prompt)
        return journal_save(&shell->journal, statement, output) ? OUTCOME_DONE : OUTCOME_FAILED;
    if (output->terminal)
        output->width = terminal_width();
    watch_begin(&statement->span);
    const Outcome outcome = session_run(shell->session, statement);
    watch_end();
    if (outcome == OUTCOME_DONE && shell->guarded)
        journal_record(&shell->journal, statement);
    return outcome;
}

static Run run_statement(Shell *shell, const Statement *statement) {
    if (shell->guarded) {
        const Stop stop = watch_checkpoint(statement->span);
        if (stop != STOP_NONE)
            return stop == STOP_INTERRUPT ? RUN_INTERRUPTED : after_failure(shell);
        if (!backup_exists())
            warn_of_no_backup(shell, statement->span);
    }
    const Outcome outcome = execute(shell, statement);
    if (shell->guarded)
        sink_flush();
    const Status written = shell_check_output(shell_output(shell));
    if (written != STATUS_SUCCESS)
        shell->output_status = written;
    if (outcome == OUTCOME_QUIT || written == STATUS_CLOSED_PIPE)
        return RUN_QUIT;
    return outcome == OUTCOME_DONE && written == STATUS_SUCCESS ? RUN_DONE : after_failure(shell);
}

static void adopt(Shell *shell, Script *script) {
    if (!script->adopted)
        session_adopt(shell->session, script->source);
    script->adopted = true;
}

Run shell_run_script(Shell *shell, Script *script) {
    Run run = RUN_DONE;
    while (run == RUN_DONE) {
        const Statement *statement;
        Diagnostic error;
        const ParseStatus status =
            parse_statement(script->source, &script->offset, &statement, &error);
        if (status == PARSE_END)
            return RUN_DONE;
        if (status == PARSE_INCOMPLETE && script->open_ended)
            return RUN_INCOMPLETE;
        if (status == PARSE_STATEMENT) {
            adopt(shell, script);
            run = run_statement(shell, statement);
        } else {
            render_diagnostic(shell_output(shell), &error);
            run = after_failure(shell);
        }
        if (status == PARSE_INCOMPLETE)
            break;
    }
    return run;
}

void script_close(Script *script) {
    if (!script->adopted)
        source_free(script->source);
    script->source = NULL;
}

Run shell_run_source(Shell *shell, Source *source) {
    Script script = {.source = source};
    const Run run = shell_run_script(shell, &script);
    script_close(&script);
    return run;
}

bool text_is_unfinished(const char *text) {
    Source *source = source_new("", text, strlen(text), 1);
    ParseStatus status = PARSE_STATEMENT;
    for (size_t offset = 0; status == PARSE_STATEMENT || status == PARSE_ERROR;) {
        const Statement *statement;
        Diagnostic error;
        status = parse_statement(source, &offset, &statement, &error);
    }
    source_free(source);
    return status == PARSE_INCOMPLETE;
}
