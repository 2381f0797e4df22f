/* What the terminal can do, and putting it back in order. */
#ifndef GFS_SHELL_TERMINAL_H
#define GFS_SHELL_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } ColorChoice;

#define TERMINAL_WIPE_LINE "\r\033[K"

/* Whether the file is a terminal that understands escape sequences. */
bool terminal_is_capable(int file);
bool terminal_wants_color(int file, ColorChoice choice);
bool terminal_locale_is_utf8(void);
/* Of standard output, now; 80 if that is unknown. */
size_t terminal_width(void);
/* Notes the modes of standard input for terminal_restore. */
void terminal_remember(void);

/* These are safe in a signal handler. */
bool terminal_is_in_background(int file);
/* Undoes what a line editor that was stopped or killed has left behind. */
void terminal_restore(void);
/* Writes at once, past any buffer, and ignores failure. */
void terminal_write(int file, const char *text);

#endif
