#include "shell/progress.h"

#include <string.h>
#include <unistd.h>

#include "algebra/context.h"
#include "shell/terminal.h"

enum { SECOND = 1000, REDRAW_INTERVAL = 250, LINE_SIZE = 96, MAX_COUNT_DIGITS = 20 };

static struct {
    bool enabled;
    atomic_bool shown;
    atomic_bool disturbed; /* erased since the last update */
    uint64_t due;          /* the elapsed time at which to draw next */
} progress;

void progress_open(void) {
    progress.enabled = terminal_is_capable(STDERR_FILENO);
    progress.due = SECOND;
}

/* The printf family is not safe in a signal handler. */
static char *put_count(char *end, uint64_t count) {
    char digits[MAX_COUNT_DIGITS + 1] = {0};
    size_t first = MAX_COUNT_DIGITS;
    do
        digits[--first] = (char)('0' + count % 10);
    while ((count /= 10) > 0);
    return stpcpy(end, digits + first);
}

static void draw(uint64_t elapsed) {
    const uint64_t done = context()->loop_done, total = context()->loop_total;
    char line[LINE_SIZE];
    char *end = stpcpy(put_count(stpcpy(line, "\rworking: "), elapsed / SECOND), " s");
    if (done < total)
        end = stpcpy(put_count(stpcpy(end, ", "), (uint64_t)(100.0 * done / total)), "%");
    stpcpy(end, "\033[K");
    progress.shown = true;
    terminal_write(STDERR_FILENO, line);
}

void progress_update(uint64_t elapsed) {
    if (!progress.enabled)
        return;
    if (atomic_exchange(&progress.disturbed, false))
        progress.due = elapsed + SECOND;
    if (elapsed < progress.due || terminal_is_in_background(STDERR_FILENO))
        return;
    progress.due = elapsed + REDRAW_INTERVAL;
    draw(elapsed);
}

void progress_erase(void) {
    if (!progress.enabled)
        return;
    progress.disturbed = true;
    if (progress.shown)
        progress_wipe_line();
}

void progress_wipe_line(void) {
    if (progress.enabled && !terminal_is_in_background(STDERR_FILENO))
        terminal_write(STDERR_FILENO, TERMINAL_WIPE_LINE);
    progress.shown = false;
}
