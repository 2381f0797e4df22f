#include "eval/table.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/hash.h"

enum { FIRST_CAPACITY = 32 };

static void binding_clear(Object *self) {
    const Binding *binding = (const Binding *)self;
    RELEASE(binding->value);
    RELEASE(binding->cached);
    RELEASE(binding->cached_from);
}

Binding *binding_new(BindingKind kind, const char *name, const Expr *value) {
    Binding *binding = (Binding *)object_new(sizeof *binding, binding_clear);
    binding->kind = kind;
    binding->name = name;
    binding->value = RETAIN(value);
    return binding;
}

bool binding_is_sequence(const Binding *binding) {
    return binding && (binding->kind == BINDING_DRAFT || binding->kind == BINDING_OWN_TERMS ||
                       (binding->kind == BINDING_VALUE && binding->value->kind == EXPR_SEQUENCE));
}

void binding_cache(const Binding *binding, const Expr *cached, const Expr *from) {
    Binding *owner = (Binding *)binding;
    /* What was cached may still be in use further up the stack. */
    pool_hold((const Object *)owner->cached);
    pool_hold((const Object *)owner->cached_from);
    RELEASE(owner->cached);
    RELEASE(owner->cached_from);
    owner->cached = RETAIN(cached);
    owner->cached_from = RETAIN(from);
}

/* There are twice as many buckets as there is room for entries, so one is always empty. */
static size_t *bucket_of(const NameTable *table, const char *name) {
    const size_t count = 2 * table->capacity;
    size_t at = hash_text(0, name) % count;
    while (table->buckets[at] && strcmp(table->items[table->buckets[at] - 1].name, name) != 0)
        at = (at + 1) % count;
    return &table->buckets[at];
}

const Binding *table_find(const NameTable *table, const char *name) {
    const size_t position = table->count ? *bucket_of(table, name) : 0;
    return position ? table->items[position - 1].binding : NULL;
}

static void grow(NameTable *table) {
    table->capacity = table->capacity ? 2 * table->capacity : FIRST_CAPACITY;
    table->items = memory_resize(table->items, table->capacity, sizeof *table->items);
    table->buckets = memory_resize(table->buckets, 2 * table->capacity, sizeof *table->buckets);
    memset(table->buckets, 0, 2 * table->capacity * sizeof *table->buckets);
    EACH (i, *table)
        *bucket_of(table, table->items[i].name) = i + 1;
}

void table_set(NameTable *table, const char *name, const Binding *binding) {
    if (table->count == table->capacity)
        grow(table);
    size_t *bucket = bucket_of(table, name);
    if (!*bucket) {
        table->items[table->count++] = (Entry){name, NULL};
        *bucket = table->count;
    }
    Entry *entry = &table->items[*bucket - 1];
    const Binding *old = entry->binding;
    entry->binding = RETAIN(binding);
    RELEASE(old);
}

NameTable table_copy(const NameTable *table) {
    NameTable copy = {0};
    EACH (i, *table)
        table_set(&copy, table->items[i].name, table->items[i].binding);
    return copy;
}

void table_clear(NameTable *table) {
    EACH (i, *table)
        RELEASE(table->items[i].binding);
    free(table->items);
    free(table->buckets);
    *table = (NameTable){0};
}
