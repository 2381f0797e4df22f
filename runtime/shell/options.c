#include "shell/options.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/limits.h"
#include "lang/spelling.h"

enum {
    MAX_THREADS = 1024,
    /* Thirty years, which keeps the count of milliseconds far from overflowing. */
    MAX_TIMEOUT = 1000000000,
};

typedef enum {
    OPTION_TEXT,
    OPTION_INTERACTIVE,
    OPTION_DEMO,
    OPTION_METHOD,
    OPTION_FORMAT,
    OPTION_COLOR,
    OPTION_MAX_DIGITS,
    OPTION_TIMEOUT,
    OPTION_THREADS,
    OPTION_HELP,
    OPTION_VERSION,
} OptionKind;

typedef struct {
    OptionKind kind;
    const char *name;
    /* NULL if it takes no value. Choices stand between bars, in the order of their enum. */
    const char *value;
    const char *purpose; /* NULL for a second spelling, which --help leaves out */
} Option;

static const Option known_options[] = {
    {OPTION_TEXT, "-e", "TEXT", "run the statements in TEXT"},
    {OPTION_INTERACTIVE, "-i", NULL, "open the prompt afterwards"},
    {OPTION_DEMO, "--demo", "FILE", "show a lesson, running each step on Enter"},
    {OPTION_METHOD, "--method", "auto|closed|direct", "how sums are computed"},
    {OPTION_FORMAT, "--format", "text|latex|json", "how results are printed"},
    {OPTION_COLOR, "--color", "auto|always|never", "when to use colour"},
    {OPTION_MAX_DIGITS, "--max-digits", "N", "refuse longer numbers (default: 1e9)"},
    {OPTION_TIMEOUT, "--timeout", "SECONDS", "end any statement that runs longer"},
    {OPTION_THREADS, "--threads", "N", "threads for big numbers (default: all cores)"},
    {OPTION_HELP, "--help", NULL, "print this text"},
    {OPTION_HELP, "-h", NULL, NULL},
    {OPTION_VERSION, "--version", NULL, "print the version"},
};

void options_print_help(FILE *stream) {
    enum { PURPOSE_COLUMN = 32 };
    fputs("Usage: gfs [OPTION]... [FILE | - | -e TEXT]...\n"
          "An exact calculator for sums of generalized Fibonacci numbers.\n\n"
          "Files, standard input (-) and -e texts run in the order given, in one scope.\n"
          "With none, gfs opens the prompt, or reads standard input off a terminal.\n\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(known_options); i++) {
        const Option *option = &known_options[i];
        if (!option->purpose)
            continue;
        const bool is_input = option->kind == OPTION_TEXT || option->kind == OPTION_DEMO;
        int used = fprintf(stream, "  %s", option->name);
        if (option->value)
            used += fprintf(stream, "%c%s", is_input ? ' ' : '=', option->value);
        fprintf(stream, "%*s%s\n", PURPOSE_COLUMN - used, "", option->purpose);
    }
    fputs("\nExit status: 0; 1 for an error or a failed assert; 2 for wrong usage;\n"
          "130 when interrupted.\n\n"
          "Try:  gfs -e 'sum(k=0..n, F[k]^2)'\n"
          "      gfs -e help\n",
          stream);
}

__attribute__((format(printf, 2, 3))) static void refuse(Options *options, const char *format,
                                                         ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("gfs: error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs("\nTry 'gfs --help'.\n", stderr);
    va_end(arguments);
    options->action = ACTION_REFUSE;
}

/* NULL if no long option is near enough to be what was meant. */
static const Option *nearest_option(const char *argument) {
    const char *typed = argument + strspn(argument, "-");
    const size_t length = strcspn(typed, "=");
    const Option *nearest = NULL;
    size_t fewest = (length + 1) / 2;
    for (size_t i = 0; i < COUNT_OF(known_options); i++) {
        const char *name = known_options[i].name;
        const size_t edits =
            name[1] == '-' ? spelling_edits(typed, length, name + 2).prefix : fewest;
        if (edits < fewest) {
            fewest = edits;
            nearest = &known_options[i];
        }
    }
    return nearest;
}

static void refuse_unknown(Options *options, const char *argument) {
    const int length = (int)strcspn(argument, "=");
    const Option *nearest = nearest_option(argument);
    if (nearest)
        refuse(options, "unknown option '%.*s'; did you mean '%s'?", length, argument,
               nearest->name);
    else
        refuse(options, "unknown option '%.*s'", length, argument);
}

static int parse_choice(Options *options, const Option *option, const char *value) {
    int index = 0;
    for (const char *choice = option->value; *choice; index++) {
        const size_t length = strcspn(choice, "|");
        if (length == strlen(value) && strncmp(choice, value, length) == 0)
            return index;
        choice += length + (choice[length] == '|');
    }
    refuse(options, "%s takes %s, not '%s'", option->name, option->value, value);
    return 0;
}

/* Reads 12, 0.5 or 1e6. Anything else gives -1, also the "nan" and "0x10" that strtod takes. */
static double parse_decimal(const char *value) {
    char *end;
    const double number = strtod(value, &end);
    const bool is_plain = value[strspn(value, "0123456789.eE+-")] == '\0';
    return is_plain && end != value && *end == '\0' ? number : -1;
}

static uint64_t parse_count(Options *options, const Option *option, const char *value,
                            uint64_t least, uint64_t most) {
    const double number = parse_decimal(value);
    if (number >= (double)least && number <= (double)most && number == (double)(uint64_t)number)
        return (uint64_t)number;
    refuse(options, "%s takes a whole number from %llu to %llu, not '%s'", option->name,
           (unsigned long long)least, (unsigned long long)most, value);
    return least;
}

static double parse_seconds(Options *options, const Option *option, const char *value) {
    const double seconds = parse_decimal(value);
    if (seconds <= 0)
        refuse(options, "%s takes a positive number of seconds, not '%s'", option->name, value);
    return seconds < MAX_TIMEOUT ? seconds : MAX_TIMEOUT;
}

static void add_input(Options *options, InputKind kind, const char *text) {
    options->inputs[options->input_count++] = (Input){kind, text};
}

static void apply(Options *options, const Option *option, const char *value) {
    switch (option->kind) {
    case OPTION_TEXT:
        add_input(options, INPUT_TEXT, value);
        break;
    case OPTION_INTERACTIVE:
        options->interactive = true;
        break;
    case OPTION_DEMO:
        add_input(options, INPUT_DEMO, value);
        break;
    case OPTION_METHOD:
        options->method = (Method)parse_choice(options, option, value);
        break;
    case OPTION_FORMAT:
        options->format = (Format)parse_choice(options, option, value);
        break;
    case OPTION_COLOR:
        options->color = (ColorChoice)parse_choice(options, option, value);
        break;
    case OPTION_MAX_DIGITS:
        options->max_digits = parse_count(options, option, value, 1, CEILING_MAX_DIGITS);
        break;
    case OPTION_TIMEOUT:
        options->timeout = parse_seconds(options, option, value);
        break;
    case OPTION_THREADS:
        options->threads = (unsigned)parse_count(options, option, value, 0, MAX_THREADS);
        break;
    case OPTION_HELP:
        options->action = ACTION_HELP;
        break;
    case OPTION_VERSION:
        options->action = ACTION_VERSION;
        break;
    }
}

static const Option *find_option(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT_OF(known_options); i++)
        if (strlen(known_options[i].name) == length &&
            strncmp(known_options[i].name, name, length) == 0)
            return &known_options[i];
    return NULL;
}

/* `next` is NULL after the last argument. True if it was taken as the value. */
static bool parse_option(Options *options, const char *argument, const char *next) {
    const size_t length = strcspn(argument, "=");
    const char *attached = argument[length] ? argument + length + 1 : NULL;
    const Option *option = find_option(argument, length);
    if (!option)
        refuse_unknown(options, argument);
    else if (!option->value && attached)
        refuse(options, "%s takes no value", option->name);
    else if (!option->value)
        apply(options, option, "");
    else if (attached || next)
        apply(options, option, attached ? attached : next);
    else
        refuse(options, "%s needs a value: %s", option->name, option->value);
    return option && option->value && !attached;
}

Options options_parse(int count, char *const *arguments) {
    Options options = {
        .inputs = memory_resize(NULL, (size_t)count, sizeof(Input)),
        .max_digits = DEFAULT_MAX_DIGITS,
    };
    bool only_files = false;
    for (int i = 1; i < count && options.action == ACTION_RUN; i++) {
        const char *argument = arguments[i];
        if (strcmp(argument, "-") == 0)
            add_input(&options, INPUT_STANDARD, argument);
        else if (only_files || argument[0] != '-')
            add_input(&options, INPUT_FILE, argument);
        else if (strcmp(argument, "--") == 0)
            only_files = true;
        else if (parse_option(&options, argument, arguments[i + 1]))
            i++;
    }
    return options;
}

void options_free(Options *options) {
    free(options->inputs);
    options->inputs = NULL;
    options->input_count = 0;
}
