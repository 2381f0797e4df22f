#include "algebra/parts.h"

#include <stdlib.h>
#include <string.h>

#include <flint/fmpz_mpoly_factor.h>

#include "algebra/context.h"

/* Factoring is only a courtesy, and beyond these sizes it can take minutes. */
enum { MAX_FACTORED_LENGTH = 20000, MAX_FACTORED_DEGREE = 5000, MAX_FACTORED_BITS = 100000 };

typedef struct {
    const ulong *key; /* the chosen exponents, then zeros */
    size_t width;
    slong term;
} Row;

static int compare_keys(const Row *x, const Row *y) {
    for (size_t i = 0; i < x->width; i++)
        if (x->key[i] != y->key[i])
            return x->key[i] > y->key[i] ? -1 : 1;
    return 0;
}

static int compare_rows(const void *left, const void *right) {
    const Row *x = left;
    const Row *y = right;
    const int order = compare_keys(x, y);
    return order ? order : (x->term > y->term) - (x->term < y->term);
}

typedef struct {
    const Form *form;
    LIST_OF(size_t) chosen, others; /* positions of atoms */
    const Atom **other_atoms;
    ulong *exponents, *kept; /* work space */
} Selection;

static Selection select_atoms(const Form *x, const bool *flags) {
    Selection selection = {.form = x,
                           .other_atoms = SCRATCH(const Atom *, x->count),
                           .exponents = SCRATCH(ulong, x->count + 1),
                           .kept = SCRATCH(ulong, x->count + 1)};
    EACH (i, *x) {
        if (flags[i]) {
            PUSH(selection.chosen, i);
        } else {
            selection.other_atoms[selection.others.count] = x->atoms[i];
            PUSH(selection.others, i);
        }
    }
    return selection;
}

static Row *sorted_rows(const Selection *selection, const fmpz_mpoly_t poly) {
    const size_t width = selection->chosen.count;
    Row *rows = SCRATCH(Row, (size_t)poly->length);
    ulong *keys = SCRATCH(ulong, (size_t)poly->length * width);
    for (slong t = 0; t < poly->length; t++, keys += width) {
        fmpz_mpoly_get_term_exp_ui(selection->exponents, poly, t,
                                   form_ring(selection->form->count));
        EACH (i, selection->chosen)
            keys[i] = selection->exponents[selection->chosen.items[i]];
        rows[t] = (Row){keys, width, t};
    }
    qsort(rows, (size_t)poly->length, sizeof *rows, compare_rows);
    return rows;
}

/* Copies the terms of some rows without their chosen atoms. */
static void copy_rows(fmpz_mpoly_t to, const Selection *selection, const fmpz_mpoly_t from,
                      const Row *rows, slong count) {
    const fmpz_mpoly_ctx_struct *ring = form_ring(selection->others.count);
    fmpz_mpoly_zero(to, ring);
    for (slong r = 0; r < count; r++) {
        fmpz_mpoly_get_term_exp_ui(selection->exponents, from, rows[r].term,
                                   form_ring(selection->form->count));
        EACH (i, selection->others)
            selection->kept[i] = selection->exponents[selection->others.items[i]];
        fmpz_mpoly_push_term_fmpz_ui(to, from->coeffs + rows[r].term, selection->kept, ring);
    }
}

static bool collect(const Form *x, const bool *flags, PartList *parts) {
    const Selection selection = select_atoms(x, flags);
    const Row *below = sorted_rows(&selection, x->bottom);
    if (compare_keys(below, below + x->bottom->length - 1) != 0)
        return false;
    const Row *rows = sorted_rows(&selection, x->top);
    *parts = (PartList){0};
    for (slong first = 0, end = 0; first < x->top->length; first = end) {
        while (end < x->top->length && compare_keys(rows + first, rows + end) == 0)
            end++;
        Form *coefficient = form_blank(selection.other_atoms, selection.others.count);
        copy_rows(coefficient->top, &selection, x->top, rows + first, end - first);
        copy_rows(coefficient->bottom, &selection, x->bottom, below, x->bottom->length);
        Part part = {.coefficient = form_finish(coefficient)};
        EACH (i, selection.chosen) {
            const slong exponent = (slong)rows[first].key[i] - (slong)below->key[i];
            if (exponent != 0)
                PUSH(part.factors, (Factor){x->atoms[selection.chosen.items[i]], exponent});
        }
        PUSH(*parts, part);
    }
    return true;
}

bool form_collect(const Form *x, AtomTest *chosen, const Expr *subject, PartList *parts) {
    bool *flags = SCRATCH(bool, x->count);
    EACH (i, *x)
        flags[i] = chosen(x->atoms[i], subject);
    return collect(x, flags, parts);
}

PartList form_parts(const Form *x, AtomTest *chosen, const Expr *subject) {
    PartList parts = {0};
    if (!form_collect(x, chosen, subject, &parts))
        fail(FAULT_INVALID, "expected a polynomial");
    return parts;
}

static bool atom_is_any(const Atom *atom, const Expr *subject) {
    (void)atom;
    (void)subject;
    return true;
}

bool atom_is_subject(const Atom *atom, const Expr *subject) {
    return atom->kind == ATOM_SYMBOL && expr_equal(atom->expr, subject);
}

bool atom_is_variable(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind != ATOM_ROOT5;
}

bool atom_is_not_term(const Atom *atom, const Expr *subject) {
    return !atom_is_term(atom, subject);
}

bool atom_is_term(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind == ATOM_TERM;
}

PartList form_terms(const Form *x) {
    return form_parts(x, atom_is_any, NULL);
}

const Form *factor_value(Factor factor) {
    return form_pow_si(form_atom(factor.atom), factor.exponent);
}

const Form *part_monomial(const Part *part) {
    const Form *monomial = form_si(1);
    EACH (i, part->factors)
        monomial = form_mul(monomial, factor_value(part->factors.items[i]));
    return monomial;
}

static const Form *image_of(const Form *x, const Form *const *images, const Atom *atom) {
    EACH (i, *x)
        if (x->atoms[i] == atom)
            return images[i];
    return NULL;
}

static const Form *map_polynomial(const Form *poly, const Form *x, const Form *const *images) {
    bool *flags = SCRATCH(bool, poly->count);
    EACH (i, *poly)
        flags[i] = image_of(x, images, poly->atoms[i]) != NULL;
    PartList parts = {0};
    (void)collect(poly, flags, &parts);
    FormList terms = {0};
    EACH (p, parts) {
        const PoolMark mark = pool_mark();
        const Form *term = form_si(1);
        EACH (i, parts.items[p].factors) {
            const Factor factor = parts.items[p].factors.items[i];
            term = form_mul(term, form_pow_si(image_of(x, images, factor.atom), factor.exponent));
        }
        term = form_mul(term, parts.items[p].coefficient);
        KEEP(mark, term);
        PUSH(terms, term);
    }
    return form_sum(terms);
}

const Form *form_map(const Form *x, const Form *const *images) {
    bool changes = false;
    EACH (i, *x)
        changes = changes || images[i];
    if (!changes)
        return x;
    const PoolMark mark = pool_mark();
    const Form *result = form_div(map_polynomial(form_numerator(x), x, images),
                                  map_polynomial(form_denominator(x), x, images));
    KEEP(mark, result);
    return result;
}

const Form *form_replace(const Form *x, const Atom *atom, const Form *image) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x)
        images[i] = atom_equal(x->atoms[i], atom) ? image : NULL;
    return form_map(x, images);
}

const Form *form_constant(const Form *x) {
    Form *constant = form_blank(NULL, 0);
    fmpz *value = integer_scratch(1);
    fmpz_mpoly_get_coeff_fmpz_ui(value, x->top, SCRATCH(ulong, x->count + 1), form_ring(x->count));
    fmpz_mpoly_set_fmpz(constant->top, value, form_ring(0));
    fmpz_set(constant->bottom->coeffs, x->bottom->coeffs);
    return form_finish(constant);
}

static const Form *integer_content(const fmpz_mpoly_t poly) {
    fmpz *content = integer_scratch(1);
    for (slong t = 0; t < poly->length; t++)
        fmpz_gcd(content, content, poly->coeffs + t);
    if (fmpz_sgn(poly->coeffs) < 0)
        fmpz_neg(content, content);
    return form_fmpz(content);
}

const Form *form_content(const Form *x) {
    if (form_is_zero(x))
        return form_si(1);
    return form_div(integer_content(x->top), integer_content(x->bottom));
}

bool form_affine(const Form *x, const Expr *symbol, const Form **slope, const Form **offset) {
    PartList parts = {0};
    if (!form_collect(x, atom_depends, symbol, &parts))
        return false;
    *slope = *offset = form_si(0);
    EACH (i, parts) {
        const Part *part = &parts.items[i];
        if (part->factors.count == 0)
            *offset = part->coefficient;
        else if (part->factors.count == 1 && part->factors.items[0].exponent == 1 &&
                 part->factors.items[0].atom->kind == ATOM_SYMBOL)
            *slope = part->coefficient;
        else
            return false;
    }
    return true;
}

static bool worth_factoring(const Form *x, const fmpz_mpoly_t poly) {
    return poly->length == 1 ||
           (poly->length <= MAX_FACTORED_LENGTH &&
            fmpz_mpoly_total_degree_si(poly, form_ring(x->count)) <= MAX_FACTORED_DEGREE &&
            FLINT_ABS(fmpz_mpoly_max_bits(poly)) <= MAX_FACTORED_BITS);
}

bool form_is_factorable(const Form *x) {
    return form_is_rational(x) || (worth_factoring(x, x->top) && worth_factoring(x, x->bottom));
}

void require_factorable(const Form *x) {
    if (!form_is_factorable(x))
        fail(FAULT_LIMIT,
             "this is too large to factor: the limits are degree %d, %d terms and %d bits in a "
             "coefficient",
             MAX_FACTORED_DEGREE, MAX_FACTORED_LENGTH, MAX_FACTORED_BITS);
}

static void push_power(Factorization *result, const Form *base, slong exponent) {
    const Form *content = form_content(base);
    result->unit = form_mul(result->unit, form_pow_si(content, exponent));
    if (!form_is_rational(base))
        PUSH(result->powers, (Power){form_div(base, content), exponent});
}

static void push_factors(Factorization *result, const Form *x, const fmpz_mpoly_t poly,
                         slong side) {
    const fmpz_mpoly_ctx_struct *ring = form_ring(x->count);
    LIST_OF(Form *) bases = {0};
    LIST_OF(slong) exponents = {0};
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, ring);
    const bool split = worth_factoring(x, poly) && fmpz_mpoly_factor(factors, poly, ring);
    Form *rest = form_blank(x->atoms, x->count);
    if (split)
        fmpz_mpoly_set_fmpz(rest->top, factors->constant, ring);
    else
        fmpz_mpoly_set(rest->top, poly, ring);
    for (slong i = 0; split && i < factors->num; i++) {
        PUSH(bases, form_blank(x->atoms, x->count));
        PUSH(exponents, fmpz_get_si(factors->exp + i));
        fmpz_mpoly_set(bases.items[i]->top, factors->poly + i, ring);
    }
    fmpz_mpoly_factor_clear(factors, ring);
    push_power(result, form_finish(rest), side);
    EACH (i, bases)
        push_power(result, form_finish(bases.items[i]), side * exponents.items[i]);
}

Factorization form_factor(const Form *x) {
    if (form_is_rational(x))
        return (Factorization){.unit = x};
    Factorization result = {.unit = form_si(1)};
    push_factors(&result, x, x->top, 1);
    push_factors(&result, x, x->bottom, -1);
    return result;
}
