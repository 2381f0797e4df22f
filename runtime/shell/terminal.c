#include "shell/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

enum { DEFAULT_WIDTH = 80 };

static const char end_bracketed_paste[] = "\033[?2004l";

static struct {
    bool known;
    struct termios modes;
    int screen; /* where escape sequences go, or -1 */
} original;

/* An empty variable counts as unset. */
static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

bool terminal_is_capable(int file) {
    const char *type = variable("TERM");
    return type && strcmp(type, "dumb") != 0 && isatty(file);
}

bool terminal_wants_color(int file, ColorChoice choice) {
    if (choice != COLOR_AUTO)
        return choice == COLOR_ALWAYS;
    return !variable("NO_COLOR") && terminal_is_capable(file);
}

/* Goes by the locale's name: loading it would slow start-up, and it may not be installed. */
bool terminal_locale_is_utf8(void) {
    const char *name = variable("LC_ALL");
    if (!name)
        name = variable("LC_CTYPE");
    if (!name)
        name = variable("LANG");
    for (; name && *name; name++)
        if (strncasecmp(name, "utf-8", strlen("utf-8")) == 0 ||
            strncasecmp(name, "utf8", strlen("utf8")) == 0)
            return true;
    return false;
}

size_t terminal_width(void) {
    struct winsize size = {0};
    const bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return known ? size.ws_col : DEFAULT_WIDTH;
}

void terminal_remember(void) {
    original.known = tcgetattr(STDIN_FILENO, &original.modes) == 0;
    const int screen = isatty(STDOUT_FILENO) ? STDOUT_FILENO : STDERR_FILENO;
    original.screen = terminal_is_capable(screen) ? screen : -1;
}

bool terminal_is_in_background(int file) {
    const pid_t foreground = tcgetpgrp(file);
    return foreground > 0 && foreground != getpgrp();
}

void terminal_restore(void) {
    if (!original.known || terminal_is_in_background(STDIN_FILENO))
        return;
    tcsetattr(STDIN_FILENO, TCSANOW, &original.modes);
    if (original.screen >= 0)
        terminal_write(original.screen, end_bracketed_paste);
}

void terminal_write(int file, const char *text) {
    const ssize_t ignored = write(file, text, strlen(text));
    (void)ignored;
}
