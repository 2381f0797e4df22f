/* Reading lines from the terminal, with Readline's editing, history and completion. */
#ifndef GFS_SHELL_EDITOR_H
#define GFS_SHELL_EDITOR_H

#include "eval/session.h"
#include "shell/buffer.h"

typedef enum { EDIT_ACCEPTED, EDIT_CANCELLED, EDIT_END } Edit;

/* Standard input must be a terminal. Borrows the session until the editor is closed. */
void editor_open(Session *session);
bool editor_is_open(void);
/* Does nothing if it is not open. */
void editor_close(void);

/* Appends what was typed or pasted, and a newline. */
Edit editor_read(const char *prompt, Buffer *text);
/* True for the answer "y" or "yes". */
bool editor_confirm(const char *question);
/* Adds an entry to the history, and to its file. */
void editor_remember(const char *entry);
/* Prints a line where the prompt appears, which is never in redirected output. */
void editor_say(const char *text);
/* Takes the line that was just entered off the screen, if the terminal can. */
void editor_erase_entered_line(void);

#endif
