/* Bindings, and tables of them by name. */
#ifndef GFS_EVAL_TABLE_H
#define GFS_EVAL_TABLE_H

#include "algebra/expr.h"
#include "lang/tree.h"

typedef enum {
    BINDING_VALUE,
    BINDING_FUNCTION,
    BINDING_DRAFT, /* a sequence given piece by piece; see eval/draft.h */
    BINDING_IDENTITY,
    BINDING_OWN_TERMS, /* a sequence's name, while its rule is being read */
} BindingKind;

typedef struct Local Local;

/* Counted, and retains its expressions. Its name and trees belong to an adopted source. */
typedef struct {
    Object object;
    BindingKind kind;
    const char *name;
    bool library; /* made by the standard library */
    const Expr *value;
    const Node *definition;     /* of a function */
    const Local *closure;       /* of a function in a `where` */
    const Statement *statement; /* that made it, if it is global */
    size_t firm;                /* of a draft: how many of its values must hold */
    /* Of a draft: the sequence last built, and from what. Of an identity: its claim, once read. */
    const Expr *cached, *cached_from;
} Binding;

/* Held by the pool. */
Binding *binding_new(BindingKind kind, const char *name, const Expr *value);
void binding_cache(const Binding *binding, const Expr *cached, const Expr *from);
/* False of NULL. */
bool binding_is_sequence(const Binding *binding);

typedef struct {
    const char *name;
    const Binding *binding; /* NULL once it is cleared */
} Entry;

/* Retains its bindings, and keeps its entries in the order of their first definition. */
typedef struct {
    Entry *items;
    size_t count;
    size_t *buckets; /* positions plus one */
    size_t capacity;
} NameTable;

const Binding *table_find(const NameTable *table, const char *name);
void table_set(NameTable *table, const char *name, const Binding *binding);
/* The caller clears both. */
NameTable table_copy(const NameTable *table);
void table_clear(NameTable *table);

#endif
