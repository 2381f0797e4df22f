/* Forms: quotients of polynomials in atoms, in lowest terms.
 *
 * An atom is whatever is not arithmetic: a symbol, a sequence term, a power with a symbolic or
 * huge exponent, a function's value, an open sum. Equal forms are equal values; the converse needs
 * algebra/binet.h. Forms are immutable and held by the pool. */
#ifndef GFS_ALGEBRA_FORM_H
#define GFS_ALGEBRA_FORM_H

#include "algebra/expr.h"

#include <flint/fmpz_mpoly.h>

typedef struct Form Form;

typedef enum {
    ATOM_ROOT5,   /* its square is 5 */
    ATOM_SYMBOL,  /* expr */
    ATOM_SIGN,    /* (-1)^second, for a monomial in integers; its square is 1 */
    ATOM_POWER,   /* first^second, for a monomial in integers or a far constant */
    ATOM_TERM,    /* sequence[first] */
    ATOM_CALL,    /* function(first), or function(first, second) */
    ATOM_OPAQUE,  /* expr */
    ATOM_INVERSE, /* 1/first, while a proof puts off the common denominator */
} AtomKind;

typedef struct {
    Object object;
    AtomKind kind;
    Function function;
    uint64_t hash;
    const SymbolSet *symbols;
    const Expr *expr;
    const Sequence *sequence;
    const Form *first, *second;
} Atom;

struct Form {
    Object object;
    fmpz_mpoly_t top, bottom;
    size_t count;
    const Atom *atoms[]; /* the variables of both polynomials, in a fixed order; all occur */
};

typedef LIST_OF(const Form *) FormList;

/* An atom with the kind and the parts of the model. */
const Atom *atom_new(Atom model);
bool atom_equal(const Atom *x, const Atom *y);
bool atom_depends(const Atom *atom, const Expr *symbol);

const Form *form_si(slong value);
const Form *form_fmpz(const fmpz_t value);
const Form *form_number(const Number *value);
const Form *form_atom(const Atom *atom);
const Form *form_symbol(const Expr *symbol);
const Form *form_root5(void);
const Form *form_phi(void);
const Form *form_psi(void);

const Form *form_add(const Form *x, const Form *y);
const Form *form_sub(const Form *x, const Form *y);
const Form *form_mul(const Form *x, const Form *y);
/* Fails if y is zero. */
const Form *form_div(const Form *x, const Form *y);
const Form *form_neg(const Form *x);
const Form *form_add_si(const Form *x, slong y);
const Form *form_mul_si(const Form *x, slong y);
const Form *form_div_si(const Form *x, slong y);
const Form *form_pow_si(const Form *x, slong exponent);
const Form *form_sum(FormList terms);
const Form *form_numerator(const Form *x);
const Form *form_denominator(const Form *x);

bool form_equal(const Form *x, const Form *y);
/* The count, if it is not in the list. */
size_t form_position(FormList list, const Form *x);
uint64_t form_hash(const Form *x);
bool form_is_zero(const Form *x);
bool form_is_si(const Form *x, slong value);
bool form_is_rational(const Form *x);
/* In Q(sqrt 5). */
bool form_is_number(const Form *x);
bool form_is_integer(const Form *x);
/* Its denominator is a rational number. */
bool form_is_polynomial(const Form *x);
/* True, with the value, for an integer as small as expr_get_si wants. */
bool form_get_si(const Form *x, slong *value);
/* The value of a number, and of an integer. */
const Number *form_value(const Form *x);
const fmpz *form_integer(const Form *x);
/* The absolute value of a number. */
const Form *form_size(const Form *x);
/* The atom that x is, or NULL. */
const Atom *form_as_atom(const Form *x);
/* The number of terms in the numerator. */
size_t form_length(const Form *x);
const SymbolSet *form_symbols(const Form *x);
bool form_depends(const Form *x, const Expr *symbol);
bool form_has_kind(const Form *x, AtomKind kind);

/* For code that works on the polynomials themselves. */
const fmpz_mpoly_ctx_struct *form_ring(size_t atom_count);
/* A form over the atoms, with zero above and one below, to be filled and then finished. */
Form *form_blank(const Atom *const *atoms, size_t count);
const Form *form_finish(Form *form);
/* Frees the rings. */
void form_close(void);

#endif
