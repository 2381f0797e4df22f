#include "algebra/symbols.h"

#include <string.h>

static int compare(const Expr *x, const Expr *y) {
    if (x == y)
        return 0;
    const int order = strcmp(x->text, y->text);
    return order ? order : (x->serial > y->serial) - (x->serial < y->serial);
}

static const Object *holder(const SymbolSet *set) {
    if (!set)
        return NULL;
    return set->owner ? &set->owner->object : &set->object;
}

const SymbolSet *symbols_retain(const SymbolSet *set) {
    object_retain(holder(set));
    return set;
}

void symbols_release(const SymbolSet *set) {
    object_release(holder(set));
}

static void set_clear(Object *self) {
    const SymbolSet *set = (const SymbolSet *)self;
    EACH (i, *set)
        RELEASE(set->items[i]);
}

static SymbolSet *set_new(size_t room) {
    SymbolSet *set = (SymbolSet *)object_new(sizeof *set + room * sizeof(Expr *), set_clear);
    set->items = (const Expr **)(set + 1);
    return set;
}

static void append(SymbolSet *set, const Expr *symbol) {
    set->items[set->count++] = RETAIN(symbol);
}

bool symbols_contain(const SymbolSet *set, const Expr *symbol) {
    size_t low = 0;
    size_t high = set ? set->count : 0;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        const int order = compare(symbol, set->items[middle]);
        if (order == 0)
            return true;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return false;
}

bool symbols_subset(const SymbolSet *part, const SymbolSet *whole) {
    if (!part || part == whole)
        return true;
    EACH (i, *part)
        if (!symbols_contain(whole, part->items[i]))
            return false;
    return true;
}

bool symbols_overlap(const SymbolSet *x, const SymbolSet *y) {
    if (!x)
        return false;
    EACH (i, *x)
        if (symbols_contain(y, x->items[i]))
            return true;
    return false;
}

const SymbolSet *symbols_union(const SymbolSet *x, const SymbolSet *y) {
    if (symbols_subset(y, x))
        return x;
    if (symbols_subset(x, y))
        return y;
    SymbolSet *set = set_new(x->count + y->count);
    size_t j = 0;
    EACH (i, *x) {
        int order = 0;
        for (; j < y->count && (order = compare(y->items[j], x->items[i])) <= 0; j++)
            if (order < 0)
                append(set, y->items[j]);
        append(set, x->items[i]);
    }
    for (; j < y->count; j++)
        append(set, y->items[j]);
    return set;
}

const SymbolSet *symbols_without(const SymbolSet *set, const Expr *symbol) {
    if (!symbols_contain(set, symbol))
        return set;
    if (set->count == 1)
        return NULL;
    SymbolSet *rest = set_new(set->count - 1);
    EACH (i, *set)
        if (compare(set->items[i], symbol) != 0)
            append(rest, set->items[i]);
    return rest;
}

ExprList symbols_list(const SymbolSet *set) {
    ExprList list = {0};
    if (set)
        EACH (i, *set)
            PUSH(list, set->items[i]);
    return list;
}

bool expr_depends(const Expr *x, const Expr *symbol) {
    return symbols_contain(x->symbols, symbol);
}

bool symbol_looks_continuous(const Expr *symbol) {
    const char *name = symbol->text;
    return strchr("txyz", name[0]) && strspn(name + 1, "0123456789") == strlen(name + 1);
}

bool symbol_is_weight(const Expr *symbol, const Expr *x) {
    if (x->kind == EXPR_POWER && x->parts[1]->symbols && expr_depends(x->parts[0], symbol))
        return true;
    EACH (i, *x)
        if (symbol_is_weight(symbol, x->parts[i]))
            return true;
    return false;
}
