#include "shell/completion.h"

#include <string.h>

#include "shell/readline.h"

static char word_breaks[] = " \t\n\"'+-*/^!=<>()[]{},;:.#";

/* Readline's callbacks take no argument for state. */
static struct {
    const Session *session;
    TextList names;
    size_t next;
    /* What has been typed of the name. It ends as Readline's word does, but may be shorter, as in
     * "2Pe", or longer, as in "use folder/mo". */
    const char *typed;
} completion;

/* Whether the statement so far, up to `end`, ends in the keyword and blanks. */
static bool follows_keyword(size_t end, const char *keyword) {
    const char *line = rl_line_buffer;
    const size_t length = strlen(keyword);
    while (end > 0 && (line[end - 1] == ' ' || line[end - 1] == '\t'))
        end--;
    if (end < length || strncmp(line + end - length, keyword, length) != 0)
        return false;
    return end == length || strchr(" \t\n;", line[end - length - 1]) != NULL;
}

/* Readline frees each match. */
static char *next_match(const char *word, int calls_before) {
    if (calls_before == 0)
        completion.next = 0;
    const size_t length = strlen(completion.typed);
    while (completion.next < completion.names.count) {
        const char *name = completion.names.items[completion.next++];
        if (strncmp(name, completion.typed, length) == 0)
            return strdup(text_format("%s%s", word, name + length));
    }
    return NULL;
}

/* Readline breaks words only at single bytes, so not after a factor or a pasted sign. */
static const char *name_within(const char *word) {
    static const char *const signs[] = {"−", "–", "×", "·", "⋅", "÷", "≤", "≥", "≠", "√", "…"};
    const char *start = word;
    for (const char *rest = word; *rest; rest++)
        for (size_t i = 0; i < COUNT_OF(signs); i++)
            if (strncmp(rest, signs[i], strlen(signs[i])) == 0)
                start = rest + strlen(signs[i]);
    return start + strspn(start, "0123456789");
}

static char **complete_from(NameGroup group, const char *word, const char *typed) {
    completion.typed = typed;
    completion.names = session_names(completion.session, group);
    return rl_completion_matches(word, next_match);
}

static char **complete_name(const char *word, size_t start, size_t end) {
    while (start > 0 && !strchr(" \t\n;", rl_line_buffer[start - 1]))
        start--;
    const char *topic = text_format("%.*s", (int)(end - start), rl_line_buffer + start);
    if (follows_keyword(start, "use"))
        return complete_from(NAMES_OF_MODULES, word, topic);
    if (follows_keyword(start, "help"))
        return complete_from(NAMES_WITH_HELP, word, topic);
    const char *name = name_within(word);
    return *name ? complete_from(NAMES_IN_SCOPE, word, name) : NULL;
}

static char **complete_path(const char *word, size_t quote) {
    if (!follows_keyword(quote, "load") && !follows_keyword(quote, "save"))
        return NULL;
    return rl_completion_matches(word, rl_filename_completion_function);
}

static char **complete(const char *word, int start, int end) {
    /* Otherwise Readline would offer file names wherever nothing matches. */
    rl_attempted_completion_over = 1;
    /* What follows a name is as often a bracket as a space. */
    rl_completion_append_character = '\0';
    if (rl_completion_quote_character && start > 0)
        return complete_path(word, (size_t)start - 1);
    const PoolMark mark = pool_mark();
    char **matches = complete_name(word, (size_t)start, (size_t)end);
    pool_release(mark);
    return matches;
}

void completion_open(const Session *session) {
    completion.session = session;
    rl_completer_word_break_characters = word_breaks;
    rl_completer_quote_characters = "\"'";
    rl_attempted_completion_function = complete;
}
