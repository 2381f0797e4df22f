#include "eval/session.h"

#include <stdlib.h>

#include "algebra/context.h"
#include "algebra/sequence.h"
#include "eval/builtins.h"
#include "eval/call.h"
#include "eval/definition.h"
#include "eval/help.h"
#include "eval/library.h"
#include "eval/output.h"
#include "eval/statement.h"
#include "lang/words.h"

static const char *standard_name(Engine *engine, const Sequence *sequence) {
    Session *session = (Session *)engine;
    const Scope scope = {.session = session};
    EACH (i, session->library) {
        const Binding *binding = session->library.items[i].binding;
        if (binding && binding->kind == BINDING_DRAFT &&
            scope_find(&scope, binding->name) == binding &&
            sequence_equal(scope_read(&scope, binding->name)->sequence, sequence))
            return binding->name;
    }
    return NULL;
}

Session *session_new(const Settings *settings) {
    Session *session = memory_resize(NULL, 1, sizeof *session);
    *session = (Session){.engine = {.apply = apply_function,
                                    .define = define_function,
                                    .standard_name = standard_name},
                         .settings = *settings,
                         .height = 1};
    const PoolMark mark = pool_mark();
    define_constants(&session->constants);
    use_module(session, "prelude");
    pool_release(mark);
    return session;
}

void session_free(Session *session) {
    NameTable *const tables[] = {&session->constants, &session->library, &session->user,
                                 &session->modules, &session->applied};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        table_clear(tables[i]);
    record_clear(&session->engine.record);
    for (size_t i = 0; i < session->source_count; i++)
        source_free(session->sources[i]);
    free(session->sources);
    free(session);
}

Settings *session_settings(Session *session) {
    return &session->settings;
}

void session_adopt(Session *session, Source *source) {
    const size_t count = session->source_count;
    if ((count & (count - 1)) == 0)
        session->sources = memory_resize(session->sources, 2 * count + 1, sizeof(Source *));
    session->sources[session->source_count++] = source;
}

/* A fault unwinds past whatever had set the state aside, so all of that is put back here. */
Outcome session_run(Session *session, const Statement *statement) {
    const PoolMark mark = pool_mark();
    const Budget budget = context()->budget;
    const Format format = session->settings.output.format;
    volatile Outcome outcome = OUTCOME_FAILED;
    Trap trap;
    TRY(trap) {
        run_statement(session, statement, false);
        trap_close(&trap);
        outcome = session->quitting ? OUTCOME_QUIT : OUTCOME_DONE;
    }
    context()->budget = budget;
    context()->loop_total = 0;
    session->settings.output.format = format;
    session->engine.iterating = NULL;
    session->scope = NULL;
    session->loading = NULL;
    session->quitting = false;
    if (outcome == OUTCOME_FAILED)
        print_fault(session);
    pool_release(mark);
    return outcome;
}

static void add_bound_names(TextList *names, const NameTable *table) {
    EACH (i, *table)
        if (table->items[i].binding)
            PUSH(*names, table->items[i].name);
}

TextList session_names(const Session *session, NameGroup group) {
    TextList names = group == NAMES_IN_SCOPE ? (TextList){0} : module_names();
    if (group == NAMES_OF_MODULES)
        return names;
    for (size_t i = 0; i < language_word_count; i++)
        PUSH(names, language_words[i]);
    builtin_add_names(&names);
    add_bound_names(&names, &session->constants);
    add_bound_names(&names, &session->library);
    add_bound_names(&names, &session->user);
    if (group == NAMES_WITH_HELP)
        add_help_topics(&names);
    return names;
}
