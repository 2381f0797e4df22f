/* A session: the definitions made so far, and the running of statements against them. */
#ifndef GFS_EVAL_SESSION_H
#define GFS_EVAL_SESSION_H

#include "lang/tree.h"
#include "render/render.h"

typedef struct Session Session;

typedef struct {
    Output output;
    Method method;
    /* Called, if not NULL, before anything is printed, so that a progress line can be erased. */
    void (*before_output)(void);
} Settings;

typedef enum { OUTCOME_DONE, OUTCOME_FAILED, OUTCOME_QUIT } Outcome;

typedef enum { NAMES_IN_SCOPE, NAMES_OF_MODULES, NAMES_WITH_HELP } NameGroup;

/* Needs context_open first. The caller frees the session. */
Session *session_new(const Settings *settings);
void session_free(Session *session);
/* The session's own copy, which may be changed between statements. */
Settings *session_settings(Session *session);

/* Takes a source over, since definitions refer to its trees. */
void session_adopt(Session *session, Source *source);
/* Runs a statement of an adopted source, and prints its result or its error. A failed statement
 * changes nothing. `save` is the prompt's business, and an error here. */
Outcome session_run(Session *session, const Statement *statement);
/* For completion: statement words, functions, variables and identities; or modules; or help
 * topics. Held by the pool. */
TextList session_names(const Session *session, NameGroup group);

#endif
