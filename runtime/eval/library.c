#include "eval/library.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "algebra/context.h"
#include "algebra/limits.h"
#include "eval/hints.h"
#include "eval/statement.h"
#include "lang/parse.h"

static const char EXTENSION[] = ".gfs";

/* The chain of files that are loading one another. */
typedef struct Loading Loading;
struct Loading {
    dev_t device;
    ino_t inode;
    size_t depth;
    const Loading *outer;
};

static void run_statements(Session *session, Source *source, bool library) {
    const Statement *statement = NULL;
    Diagnostic error;
    size_t offset = 0;
    while (!session->quitting) {
        const ParseStatus status = parse_statement(source, &offset, &statement, &error);
        if (status == PARSE_END)
            return;
        if (status != PARSE_STATEMENT) {
            session->place = error.span;
            fail_with_hint(FAULT_INVALID, error.message, error.hint);
        }
        const PoolMark mark = pool_mark();
        run_statement(session, statement, library);
        pool_release(mark);
    }
}

static void restore(NameTable *table, NameTable *saved) {
    table_clear(table);
    *table = *saved;
}

static void run_or_undo(Session *session, Source *source, bool library) {
    NameTable *const tables[] = {&session->user, &session->library, &session->modules};
    NameTable *const saved = SCRATCH(NameTable, COUNT_OF(tables));
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        saved[i] = table_copy(tables[i]);
    session_adopt(session, source);
    Trap trap;
    TRY(trap) {
        run_statements(session, source, library);
        trap_close(&trap);
        for (size_t i = 0; i < COUNT_OF(tables); i++)
            table_clear(&saved[i]);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        restore(tables[i], &saved[i]);
    fail_again();
}

const char *path_from(const char *script, const char *path) {
    const char *home = getenv("HOME");
    if (strncmp(path, "~/", 2) == 0 && home && *home)
        return text_format("%s%s", home, path + 1);
    const char *slash = strrchr(script, '/');
    if (path[0] == '/' || !slash)
        return path;
    return text_format("%.*s/%s", (int)(slash - script), script, path);
}

void load_file(const Scope *scope, const Statement *statement) {
    Session *session = scope->session;
    const char *path = path_from(source_name(statement->span.source), statement->text);
    struct stat file;
    if (stat(path, &file) != 0)
        fail(FAULT_INVALID, "cannot load %s: %s", path, strerror(errno));
    const Loading loading = {file.st_dev, file.st_ino,
                             session->loading ? session->loading->depth + 1 : 1, session->loading};
    for (const Loading *outer = loading.outer; outer; outer = outer->outer)
        if (outer->device == loading.device && outer->inode == loading.inode)
            fail(FAULT_INVALID,
                 "%s is already being loaded: these files load one another in a cycle", path);
    if (loading.depth > MAX_LOAD_DEPTH)
        fail(FAULT_LIMIT, "files load one another too deep: the limit is %d", MAX_LOAD_DEPTH);
    Source *source = source_read(path);
    if (!source)
        fail(FAULT_INVALID, "cannot load %s: %s", path, strerror(errno));
    session->loading = &loading;
    run_or_undo(session, source, false);
    session->loading = loading.outer;
    session->quitting = false;
}

const EmbeddedFile *embedded_file(const char *path) {
    for (size_t i = 0; i < embedded_file_count; i++)
        if (strcmp(embedded_files[i].path, path) == 0)
            return &embedded_files[i];
    return NULL;
}

/* "kronenburg" for kronenburg.gfs and for kronenburg/cubic.gfs. */
static const char *module_of(const char *path) {
    return text_format("%.*s", (int)strcspn(path, "/."), path);
}

TextList module_names(void) {
    TextList names = {0};
    for (size_t i = 0; i < embedded_file_count; i++) {
        const char *name = module_of(embedded_files[i].path);
        if (!strchr(embedded_files[i].path, '/') && strcmp(name, "prelude") != 0)
            PUSH(names, name);
    }
    return names;
}

void use_module(Session *session, const char *name) {
    const EmbeddedFile *file = embedded_file(text_format("%s%s", name, EXTENSION));
    if (!file || !embedded_file(text_format("%s%s", module_of(name), EXTENSION))) {
        const char *advice = suggest_name(name, module_names());
        fail_with_hint(
            FAULT_INVALID, text_format("unknown module %s%s%s", name, *advice ? "; " : "", advice),
            "`help use` lists the modules; a file of your own is run by load \"file.gfs\"");
    }
    if (table_find(&session->modules, file->path))
        return;
    run_or_undo(session, source_new(file->path, (const char *)file->bytes, file->size, 1), true);
    table_set(&session->modules, file->path, binding_new(BINDING_VALUE, file->path, NULL));
}

const char *module_defining(const char *name) {
    const char *const patterns[] = {text_format("\nidentity %s:", name),
                                    text_format("\n%s(", name)};
    for (size_t i = 0; i < embedded_file_count; i++) {
        const EmbeddedFile *file = &embedded_files[i];
        const char *module = module_of(file->path);
        const char *text = text_format("%.*s", (int)file->size, (const char *)file->bytes);
        if (embedded_file(text_format("%s%s", module, EXTENSION)) &&
            (strstr(text, patterns[0]) || strstr(text, patterns[1])))
            return module;
    }
    return NULL;
}

bool binding_is_from(const Binding *binding, const char *module) {
    if (!binding || !binding->library || !binding->statement)
        return false;
    const char *path = source_name(binding->statement->span.source);
    const size_t length = strlen(module);
    return strncmp(path, module, length) == 0 && (path[length] == '/' || path[length] == '.');
}
