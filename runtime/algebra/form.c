/* Building forms, and keeping them in lowest terms. The arithmetic is in form_arith.c. */
#include "algebra/form.h"

#include <stdlib.h>

#include "algebra/context.h"
#include "algebra/hash.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"

static struct {
    fmpz_mpoly_ctx_struct **items;
    size_t count;
} rings;

const fmpz_mpoly_ctx_struct *form_ring(size_t atom_count) {
    if (atom_count >= rings.count) {
        rings.items = memory_resize(rings.items, atom_count + 1, sizeof(fmpz_mpoly_ctx_struct *));
        while (rings.count <= atom_count)
            rings.items[rings.count++] = NULL;
    }
    if (!rings.items[atom_count]) {
        rings.items[atom_count] = memory_resize(NULL, 1, sizeof(fmpz_mpoly_ctx_struct));
        fmpz_mpoly_ctx_init(rings.items[atom_count], (slong)FLINT_MAX(atom_count, 1), ORD_LEX);
    }
    return rings.items[atom_count];
}

void form_close(void) {
    EACH (i, rings) {
        if (rings.items[i])
            fmpz_mpoly_ctx_clear(rings.items[i]);
        free(rings.items[i]);
    }
    free(rings.items);
    rings.items = NULL;
    rings.count = 0;
}

static void atom_clear(Object *self) {
    const Atom *atom = (const Atom *)self;
    RELEASE(atom->expr);
    RELEASE(atom->sequence);
    RELEASE(atom->first);
    RELEASE(atom->second);
    symbols_release(atom->symbols);
}

const Atom *atom_new(Atom model) {
    Atom *atom = (Atom *)object_new(sizeof *atom, atom_clear);
    const SymbolSet *symbols = NULL;
    model.object = atom->object;
    model.hash = hash_mix(model.kind, model.function);
    if (RETAIN(model.expr)) {
        model.hash = hash_mix(model.hash, model.expr->hash);
        symbols = model.expr->symbols;
    }
    if (RETAIN(model.sequence)) {
        model.hash = hash_mix(model.hash, model.sequence->hash);
        symbols = model.sequence->symbols;
    }
    const Form *const parts[] = {model.first, model.second};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (RETAIN(parts[i])) {
            model.hash = hash_mix(model.hash, form_hash(parts[i]));
            symbols = symbols_union(symbols, form_symbols(parts[i]));
        }
    model.symbols = symbols_retain(symbols);
    *atom = model;
    return atom;
}

bool atom_equal(const Atom *x, const Atom *y) {
    if (x == y)
        return true;
    return x->hash == y->hash && x->kind == y->kind && x->function == y->function &&
           expr_equal(x->expr, y->expr) && form_equal(x->first, y->first) &&
           form_equal(x->second, y->second) &&
           (!x->sequence || sequence_equal(x->sequence, y->sequence));
}

bool atom_depends(const Atom *atom, const Expr *symbol) {
    return symbols_contain(atom->symbols, symbol);
}

static void form_clear(Object *self) {
    Form *form = (Form *)self;
    fmpz_mpoly_clear(form->top, form_ring(form->count));
    fmpz_mpoly_clear(form->bottom, form_ring(form->count));
    EACH (i, *form)
        RELEASE(form->atoms[i]);
}

Form *form_blank(const Atom *const *atoms, size_t count) {
    Form *form = (Form *)object_new(sizeof *form + count * sizeof(Atom *), form_clear);
    form->count = count;
    EACH (i, *form)
        form->atoms[i] = RETAIN(atoms[i]);
    fmpz_mpoly_init(form->top, form_ring(count));
    fmpz_mpoly_init(form->bottom, form_ring(count));
    fmpz_mpoly_one(form->bottom, form_ring(count));
    return form;
}

static bool has_square_rule(const Atom *atom) {
    return atom->kind == ATOM_ROOT5 || atom->kind == ATOM_SIGN;
}

/* Replaces the squares of sqrt(5) and of signs by their values. */
static void reduce_squares(const Form *form, fmpz_mpoly_t poly) {
    const fmpz_mpoly_ctx_struct *ring = form_ring(form->count);
    bool needed = false;
    EACH (i, *form)
        needed = needed || (has_square_rule(form->atoms[i]) &&
                            fmpz_mpoly_degree_si(poly, (slong)i, ring) > 1);
    if (!needed)
        return;
    ulong *exponents = SCRATCH(ulong, form->count);
    fmpz *five = integer_scratch(1);
    for (slong t = 0; t < poly->length; t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, poly, t, ring);
        EACH (i, *form) {
            if (form->atoms[i]->kind == ATOM_ROOT5 && exponents[i] > 1) {
                fmpz_set_ui(five, 5);
                fmpz_pow_ui(five, five, exponents[i] / 2);
                fmpz_mul(poly->coeffs + t, poly->coeffs + t, five);
            }
            if (has_square_rule(form->atoms[i]))
                exponents[i] %= 2;
        }
        fmpz_mpoly_set_term_exp_ui(poly, t, exponents, ring);
    }
    fmpz_mpoly_sort_terms(poly, ring);
    fmpz_mpoly_combine_like_terms(poly, ring);
}

/* Whether the conjugate of the denominator in one atom is sure not to vanish. Sequence terms
 * and powers hide relations to sqrt(5), and a sign's conjugate may be a zero divisor. */
static bool may_rationalize(const Form *form, size_t at, const slong *degrees) {
    const fmpz_mpoly_ctx_struct *ring = form_ring(form->count);
    bool divides = true;
    for (slong t = 0; t < form->bottom->length && divides; t++)
        divides = fmpz_mpoly_get_term_var_exp_si(form->bottom, t, (slong)at, ring) == 1;
    if (divides || form->atoms[at]->kind == ATOM_SIGN)
        return divides;
    EACH (i, *form)
        if (i != at && degrees[i] > 0 && form->atoms[i]->kind != ATOM_SYMBOL)
            return false;
    return true;
}

static void multiply_by_conjugate(Form *form, size_t at) {
    const fmpz_mpoly_ctx_struct *ring = form_ring(form->count);
    Form *work = form_blank(form->atoms, form->count);
    fmpz_mpoly_set(work->top, form->bottom, ring);
    slong flipped = 0;
    for (slong t = 0; t < work->top->length; t++)
        if (fmpz_mpoly_get_term_var_exp_si(work->top, t, (slong)at, ring) == 1) {
            fmpz_neg(work->top->coeffs + t, work->top->coeffs + t);
            flipped++;
        }
    if (flipped == work->top->length)
        fmpz_mpoly_gen(work->top, (slong)at, ring);
    fmpz_mpoly_mul(form->top, form->top, work->top, ring);
    fmpz_mpoly_mul(form->bottom, form->bottom, work->top, ring);
    reduce_squares(form, form->top);
    reduce_squares(form, form->bottom);
}

static bool rationalize(Form *form) {
    if (form_is_polynomial(form))
        return false;
    bool changed = false;
    slong *degrees = SCRATCH(slong, form->count + 1);
    fmpz_mpoly_degrees_si(degrees, form->bottom, form_ring(form->count));
    EACH (i, *form)
        if (has_square_rule(form->atoms[i]) && degrees[i] > 0 &&
            may_rationalize(form, i, degrees)) {
            multiply_by_conjugate(form, i);
            changed = true;
            break;
        }
    return changed;
}

static void cancel_content(Form *form) {
    fmpz_t common;
    fmpz_init(common);
    fmpz_abs(common, form->bottom->coeffs);
    for (slong t = 0; t < form->top->length && !fmpz_is_one(common); t++)
        fmpz_gcd(common, common, form->top->coeffs + t);
    if (!fmpz_is_one(common)) {
        fmpz_mpoly_scalar_divexact_fmpz(form->top, form->top, common, form_ring(form->count));
        fmpz_divexact(form->bottom->coeffs, form->bottom->coeffs, common);
    }
    fmpz_clear(common);
}

static void cancel(Form *form) {
    const fmpz_mpoly_ctx_struct *ring = form_ring(form->count);
    if (fmpz_mpoly_is_fmpz(form->bottom, ring)) {
        cancel_content(form);
    } else {
        Form *work = form_blank(form->atoms, form->count);
        if (!fmpz_mpoly_gcd(work->top, form->top, form->bottom, ring))
            fail(FAULT_LIMIT, "the powers in this formula are too large");
        if (!fmpz_mpoly_is_one(work->top, ring)) {
            (void)fmpz_mpoly_divides(form->top, form->top, work->top, ring);
            (void)fmpz_mpoly_divides(form->bottom, form->bottom, work->top, ring);
        }
    }
    if (fmpz_sgn(form->bottom->coeffs) < 0) {
        fmpz_mpoly_neg(form->top, form->top, ring);
        fmpz_mpoly_neg(form->bottom, form->bottom, ring);
    }
}

static void copy_used(fmpz_mpoly_t to, const Form *target, const fmpz_mpoly_t from,
                      const Form *source, const int *used) {
    ulong *exponents = SCRATCH(ulong, source->count + 1);
    fmpz_mpoly_zero(to, form_ring(target->count));
    for (slong t = 0; t < from->length; t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, from, t, form_ring(source->count));
        size_t kept = 0;
        EACH (i, *source)
            if (used[i])
                exponents[kept++] = exponents[i];
        exponents[kept] = 0;
        fmpz_mpoly_push_term_fmpz_ui(to, from->coeffs + t, exponents, form_ring(target->count));
    }
}

static const Form *without_unused_atoms(const Form *form) {
    int *used = SCRATCH(int, 2 * form->count);
    int *below = used + form->count;
    fmpz_mpoly_used_vars(used, form->top, form_ring(form->count));
    fmpz_mpoly_used_vars(below, form->bottom, form_ring(form->count));
    size_t count = 0;
    EACH (i, *form) {
        used[i] = used[i] || below[i];
        count += used[i] != 0;
    }
    if (count == form->count)
        return form;
    const Atom **atoms = SCRATCH(const Atom *, form->count);
    count = 0;
    EACH (i, *form)
        if (used[i])
            atoms[count++] = form->atoms[i];
    Form *smaller = form_blank(atoms, count);
    copy_used(smaller->top, smaller, form->top, form, used);
    copy_used(smaller->bottom, smaller, form->bottom, form, used);
    return smaller;
}

const Form *form_finish(Form *form) {
    reduce_squares(form, form->top);
    reduce_squares(form, form->bottom);
    if (form->bottom->length == 0)
        fail(FAULT_UNDEFINED, "division by zero");
    /* Cancelling may leave a denominator that can be rationalized at last, and the other way round.
     */
    do
        cancel(form);
    while (rationalize(form));
    return form->count ? without_unused_atoms(form) : form;
}

const Form *form_fmpz(const fmpz_t value) {
    Form *form = form_blank(NULL, 0);
    fmpz_mpoly_set_fmpz(form->top, value, form_ring(0));
    return form;
}

const Form *form_si(slong value) {
    Form *form = form_blank(NULL, 0);
    fmpz_mpoly_set_si(form->top, value, form_ring(0));
    return form;
}

static const Form *form_fmpq(const fmpq_t value) {
    Form *form = form_blank(NULL, 0);
    fmpz_mpoly_set_fmpz(form->top, fmpq_numref(value), form_ring(0));
    fmpz_mpoly_set_fmpz(form->bottom, fmpq_denref(value), form_ring(0));
    return form;
}

const Form *form_number(const Number *value) {
    if (number_is_rational(value))
        return form_fmpq(value->a);
    return form_add(form_fmpq(value->a), form_mul(form_fmpq(value->b), form_root5()));
}

const Form *form_atom(const Atom *atom) {
    Form *form = form_blank(&atom, 1);
    fmpz_mpoly_gen(form->top, 0, form_ring(1));
    return form;
}

const Form *form_symbol(const Expr *symbol) {
    return form_atom(atom_new((Atom){.kind = ATOM_SYMBOL, .expr = symbol}));
}

const Form *form_root5(void) {
    return form_atom(atom_new((Atom){.kind = ATOM_ROOT5}));
}

const Form *form_phi(void) {
    return form_div_si(form_add_si(form_root5(), 1), 2);
}

const Form *form_psi(void) {
    return form_div_si(form_add_si(form_root5(), -1), -2);
}

bool form_equal(const Form *x, const Form *y) {
    if (x == y)
        return true;
    if (!x || !y || x->count != y->count)
        return false;
    EACH (i, *x)
        if (!atom_equal(x->atoms[i], y->atoms[i]))
            return false;
    const fmpz_mpoly_ctx_struct *ring = form_ring(x->count);
    return fmpz_mpoly_equal(x->top, y->top, ring) && fmpz_mpoly_equal(x->bottom, y->bottom, ring);
}

static uint64_t hash_polynomial(uint64_t hash, const Form *x, const fmpz_mpoly_t poly) {
    for (slong t = 0; t < poly->length; t++) {
        hash = hash_integer(hash, poly->coeffs + t);
        EACH (i, *x)
            hash = hash_mix(hash,
                            fmpz_mpoly_get_term_var_exp_ui(poly, t, (slong)i, form_ring(x->count)));
    }
    return hash;
}

uint64_t form_hash(const Form *x) {
    uint64_t hash = hash_polynomial(hash_polynomial(0, x, x->top), x, x->bottom);
    EACH (i, *x)
        hash = hash_mix(hash, x->atoms[i]->hash);
    return hash;
}

bool form_is_zero(const Form *x) {
    return x->top->length == 0;
}

bool form_is_rational(const Form *x) {
    return x->count == 0;
}

bool form_is_number(const Form *x) {
    return x->count == 0 || (x->count == 1 && x->atoms[0]->kind == ATOM_ROOT5);
}

bool form_is_integer(const Form *x) {
    return x->count == 0 && fmpz_is_one(x->bottom->coeffs);
}

bool form_is_polynomial(const Form *x) {
    return fmpz_mpoly_is_fmpz(x->bottom, form_ring(x->count));
}

const fmpz *form_integer(const Form *x) {
    static const fmpz zero = 0;
    return form_is_zero(x) ? &zero : x->top->coeffs;
}

bool form_is_si(const Form *x, slong value) {
    return form_is_integer(x) && fmpz_equal_si(form_integer(x), value);
}

bool form_get_si(const Form *x, slong *value) {
    return form_is_integer(x) && integer_get_si(form_integer(x), value);
}

const Number *form_value(const Form *x) {
    Number *value = number_scratch(1);
    for (slong t = 0; t < x->top->length; t++) {
        const bool root = fmpz_mpoly_get_term_var_exp_si(x->top, t, 0, form_ring(x->count)) > 0;
        fmpq_set_fmpz_frac(root ? value->b : value->a, x->top->coeffs + t, x->bottom->coeffs);
    }
    return value;
}

const Atom *form_as_atom(const Form *x) {
    const bool alone = x->count == 1 && fmpz_mpoly_is_gen(x->top, 0, form_ring(1)) &&
                       fmpz_mpoly_is_one(x->bottom, form_ring(1));
    return alone ? x->atoms[0] : NULL;
}

size_t form_length(const Form *x) {
    return (size_t)x->top->length;
}

const SymbolSet *form_symbols(const Form *x) {
    const SymbolSet *symbols = NULL;
    EACH (i, *x)
        symbols = symbols_union(symbols, x->atoms[i]->symbols);
    return symbols;
}

bool form_depends(const Form *x, const Expr *symbol) {
    EACH (i, *x)
        if (atom_depends(x->atoms[i], symbol))
            return true;
    return false;
}

bool form_has_kind(const Form *x, AtomKind kind) {
    EACH (i, *x)
        if (x->atoms[i]->kind == kind)
            return true;
    return false;
}

size_t form_position(FormList list, const Form *x) {
    size_t at = 0;
    while (at < list.count && !form_equal(list.items[at], x))
        at++;
    return at;
}
