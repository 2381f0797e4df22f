#include "shell/demo.h"

#include <string.h>
#include <unistd.h>

#include "lang/unicode.h"
#include "shell/editor.h"
#include "shell/prompt.h"

/* Whole lines of the lesson's text: comments and blanks, then the lines that one Enter runs.
 * Statements that share a line are one step. */
typedef struct {
    const char *lead, *start, *end;
    size_t line; /* the number of the line at `start` */
} Step;

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static bool holds_no_statement(const char *line) {
    const char first = line[strspn(line, " \t")];
    return first == '#' || first == '\n' || first == '\0';
}

static bool is_unfinished(const char *start, const char *end) {
    const PoolMark mark = pool_mark();
    const bool unfinished = text_is_unfinished(text_format("%.*s", (int)(end - start), start));
    pool_release(mark);
    return unfinished;
}

/* After the last statement comes a step with nothing but a lead. */
static Step step_after(Step last) {
    Step step = {.lead = last.end, .start = last.end, .line = last.line};
    while (*step.start && holds_no_statement(step.start))
        step.start = next_line(step.start);
    for (const char *line = last.start; line < step.start; line = next_line(line))
        step.line++;
    step.end = next_line(step.start);
    while (*step.end && is_unfinished(step.start, step.end))
        step.end = next_line(step.end);
    return step;
}

/* A lesson must not be able to send the terminal commands. Held by the pool. */
static const char *printable_line(const char *line) {
    const size_t length = strcspn(line, "\n");
    char *copy = SCRATCH(char, length + 1);
    for (size_t from = 0, to = 0; from < length;) {
        const Character character = utf8_decode(line + from, length - from);
        const bool hidden = character.code != '\t' && unicode_is_control(character.code);
        const size_t size = hidden ? 1 : character.size;
        memcpy(copy + to, hidden ? "?" : line + from, size);
        from += character.size;
        to += size;
    }
    return copy;
}

static void show_line(const Output *output, const char *prompt, const char *line) {
    const PoolMark mark = pool_mark();
    const char *text = printable_line(line);
    if (output->format != FORMAT_TEXT) {
        Line note = {0};
        PUSH(note, (Piece){.text = text_format("%s%s", prompt, text)});
        render_line(output, LINE_NOTE, &note);
    } else if (output->color && *prompt) {
        fprintf(output->out, "\033[1m%s%s\033[0m\n", prompt, text);
    } else {
        fprintf(output->out, "%s%s\n", prompt, text);
    }
    pool_release(mark);
}

static void show_lead(const Output *output, Step step) {
    for (const char *line = step.lead; line < step.start; line = next_line(line))
        show_line(output, "", line);
}

static void show_statements(const Output *output, Step step) {
    for (const char *line = step.start; line < step.end; line = next_line(line))
        show_line(output, line == step.start ? PROMPT_FIRST : PROMPT_CONTINUED, line);
}

/* Runs whatever is typed before a bare Enter. False if the teacher quits. */
static bool wait_for_enter(Shell *shell, Step step) {
    Turn turn;
    while ((turn = prompt_take_turn(shell, "demo> ")) == TURN_TAKEN)
        show_statements(shell_output(shell), step);
    if (turn == TURN_BLANK)
        editor_erase_entered_line();
    return turn == TURN_BLANK;
}

static Run run_lesson(Shell *shell, const Source *lesson, bool interactive) {
    const char *text = source_text(lesson);
    Step step = {.start = text, .end = text, .line = 1};
    if (strncmp(text, "#!", 2) == 0)
        step.end = next_line(text);
    for (;;) {
        step = step_after(step);
        show_lead(shell_output(shell), step);
        if (step.start == step.end)
            return RUN_DONE;
        show_statements(shell_output(shell), step);
        if (interactive && !wait_for_enter(shell, step))
            return RUN_QUIT;
        const size_t size = (size_t)(step.end - step.start);
        const Run run =
            shell_run_source(shell, source_new(source_name(lesson), step.start, size, step.line));
        if (run == RUN_QUIT || (run != RUN_DONE && !interactive))
            return run;
    }
}

static Run teach(Shell *shell, const Source *lesson) {
    if (!editor_is_open())
        editor_open(shell->session);
    editor_say("Enter runs the step shown. Anything that you type runs in between; quit leaves.");
    shell->at_prompt = true;
    const Run run = run_lesson(shell, lesson, true);
    shell->at_prompt = false;
    if (run == RUN_DONE)
        editor_say("The lesson is over. Its definitions are still here; quit leaves.");
    return run;
}

bool demo_is_interactive(void) {
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

Run demo_run(Shell *shell, const char *path) {
    Source *lesson = shell_read_file(shell, path);
    if (!lesson)
        return RUN_FAILED;
    /* For the parser to refuse. */
    if (source_is_binary(lesson))
        return shell_run_source(shell, lesson);
    const Run run = demo_is_interactive() ? teach(shell, lesson) : run_lesson(shell, lesson, false);
    source_free(lesson);
    return run;
}
