#include "shell/journal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "eval/library.h"
#include "shell/buffer.h"
#include "shell/editor.h"
#include "shell/files.h"

void journal_record(Journal *journal, const Statement *statement) {
    const StatementKind kind = statement->kind;
    if (kind == STATEMENT_HELP || kind == STATEMENT_VARS || kind == STATEMENT_SAVE ||
        kind == STATEMENT_QUIT)
        return;
    if (journal->count == journal->capacity) {
        journal->capacity = 2 * journal->capacity + 1;
        journal->statements =
            memory_resize(journal->statements, journal->capacity, sizeof *journal->statements);
    }
    journal->statements[journal->count++] = statement;
}

void journal_free(Journal *journal) {
    free(journal->statements);
    *journal = (Journal){0};
}

/* The `load` in a statement such as `time load "a.gfs"`, or NULL. */
static const Statement *load_within(const Statement *statement) {
    while (statement && statement->kind != STATEMENT_LOAD)
        statement = statement->inner;
    return statement;
}

static const char *loaded_path(const Statement *load) {
    return path_from(source_name(load->span.source), load->text);
}

static bool loads_file(const Journal *journal, const char *path) {
    EACH (i, *journal) {
        const Statement *load = load_within(journal->statements[i]);
        if (load && file_is_same(loaded_path(load), path))
            return true;
    }
    return false;
}

static void append_quoted(Buffer *script, const char *text) {
    buffer_append_text(script, "\"");
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            buffer_append_text(script, "\\");
        buffer_append(script, text, 1);
    }
    buffer_append_text(script, "\"");
}

/* A script's `load` looks beside the script, so a path that would lead elsewhere from there is
 * written out in full. */
static void append_statement(Buffer *script, const Statement *statement, const char *script_path) {
    const Span span = statement->span;
    const char *text = source_text(span.source) + span.start;
    const Statement *load = load_within(statement);
    if (load && !file_is_same(loaded_path(load), path_from(script_path, load->text))) {
        buffer_append(script, text, load->span.start - span.start);
        buffer_append_text(script, "load ");
        append_quoted(script, file_resolve(loaded_path(load)));
    } else {
        buffer_append(script, text, span.end - span.start);
    }
    buffer_append_text(script, "\n");
}

static bool refuse(const Statement *save, const Output *output, const char *reason,
                   const char *hint) {
    Diagnostic error = {.severity = SEVERITY_ERROR, .span = save->span};
    snprintf(error.message, sizeof error.message, "cannot save \"%s\": %s", save->text, reason);
    snprintf(error.hint, sizeof error.hint, "%s", hint);
    render_diagnostic(output, &error);
    return false;
}

static void note(const Output *output, const char *text) {
    Line line = {0};
    PUSH(line, (Piece){.text = text});
    render_line(output, LINE_NOTE, &line);
}

static const char *saved_path(const Statement *save) {
    return path_from("", save->text);
}

static bool write_script(const Journal *journal, const Statement *save, const Output *output) {
    Buffer script = {0};
    EACH (i, *journal)
        append_statement(&script, journal->statements[i], saved_path(save));
    const int error = file_replace(saved_path(save), script.bytes, script.size);
    buffer_free(&script);
    if (error != 0)
        return refuse(save, output, strerror(error), "");
    note(output, text_format("saved %zu statement%s to \"%s\"", journal->count,
                             journal->count == 1 ? "" : "s", save->text));
    return true;
}

static bool save_with_care(const Journal *journal, const Statement *save, const Output *output) {
    static const char other_name[] = "choose another name";
    struct stat existing;
    if (stat(saved_path(save), &existing) != 0)
        return write_script(journal, save, output);
    if (!S_ISREG(existing.st_mode))
        return refuse(save, output, "it is not a plain file", other_name);
    if (loads_file(journal, saved_path(save)))
        return refuse(save, output, "it was loaded, so the script would load itself", other_name);
    if (!editor_is_open())
        return refuse(save, output, "the file exists", other_name);
    if (editor_confirm(text_format("\"%s\" exists. Overwrite it? [y/N] ", save->text)))
        return write_script(journal, save, output);
    note(output, "not saved");
    return false;
}

bool journal_save(const Journal *journal, const Statement *save, const Output *output) {
    const PoolMark mark = pool_mark();
    const bool saved = save_with_care(journal, save, output);
    pool_release(mark);
    return saved;
}
