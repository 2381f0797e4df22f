/* The program: reads the command line, runs the inputs, and opens the prompt. */
#include <string.h>
#include <unistd.h>

#include "algebra/context.h"
#include "algebra/parallel.h"
#include "shell/demo.h"
#include "shell/editor.h"
#include "shell/options.h"
#include "shell/progress.h"
#include "shell/prompt.h"
#include "shell/resources.h"
#include "shell/sink.h"
#include "shell/stream.h"
#include "shell/supervisor.h"
#include "shell/watch.h"

static bool wants_prompt(const Options *options) {
    if (options->action != ACTION_RUN)
        return false;
    if (options->interactive)
        return true;
    for (size_t i = 0; i < options->input_count; i++)
        if (options->inputs[i].kind == INPUT_DEMO && demo_is_interactive())
            return true;
    return options->input_count == 0 && isatty(STDIN_FILENO);
}

static Run run_input(Shell *shell, Input input) {
    if (input.kind == INPUT_STANDARD)
        return stream_run(shell, "<stdin>");
    if (input.kind == INPUT_DEMO)
        return demo_run(shell, input.text);
    Source *source = input.kind == INPUT_TEXT
                         ? source_new("<-e>", input.text, strlen(input.text), 1)
                         : shell_read_file(shell, input.text);
    return source ? shell_run_source(shell, source) : RUN_FAILED;
}

static Run run_inputs(Shell *shell, const Options *options, bool prompt) {
    if (options->input_count == 0 && !prompt)
        return run_input(shell, (Input){.kind = INPUT_STANDARD});
    Run run = RUN_DONE;
    for (size_t i = 0; i < options->input_count && run == RUN_DONE; i++)
        run = run_input(shell, options->inputs[i]);
    if (prompt && (run == RUN_DONE || (run != RUN_QUIT && options->interactive)))
        return prompt_run(shell);
    return run;
}

static Status status_of(Run run) {
    if (run == RUN_INTERRUPTED)
        return STATUS_INTERRUPTED;
    return run == RUN_FAILED ? STATUS_ERROR : STATUS_SUCCESS;
}

static Status calculate(const Options *options, const Output *output, bool prompt) {
    resources_raise_stack_limit();
    resources_keep_freed_memory();
    resources_catch_exhaustion();
    context_open(options->max_digits);
    parallel_set_threads(options->threads);
    const Settings settings = {
        .output = *output, .method = options->method, .before_output = progress_erase};
    Shell shell = {.session = session_new(&settings), .guarded = prompt};
    const Run run = run_inputs(&shell, options, prompt);
    watch_rest();
    editor_close();
    journal_free(&shell.journal);
    session_free(shell.session);
    context_close();
    return shell.output_status != STATUS_SUCCESS ? shell.output_status : status_of(run);
}

static Output describe_output(const Options *options) {
    const bool terminal = isatty(STDOUT_FILENO);
    return (Output){
        .format = options->format,
        .terminal = terminal,
        .color = terminal_wants_color(STDOUT_FILENO, options->color),
        .color_errors = terminal_wants_color(STDERR_FILENO, options->color),
        .unicode = terminal_locale_is_utf8(),
        .width = terminal_width(),
    };
}

static Status work(const Options *options, bool prompt) {
    Output output = describe_output(options);
    sink_open(&output);
    watch_open(&output, options->timeout, prompt);
    Status status = STATUS_SUCCESS;
    if (options->action == ACTION_HELP)
        options_print_help(output.out);
    else if (options->action == ACTION_VERSION)
        fputs("gfs " GFS_VERSION "\n", output.out);
    else
        status = calculate(options, &output, prompt);
    sink_flush();
    const Status written = shell_check_output(&output);
    sink_close();
    if (status == STATUS_SUCCESS)
        status = written;
    supervisor_report_exit((int)status);
    return status;
}

static int start(const Options *options) {
    resources_reserve_standard_files();
    const bool prompt = wants_prompt(options);
    int status = STATUS_SUCCESS;
    if (prompt) {
        terminal_remember();
        if (supervisor_start(&status) == ROLE_SUPERVISOR)
            return status;
    }
    return (int)work(options, prompt);
}

int main(int count, char **arguments) {
    Options options = options_parse(count, arguments);
    const int status = options.action == ACTION_REFUSE ? STATUS_USAGE : start(&options);
    options_free(&options);
    return status;
}
