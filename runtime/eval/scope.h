/* The state of a session, and what names mean at one place in a statement.
 *
 * Parameters and loop variables are lexical: only the text that they enclose sees them. A `where`
 * is dynamic: the functions called under it see it too. The newest visible binding wins. */
#ifndef GFS_EVAL_SCOPE_H
#define GFS_EVAL_SCOPE_H

#include "eval/session.h"
#include "eval/table.h"
#include "sums/engine.h"

typedef struct Scope Scope;

struct Session {
    Engine engine;
    Settings settings;
    NameTable constants, library, user;
    NameTable modules; /* those that have been used */
    NameTable applied; /* by position: the functions that an EXPR_APPLY stands for */
    Source **sources;
    size_t source_count;
    Span place;         /* where a fault is reported */
    Span warned;        /* the place of the latest warning */
    const Scope *scope; /* in which the engine calls functions */
    size_t height;      /* of the newest local */
    const struct Loading *loading;
    bool quitting;
};

/* In scratch memory. */
struct Local {
    const Binding *binding;
    size_t height;
    const Local *outer;
};

/* A chain of bindings that are being read, or of functions that are being called. */
typedef struct Visit Visit;
struct Visit {
    const Binding *binding;
    size_t undecided; /* of the scope, when the visit began */
    const Visit *outer;
};

struct Scope {
    Session *session;
    const Local *lexical, *dynamic;
    bool library;     /* the code is the library's, which does not notice the user's names */
    bool sealed;      /* nor even the user's values of its symbols: it is an identity */
    bool lazy;        /* under mod, so far terms and sums stay deferred */
    size_t depth;     /* of calls */
    size_t undecided; /* branches entered although their test has symbols */
    const Visit *reading, *calling;
    const Binding *unfolding; /* a function that is being written out, so its own calls wait */
};

void scope_add_lexical(Scope *scope, const char *name, const Expr *value);
void scope_add_local(Scope *scope, const Local **chain, Binding *binding);
/* NULL if the name is a symbol. */
const Binding *scope_find(const Scope *scope, const char *name);
/* The value of a name, in which symbols have taken their current bindings. NULL if unbound. */
const Expr *scope_read(const Scope *scope, const char *name);
/* A global's stored expression under the current bindings. */
const Expr *scope_rebind(const Scope *scope, const Binding *binding, const Expr *stored);
/* The same under the `where`s alone. */
const Expr *scope_rebind_locally(const Scope *scope, const Expr *stored);

/* Says where faults are to be reported from now on. Places in the library are skipped. */
void scope_at(const Scope *scope, Span place);
/* Computes what is deferred, unless the scope is lazy; and whether it is or not. */
const Expr *scope_finish(const Scope *scope, const Expr *x);
const Expr *scope_settle(const Scope *scope, const Expr *x);

/* Held by the pool, and clipped if long. */
const char *span_excerpt(Span span);

#endif
