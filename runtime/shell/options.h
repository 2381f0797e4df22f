/* The command line. */
#ifndef GFS_SHELL_OPTIONS_H
#define GFS_SHELL_OPTIONS_H

#include <stdint.h>

#include "render/render.h"
#include "shell/terminal.h"

typedef enum { INPUT_FILE, INPUT_STANDARD, INPUT_TEXT, INPUT_DEMO } InputKind;

typedef struct {
    InputKind kind;
    const char *text; /* a path, or the statements of -e; borrowed from the arguments */
} Input;

typedef enum { ACTION_RUN, ACTION_HELP, ACTION_VERSION, ACTION_REFUSE } Action;

typedef struct {
    Action action;
    Input *inputs; /* owned; in the order given */
    size_t input_count;
    bool interactive; /* -i */
    Method method;
    Format format;
    ColorChoice color;
    uint64_t max_digits;
    double timeout;   /* in seconds; 0 for none */
    unsigned threads; /* 0 for the cores available */
} Options;

/* For wrong usage, prints the reason and gives ACTION_REFUSE. The caller frees the result. */
Options options_parse(int count, char *const *arguments);
void options_free(Options *options);
void options_print_help(FILE *stream);

#endif
