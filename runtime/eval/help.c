#include "eval/help.h"

#include <string.h>

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/layout.h"
#include "algebra/sequence.h"
#include "eval/draft.h"
#include "eval/hints.h"
#include "eval/library.h"
#include "eval/output.h"
#include "proof/helpers.h"

/* The topics file is a script test. A topic starts at a heading that lists its names, and ends
 * where its test case does. Comments are its text, and statements its examples. */
static const char TOPICS[] = "help/topics.gfs";
static const char HEADING[] = "## ";
static const char END_OF_CASE[] = "#---";
static const char RESULT[] = "#> ";

enum { TEXT_WIDTH = 78 };

static TextList split(const char *text, size_t size, char separator) {
    TextList lines = {0};
    for (const char *end = text + size; text < end;) {
        const char *stop = memchr(text, separator, (size_t)(end - text));
        stop = stop ? stop : end;
        PUSH(lines, text_format("%.*s", (int)(stop - text), text));
        text = stop + 1;
    }
    return lines;
}

static TextList file_lines(const EmbeddedFile *file) {
    return split((const char *)file->bytes, file->size, '\n');
}

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static TextList heading_names(const char *line) {
    if (!starts_with(line, HEADING))
        return (TextList){0};
    return split(line + strlen(HEADING), strlen(line) - strlen(HEADING), ' ');
}

static void print_lines(const Session *session, TextList lines) {
    while (lines.count > 0 && lines.items[lines.count - 1][0] == '\0')
        lines.count--;
    size_t size = 1;
    EACH (i, lines)
        size += strlen(lines.items[i]) + 1;
    char *text = SCRATCH(char, size);
    char *end = text;
    EACH (i, lines)
        end += sprintf(end, "%s%s", i ? "\n" : "", lines.items[i]);
    print_note(session, text);
}

/* A comment becomes text, and a statement with its expected result a transcript. */
static void add_help_line(TextList *lines, const char *line) {
    const char *result = strstr(line, RESULT);
    if (line[0] == '\0' || (line[0] == '#' && result != line)) {
        PUSH(*lines, line + strspn(line, "#") + (starts_with(line, "# ")));
        return;
    }
    size_t length = result ? (size_t)(result - line) : strlen(line);
    while (length > 0 && line[length - 1] == ' ')
        length--;
    if (length > 0)
        PUSH(*lines, text_format("  %s %.*s", line[0] == ' ' ? "...>" : "gfs>", (int)length, line));
    if (result)
        PUSH(*lines, text_format("  %s", result + strlen(RESULT)));
}

static bool add_topic(TextList *lines, const char *topic) {
    const TextList file = file_lines(embedded_file(TOPICS));
    bool inside = false;
    for (size_t i = 0; i < file.count && !(inside && starts_with(file.items[i], END_OF_CASE));
         i++) {
        if (inside)
            add_help_line(lines, file.items[i]);
        const TextList names = heading_names(file.items[i]);
        EACH (n, names)
            inside = inside || strcmp(names.items[n], topic) == 0;
    }
    return inside;
}

void add_help_topics(TextList *names) {
    const TextList file = file_lines(embedded_file(TOPICS));
    EACH (i, file) {
        const TextList topics = heading_names(file.items[i]);
        EACH (n, topics)
            PUSH(*names, topics.items[n]);
    }
}

static TextList span_lines(Span span) {
    return split(source_text(span.source) + span.start, span.end - span.start, '\n');
}

/* The comment just above a definition, and the definition as it was typed. */
static void add_definition(TextList *lines, const Binding *binding) {
    const TextList lead = span_lines(binding->statement->lead);
    size_t first = lead.count;
    while (first > 0 && lead.items[first - 1][0] == '#')
        first--;
    for (size_t i = first; i < lead.count; i++)
        add_help_line(lines, lead.items[i]);
    const TextList text = span_lines(binding->statement->span);
    EACH (i, text)
        PUSH(*lines, text_format("  %s", text.items[i]));
}

/* The names that one file of a module defines, in as few lines as they fit. */
static void add_names_of(TextList *lines, const NameTable *library, const char *path) {
    const char *line = " ";
    EACH (i, *library) {
        const Binding *binding = library->items[i].binding;
        if (!binding || strcmp(source_name(binding->statement->span.source), path) != 0)
            continue;
        if (strlen(line) + 1 + strlen(binding->name) > TEXT_WIDTH) {
            PUSH(*lines, line);
            line = " ";
        }
        line = text_format("%s %s", line, binding->name);
    }
    if (line[1])
        PUSH(*lines, line);
}

/* The opening comment of the module and the first line of each of its parts, with their names. */
static bool add_module(TextList *lines, const Session *session, const char *module) {
    const EmbeddedFile *file = embedded_file(text_format("%s.gfs", module));
    if (!file || strcmp(file->path, TOPICS) == 0)
        return false;
    const TextList text = file_lines(file);
    for (size_t i = 0; i < text.count && text.items[i][0] == '#'; i++)
        add_help_line(lines, text.items[i]);
    if (!table_find(&session->modules, file->path)) {
        PUSH(*lines, text_format("After `use %s`, this lists its names.", module));
        return true;
    }
    add_names_of(lines, &session->library, file->path);
    EACH (i, text) {
        const EmbeddedFile *part =
            starts_with(text.items[i], "use ")
                ? embedded_file(text_format("%s.gfs", text.items[i] + strlen("use ")))
                : NULL;
        if (!part)
            continue;
        const char *title = (const char *)part->bytes;
        add_help_line(lines, text_format("%.*s", (int)strcspn(title, "\n"), title));
        add_names_of(lines, &session->library, part->path);
    }
    return true;
}

static _Noreturn void fail_unknown_topic(const Session *session, const char *topic) {
    const char *module = module_defining(topic);
    const char *advice = module ? text_format("`use %s` defines it", module)
                                : suggest_name(topic, session_names(session, NAMES_WITH_HELP));
    fail_with_hint(FAULT_INVALID,
                   text_format("there is no help on %s%s%s", topic, *advice ? "; " : "", advice),
                   "`help` alone gives an overview");
}

void print_help(const Scope *scope, const char *topic) {
    const Session *session = scope->session;
    topic = topic ? topic : "help";
    const Binding *binding = scope_find(scope, topic);
    const bool own =
        binding && binding->statement && !binding->library && strcmp(topic, "ans") != 0;
    TextList lines = {0};
    if (own || (!add_topic(&lines, topic) && !add_module(&lines, session, topic))) {
        if (!binding || !binding->statement)
            fail_unknown_topic(session, topic);
        add_definition(&lines, binding);
    }
    print_lines(session, lines);
}

static const char *described(const Binding *binding) {
    enum { MAX_LISTED_SIZE = 100 };
    const Expr *value = binding->value;
    if (binding->kind == BINDING_DRAFT)
        return render_brief(draft_definitions(binding));
    if (binding->kind != BINDING_VALUE)
        return span_excerpt(binding->statement->span);
    if (value->kind == EXPR_LIST && value->count + value->size > MAX_LISTED_SIZE)
        return text_format("%s is a list of %zu items", binding->name, value->count);
    if (value->size > MAX_LISTED_SIZE)
        return text_format("%s is a formula of %zu parts", binding->name, value->size);
    if (value->kind != EXPR_SEQUENCE)
        return text_format("%s = %s", binding->name, render_brief(layout_expr(value)));
    const Sequence *sequence = value->sequence;
    if (strcmp(sequence->name, binding->name) != 0)
        return text_format("%s = %s", binding->name, sequence->name);
    if (!sequence_has_fibonacci_rule(sequence) || sequence->start != 0)
        return render_brief(sequence_definitions(sequence));
    const Expr *seeds = sequence->seeds;
    return text_format(
        "%s = %s", binding->name,
        render_brief(expr_named(EXPR_APPLY, "seq", seeds ? 2 : 0, seeds ? seeds->parts : NULL)));
}

void print_variables(const Scope *scope) {
    const NameTable *user = &scope->session->user;
    TextList lines = {0};
    EACH (i, *user)
        if (user->items[i].binding)
            PUSH(lines, described(user->items[i].binding));
    if (lines.count == 0)
        PUSH(lines, "nothing is defined yet");
    print_lines(scope->session, lines);
}
