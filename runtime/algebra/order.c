#include "algebra/order.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "algebra/sequence.h"
#include "algebra/symbols.h"

static int compare_doubles(double x, double y) {
    return (x > y) - (x < y);
}

/* By convention these count, while other letters are offsets and parameters. */
static int lateness(const Expr *symbol) {
    return symbol->serial ? 2 : strcmp(symbol->text, "n") == 0 || strcmp(symbol->text, "k") == 0;
}

static int set_lateness(const SymbolSet *symbols) {
    int latest = 0;
    if (symbols)
        EACH (i, *symbols)
            latest = FLINT_MAX(latest, lateness(symbols->items[i]));
    return latest;
}

static int compare_sets(const SymbolSet *x, const SymbolSet *y) {
    if (!x || !y)
        return (x != NULL) - (y != NULL);
    for (size_t i = 0; i < x->count && i < y->count; i++) {
        const int order = strcmp(x->items[i]->text, y->items[i]->text);
        if (order)
            return order;
    }
    return compare_doubles((double)x->count, (double)y->count);
}

/* An index at a glance: how fast it moves with the counting symbols and with all, and the rest. */
typedef struct {
    double late, all, constant;
} Extent;

static Extent extent_of(const Form *index) {
    Extent extent = {0};
    ulong *exponents = SCRATCH(ulong, index->count + 1);
    for (slong t = 0; t < index->top->length; t++) {
        const double size = integer_magnitude(index->top->coeffs + t);
        bool constant = true;
        bool late = false;
        fmpz_mpoly_get_term_exp_ui(exponents, index->top, t, form_ring(index->count));
        EACH (i, *index) {
            constant = constant && exponents[i] == 0;
            late = late || (exponents[i] > 0 && set_lateness(index->atoms[i]->symbols) > 0);
        }
        extent.constant += constant ? size * fmpz_sgn(index->top->coeffs + t) : 0;
        extent.all += constant ? 0 : size;
        extent.late += late ? size : 0;
    }
    return extent;
}

static int compare_extents(Extent x, Extent y) {
    int order = compare_doubles(x.late, y.late);
    order = order ? order : compare_doubles(x.all, y.all);
    return order ? order : compare_doubles(x.constant, y.constant);
}

static int compare_forms(const Form *x, const Form *y) {
    if (!x || !y)
        return (x != NULL) - (y != NULL);
    const int order = compare_sets(form_symbols(x), form_symbols(y));
    return order ? order : compare_extents(extent_of(x), extent_of(y));
}

/* Puts Q2(1, n+1) before Q2(2, n+2). */
static double first_argument(const Atom *atom) {
    slong value = 0;
    const bool applied = atom->kind == ATOM_OPAQUE && atom->expr->count > 0;
    return applied && expr_get_si(atom->expr->parts[0], &value) ? (double)value : 0;
}

int compare_atoms(const Atom *x, const Atom *y) {
    if (x == y || x->kind != y->kind)
        return (int)x->kind - (int)y->kind;
    int order = x->sequence ? strcmp(x->sequence->name, y->sequence->name) : 0;
    order = order ? order : (int)x->function - (int)y->function;
    order = order ? order : compare_doubles(first_argument(x), first_argument(y));
    order = order ? order : compare_forms(x->first, y->first);
    order = order ? order : compare_forms(x->second, y->second);
    order = order ? order : compare_sets(x->symbols, y->symbols);
    return order ? order : (x->hash > y->hash) - (x->hash < y->hash);
}

static int compare_factors(const void *x, const void *y) {
    return compare_atoms(((const Factor *)x)->atom, ((const Factor *)y)->atom);
}

void sort_factors(Part *part) {
    if (part->factors.count > 1)
        qsort(part->factors.items, part->factors.count, sizeof(Factor), compare_factors);
}

/* What a monomial is sorted by, most important first. */
typedef struct {
    Extent terms;
    double growth, degree, rise;
    int lateness;
} Weight;

/* psi comes just after phi. */
static double growth_of(const Form *base) {
    if (!form_is_number(base))
        return 1;
    return number_bits(form_value(base)) + 0.01 * number_sign(form_value(base));
}

static Weight weight_of(const Part *part, const SymbolSet *weights) {
    Weight weight = {0};
    EACH (i, part->factors) {
        const Atom *atom = part->factors.items[i].atom;
        const double times = (double)part->factors.items[i].exponent;
        weight.lateness = FLINT_MAX(weight.lateness, set_lateness(atom->symbols));
        if (atom->kind == ATOM_TERM) {
            const Extent extent = extent_of(atom->first);
            weight.terms.late += times * extent.late;
            weight.terms.all += times * (extent.all + 1);
            /* Seeds read best as G[0], G[1], and other terms from the highest down. */
            weight.terms.constant +=
                times * extent.constant * (extent.all == 0 && fabs(extent.constant) < 2 ? -1 : 1);
        } else if (atom->kind == ATOM_OPAQUE) {
            weight.terms.late += set_lateness(atom->symbols) > 0;
            weight.terms.all += 1 + 1 / (1 + fabs(first_argument(atom)));
        } else if (atom->kind == ATOM_POWER) {
            weight.growth += fabs(times) * growth_of(atom->first);
        } else if (atom->kind == ATOM_SYMBOL) {
            *(symbols_contain(weights, atom->expr) ? &weight.rise : &weight.degree) += times;
        } else if (atom->kind == ATOM_CALL) {
            weight.degree += atom->function == FUNCTION_DELTA ? -1 : times;
        } else {
            weight.degree -= 0.25;
        }
    }
    return weight;
}

static int compare_spellings(const Part *x, const Part *y) {
    for (size_t i = 0; i < x->factors.count && i < y->factors.count; i++) {
        const Factor a = x->factors.items[i];
        const Factor b = y->factors.items[i];
        const int order = compare_atoms(a.atom, b.atom);
        if (order || a.exponent != b.exponent)
            return order ? order : a.exponent > b.exponent ? -1 : 1;
    }
    return compare_doubles((double)y->factors.count, (double)x->factors.count);
}

typedef struct {
    Part part;
    Weight weight;
} Entry;

static int falling(const void *left, const void *right) {
    const Entry *x = left;
    const Entry *y = right;
    int order = compare_doubles(y->weight.terms.late, x->weight.terms.late);
    order = order ? order : compare_doubles(y->weight.growth, x->weight.growth);
    order = order ? order : compare_doubles(x->weight.rise, y->weight.rise);
    order = order ? order : compare_doubles(y->weight.terms.all, x->weight.terms.all);
    order = order ? order : compare_doubles(y->weight.degree, x->weight.degree);

    order = order ? order : compare_doubles(y->weight.terms.constant, x->weight.terms.constant);
    return order ? order : compare_spellings(&x->part, &y->part);
}

static int as_index(const void *left, const void *right) {
    const Entry *x = left;
    const Entry *y = right;
    int order = (x->part.factors.count == 0) - (y->part.factors.count == 0);
    order = order ? order : x->weight.lateness - y->weight.lateness;
    order = order ? order : compare_doubles(y->weight.degree, x->weight.degree);
    return order ? order : compare_spellings(&x->part, &y->part);
}

int compare_monomials(const Part *x, const Part *y, const SymbolSet *weights) {
    return falling(&(Entry){*x, weight_of(x, weights)}, &(Entry){*y, weight_of(y, weights)});
}

static void sort_with(PartList parts, const SymbolSet *weights,
                      int (*order)(const void *, const void *)) {
    Entry *entries = SCRATCH(Entry, parts.count);
    EACH (i, parts) {
        sort_factors(&parts.items[i]);
        entries[i] = (Entry){parts.items[i], weight_of(&parts.items[i], weights)};
    }
    qsort(entries, parts.count, sizeof *entries, order);
    EACH (i, parts)
        parts.items[i] = entries[i].part;
}

void sort_parts(PartList parts, const SymbolSet *weights) {
    sort_with(parts, weights, falling);
}

void sort_index_parts(PartList parts) {
    sort_with(parts, NULL, as_index);
}
