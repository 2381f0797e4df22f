/* Turning an expression into a form, with its sums closed.
 *
 * A closed form holds only on conditions: a range is not reversed, a denominator is not zero.
 * The closer decides what it can from the facts that it is given, and lists what it has assumed.
 * Its lists are in scratch memory, so the pool must not be released while it is in use. */
#ifndef GFS_SUMS_CLOSER_H
#define GFS_SUMS_CLOSER_H

#include "algebra/convert.h"
#include "algebra/domain.h"
#include "sums/engine.h"

/* So few terms in symbols read better written out, and bring in no poles. */
enum { SHORT_RANGE = 24 };

typedef enum { ANSWER_NO, ANSWER_YES, ANSWER_UNKNOWN } Answer;

/* A sum whose body is being converted. */
typedef struct Frame Frame;
struct Frame {
    const Expr *variable;
    const Form *low, *high; /* high is NULL for a series */
    const Form *split;      /* if not NULL, the body changes its formula just after this value */
    Frame *outer;
};

typedef enum {
    PURPOSE_VALUE,
    PURPOSE_TIDY,    /* as DISPLAY, but functions such as floor and abs stay as typed */
    PURPOSE_DISPLAY, /* sums with symbolic strides use Q2 by name */
    PURPOSE_PROOF,   /* anything may be assumed, since the other case will be proved too */
} Purpose;

typedef struct {
    Converter converter;
    Engine *engine;
    Purpose purpose;
    bool inverse_atoms; /* the caller resolves them; see algebra/atoms.h */
    Domain facts;
    const SymbolSet *integers; /* the free symbols that stand for integers */
    const SymbolSet *names;    /* all the free symbols, which a helper's name must avoid */
    Frame *frame;

    Domain ranges;       /* assumed: the outermost sums have zero or more terms */
    Domain assumptions;  /* everything assumed, in order, the ranges too */
    FormList poles;      /* the divisors that closed forms brought in */
    FormList divisors;   /* those that were typed */
    FormList fractions;  /* arguments of floor, indices and exponents that have denominators */
    ExprList conditions; /* as tests: for a series to converge, and on the helpers */
    ExprList helpers;    /* EXPR_DEFINEs */
} Closer;

/* For the given expression, or others over the same symbols. */
Closer closer_new(Engine *engine, const Expr *x);
/* A sum that does not close becomes an opaque atom. */
const Form *closer_convert(Closer *closer, const Expr *x);
/* NULL if the sum or product does not close. */
const Form *close_loop(Closer *closer, const Expr *loop);

const Form *closer_inverse(const Closer *closer, const Form *x);

/* The symbols in indices, exponents and bounds; with `arguments`, those in functions too. */
const SymbolSet *integer_symbols(const Expr *x, bool arguments);
/* Takes integer values, given which symbols do. */
bool closer_is_integral(const Closer *closer, const Form *x);
/* The facts, the assumptions, and the ranges of the sums in progress. */
Domain closer_domain(const Closer *closer);
/* Whether fact >= 0. If neither follows, it is assumed where that is natural or allowed, and
 * otherwise a sum in progress may be asked to split its range. */
Answer closer_require(Closer *closer, const Form *fact);
/* The same, but a fact about free symbols alone is assumed only for a proof. */
Answer closer_decide(Closer *closer, const Form *fact);
/* Assumes whatever is asked, as the range of a sum needs. */
Answer closer_require_range(Closer *closer, const Form *length);
/* The modulus by whose residues a symbol must be split for the fractions to go; else 1. */
slong closer_period(const Closer *closer, size_t first_fraction, const Expr *symbol);

#endif
