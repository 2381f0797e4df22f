#include "shell/editor.h"

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "shell/completion.h"
#include "shell/history_file.h"
#include "shell/readline.h"
#include "shell/signals.h"
#include "shell/terminal.h"
#include "shell/watch.h"

static const char blanks[] = " \t\n";

static struct {
    bool open, color;
    bool cancelled; /* by Ctrl-C, during this line */
    volatile sig_atomic_t resized, resumed;
} editor;

static void on_resize(int number) {
    (void)number;
    editor.resized = true;
}

static void on_resume(int number) {
    (void)number;
    editor.resumed = true;
}

static void catch_up_with_terminal(void) {
    if (editor.resumed) {
        editor.resumed = false;
        rl_deprep_terminal();
        rl_prep_terminal(1);
        rl_reset_screen_size();
        fputc('\r', rl_outstream);
        rl_forced_update_display();
    }
    if (editor.resized) {
        editor.resized = false;
        rl_resize_terminal();
    }
}

/* Leaves the cancelled line on the screen, whole. */
static void show_cancellation(void) {
    rl_point = rl_end;
    rl_redisplay();
    fputs("^C", rl_outstream);
}

/* READERR makes Readline give up the line, also from within a search or a question of its own. */
static int read_key(FILE *input) {
    while (!editor.cancelled) {
        catch_up_with_terminal();
        const Wait wait = watch_wait_for_input();
        if (wait == WAIT_INTERRUPTED) {
            editor.cancelled = true;
            show_cancellation();
        } else if (wait == WAIT_READABLE) {
            unsigned char key;
            const ssize_t size = read(fileno(input), &key, 1);
            if (size == 1)
                return key;
            if (size == 0 || (errno != EINTR && errno != EAGAIN))
                break;
        }
    }
    return READERR;
}

/* Pasted mathematics must get through even if the locale is missing or is plain ASCII. */
static void accept_any_character(bool unicode) {
    if (!setlocale(LC_CTYPE, "") && unicode)
        setlocale(LC_CTYPE, "C.UTF-8");
    rl_initialize();
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("output-meta", "on");
    rl_variable_bind("convert-meta", "off");
}

void editor_open(Session *session) {
    const Output *output = &session_settings(session)->output;
    editor.open = true;
    editor.color = output->terminal ? output->color : output->color_errors;
    rl_readline_name = "gfs";
    rl_outstream = output->terminal ? stdout : stderr;
    rl_getc_function = read_key;
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    /* Otherwise Readline exports the first size, and believes that ever after. */
    rl_change_environment = 0;
    signal_handle(SIGWINCH, on_resize, SA_RESTART);
    signal_handle(SIGCONT, on_resume, SA_RESTART);
    completion_open(session);
    accept_any_character(output->unicode);
    history_file_load(add_history);
}

bool editor_is_open(void) {
    return editor.open;
}

void editor_close(void) {
    if (editor.open)
        rl_clear_history();
    editor.open = false;
}

/* Readline ends the line itself when it turns bracketed paste off after an end of input. */
static void end_abandoned_line(void) {
    const char *bracketed = rl_variable_value("enable-bracketed-paste");
    if (!bracketed || strcmp(bracketed, "on") != 0)
        editor_say("");
}

Edit editor_read(const char *prompt, Buffer *text) {
    editor.cancelled = false;
    editor.resized = editor.resumed = false;
    watch_take_interrupt();
    rl_reset_screen_size();
    const PoolMark mark = pool_mark();
    /* \001 and \002 tell Readline which bytes take no room. */
    char *line =
        readline(editor.color ? text_format("\001\033[1m\002%s\001\033[0m\002", prompt) : prompt);
    pool_release(mark);
    if (!line) {
        end_abandoned_line();
        return editor.cancelled ? EDIT_CANCELLED : EDIT_END;
    }
    if (!editor.cancelled) {
        buffer_append_text(text, line);
        buffer_append_text(text, "\n");
    }
    free(line);
    return editor.cancelled ? EDIT_CANCELLED : EDIT_ACCEPTED;
}

/* Without the white space at its ends; held by the pool. */
static const char *trimmed(const char *text) {
    text += strspn(text, blanks);
    size_t length = strlen(text);
    while (length > 0 && strchr(blanks, text[length - 1]))
        length--;
    return text_format("%.*s", (int)length, text);
}

bool editor_confirm(const char *question) {
    Buffer line = {0};
    const PoolMark mark = pool_mark();
    const char *answer = editor_read(question, &line) == EDIT_ACCEPTED ? trimmed(line.bytes) : "";
    const bool confirmed = strcasecmp(answer, "y") == 0 || strcasecmp(answer, "yes") == 0;
    pool_release(mark);
    buffer_free(&line);
    return confirmed;
}

void editor_remember(const char *entry) {
    const PoolMark mark = pool_mark();
    const char *text = trimmed(entry);
    const HIST_ENTRY *latest = history_get(history_base + history_length - 1);
    if (*text && !(latest && strcmp(latest->line, text) == 0)) {
        add_history(text);
        history_file_append(text);
    }
    pool_release(mark);
}

void editor_say(const char *text) {
    fprintf(rl_outstream, "%s\n", text);
    fflush(rl_outstream);
}

void editor_erase_entered_line(void) {
    if (terminal_is_capable(fileno(rl_outstream)))
        terminal_write(fileno(rl_outstream), "\033[A" TERMINAL_WIPE_LINE);
}
