#include "shell/prompt.h"

#include <string.h>
#include <unistd.h>

#include "shell/editor.h"
#include "shell/stream.h"
#include "shell/watch.h"

/* A fault that strikes before anything is typed would otherwise recur for ever. */
enum { MAX_IDLE_RESCUES = 5 };

static const char source_label[] = "<prompt>";

/* The definitions are also kept safe while the prompt waits. */
static void guard_the_wait(void) {
    for (int rescues = 0; rescues < MAX_IDLE_RESCUES; rescues++)
        if (watch_checkpoint((Span){0}) == STOP_NONE)
            return;
}

/* Ctrl-D on a continuation line accepts the entry as it is, so that its error says what is open. */
static Edit read_entry(const char *label, Buffer *entry) {
    Edit edit = editor_read(label, entry);
    while (edit == EDIT_ACCEPTED && text_is_unfinished(entry->bytes))
        edit = editor_read(PROMPT_CONTINUED, entry);
    return edit == EDIT_END && entry->size > 0 ? EDIT_ACCEPTED : edit;
}

static Turn run_entry(Shell *shell, const Buffer *entry) {
    if (entry->bytes[strspn(entry->bytes, " \t\n")] == '\0')
        return TURN_BLANK;
    editor_remember(entry->bytes);
    const Run run = shell_run_source(shell, source_new(source_label, entry->bytes, entry->size, 1));
    return run == RUN_QUIT ? TURN_QUIT : TURN_TAKEN;
}

Turn prompt_take_turn(Shell *shell, const char *label) {
    guard_the_wait();
    Buffer entry = {0};
    const Edit edit = read_entry(label, &entry);
    Turn turn = edit == EDIT_END ? TURN_QUIT : TURN_TAKEN;
    if (edit == EDIT_ACCEPTED)
        turn = run_entry(shell, &entry);
    buffer_free(&entry);
    return turn;
}

Run prompt_run(Shell *shell) {
    shell->at_prompt = true;
    if (!isatty(STDIN_FILENO))
        return stream_run(shell, source_label);
    if (!editor_is_open()) {
        editor_open(shell->session);
        editor_say("gfs " GFS_VERSION ", an exact calculator. Type help for help, quit to leave.");
    }
    while (prompt_take_turn(shell, PROMPT_FIRST) != TURN_QUIT)
        continue;
    return RUN_QUIT;
}
