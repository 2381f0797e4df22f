/* Fourier-Motzkin elimination. Each monomial counts as a variable of its own. */
#include "algebra/domain.h"

#include <flint/fmpz_vec.h>

#include "algebra/atoms.h"
#include "algebra/parts.h"

/* Elimination can square the number of rows at each step. Dropping some only loses knowledge. */
enum { MAX_ROWS = 400 };
/* A row says: row[CONSTANT] + row[TARGET]*target + row[FIRST_VARIABLE]*monomial + ... >= 0. */
enum { CONSTANT, TARGET, FIRST_VARIABLE };

typedef LIST_OF(fmpz *) Rows;

typedef struct {
    Domain facts;
    FormList monomials;
    bool *integer; /* for each column */
    size_t width;
} System;

Domain domain_with(Domain domain, const Form *fact) {
    domain.capacity = domain.count;
    PUSH(domain, fact);
    return domain;
}

const Form *fact_negated(const Form *fact) {
    return form_add_si(form_neg(fact), -1);
}

/* For an integer r, floor(a) + r >= 0 says no more than a + r >= 0. */
static const Form *without_floor(const Form *fact) {
    EACH (i, *fact) {
        const Atom *atom = fact->atoms[i];
        if (atom->kind != ATOM_CALL || atom->function != FUNCTION_FLOOR ||
            !form_is_polynomial(atom->first) || !form_is_integral(form_numerator(atom->first)))
            continue;
        const Form *rest = form_replace(fact, atom, form_si(0));
        if (form_is_integral(rest) && form_equal(form_sub(fact, rest), form_atom(atom)))
            return form_numerator(form_add(rest, atom->first));
    }
    return fact;
}

const Form *fact_tightened(const Form *fact) {
    if (!form_is_polynomial(fact) || form_is_rational(fact))
        return fact;
    fact = without_floor(fact);
    if (form_is_rational(fact))
        return fact;
    const Form *constant = form_constant(fact);
    const Form *rest = form_sub(fact, constant);
    const Form *content = form_content(rest);
    if (fmpz_sgn(content->top->coeffs) < 0)
        content = form_neg(content);
    rest = form_div(rest, content);
    return form_is_integral(rest) ? form_add(rest, form_floor(form_div(constant, content))) : fact;
}

static void add_facts_of_atom(System *system, const Atom *atom) {
    const Form *value = form_atom(atom);
    if (atom->kind == ATOM_SIGN) {
        PUSH(system->facts, form_add_si(value, 1));
        PUSH(system->facts, form_sub(form_si(1), value));
    } else if (atom->kind == ATOM_POWER) {
        if (form_is_number(atom->first) && number_sign(form_value(atom->first)) > 0)
            PUSH(system->facts, value);
    } else if (atom->kind == ATOM_CALL && atom->function == FUNCTION_FLOOR) {
        if (!form_is_polynomial(atom->first) || !form_is_integral(form_numerator(atom->first)))
            return;
        const Form *scale = form_denominator(atom->first);
        const Form *rest = form_mul(form_sub(atom->first, value), scale);
        PUSH(system->facts, rest);
        PUSH(system->facts, form_sub(form_add_si(scale, -1), rest));
    } else if (atom->kind == ATOM_CALL &&
               (atom->function == FUNCTION_ABS || atom->function == FUNCTION_DELTA ||
                atom->function == FUNCTION_GCD || atom->function == FUNCTION_MOD)) {
        PUSH(system->facts, value);
    }
}

/* Whether a fact says at sight that the atom is not negative. */
static bool is_plainly_natural(const System *system, const Atom *atom) {
    EACH (i, system->facts) {
        const Form *gap = form_sub(form_atom(atom), system->facts.items[i]);
        if (form_is_rational(gap) && number_sign(form_value(gap)) >= 0)
            return true;
    }
    return false;
}

static void add_variables(System *system, const Form *x) {
    const PartList terms = form_terms(x);
    EACH (t, terms) {
        const Part *term = &terms.items[t];
        const Form *monomial = part_monomial(term);
        if (term->factors.count == 0 ||
            form_position(system->monomials, monomial) < system->monomials.count)
            continue;
        PUSH(system->monomials, monomial);
        bool natural = !form_as_atom(monomial);
        if (!natural)
            add_facts_of_atom(system, term->factors.items[0].atom);
        EACH (i, term->factors)
            natural = natural && (term->factors.items[i].exponent % 2 == 0 ||
                                  is_plainly_natural(system, term->factors.items[i].atom));
        if (natural)
            PUSH(system->facts, monomial);
    }
}

static void tighten(const System *system, fmpz *row) {
    fmpz_t common;
    fmpz_init(common);
    bool integer = true;
    for (size_t i = TARGET; i < system->width; i++) {
        fmpz_gcd(common, common, row + i);
        integer = integer && (system->integer[i] || fmpz_is_zero(row + i));
    }
    if (!integer)
        fmpz_gcd(common, common, row + CONSTANT);
    if (!fmpz_is_zero(common))
        _fmpz_vec_scalar_fdiv_q_fmpz(row, row, (slong)system->width, common);
    fmpz_clear(common);
}

/* The row of x - sign*target >= 0. */
static fmpz *row_of(const System *system, const Form *x, slong sign) {
    fmpz *row = integer_scratch(system->width);
    const PartList terms = form_terms(form_numerator(x));
    EACH (t, terms) {
        const Part *term = &terms.items[t];
        const size_t column =
            term->factors.count
                ? FIRST_VARIABLE + form_position(system->monomials, part_monomial(term))
                : CONSTANT;
        fmpz_set(row + column, form_integer(term->coefficient));
    }
    fmpz_mul_si(row + TARGET, x->bottom->coeffs, -sign);
    tighten(system, row);
    return row;
}

/* Keeps only the strongest of rows that differ in their constant alone. */
static void add_row(const System *system, Rows *rows, fmpz *row) {
    EACH (i, *rows)
        if (_fmpz_vec_equal(rows->items[i] + TARGET, row + TARGET, (slong)system->width - TARGET)) {
            if (fmpz_cmp(row, rows->items[i]) < 0)
                rows->items[i] = row;
            return;
        }
    if (rows->count < MAX_ROWS)
        PUSH(*rows, row);
}

static Rows eliminate(const System *system, Rows rows, size_t column) {
    Rows rest = {0};
    EACH (i, rows)
        if (fmpz_is_zero(rows.items[i] + column))
            add_row(system, &rest, rows.items[i]);
    EACH (i, rows)
        EACH (j, rows) {
            const fmpz *lower = rows.items[i];
            const fmpz *upper = rows.items[j];
            if (fmpz_sgn(lower + column) <= 0 || fmpz_sgn(upper + column) >= 0)
                continue;
            fmpz *row = integer_scratch(system->width);
            _fmpz_vec_scalar_mul_fmpz(row, upper, (slong)system->width, lower + column);
            _fmpz_vec_scalar_submul_fmpz(row, lower, (slong)system->width, upper + column);
            tighten(system, row);
            add_row(system, &rest, row);
        }
    return rest;
}

/* Rows in the target alone are tight, so its coefficient is 1, 0 or -1. */
static Range range_of(Rows rows) {
    Range range = {0};
    EACH (i, rows) {
        fmpz *row = rows.items[i];
        if (fmpz_sgn(row + TARGET) > 0) {
            fmpz_neg(row, row);
            range.low = row;
        } else if (fmpz_sgn(row + TARGET) < 0) {
            range.high = row;
        } else if (fmpz_sgn(row) < 0) {
            range.empty = true;
        }
    }
    range.empty = range.empty || (range.low && range.high && fmpz_cmp(range.low, range.high) > 0);
    return range;
}

Range domain_range(Domain domain, const Form *x) {
    if (!form_is_polynomial(x))
        return (Range){0};
    System system = {0};
    EACH (i, domain)
        if (form_is_polynomial(domain.items[i]))
            PUSH(system.facts, domain.items[i]);
    add_variables(&system, x);
    EACH (i, system.facts) /* which grows meanwhile */
        add_variables(&system, system.facts.items[i]);
    system.width = FIRST_VARIABLE + system.monomials.count;
    system.integer = SCRATCH(bool, system.width);
    system.integer[TARGET] = true;
    EACH (i, system.monomials)
        system.integer[FIRST_VARIABLE + i] = form_is_integral(system.monomials.items[i]);

    Rows rows = {0};
    add_row(&system, &rows, row_of(&system, x, 1));
    add_row(&system, &rows, row_of(&system, form_neg(x), -1));
    EACH (i, system.facts)
        add_row(&system, &rows, row_of(&system, system.facts.items[i], 0));
    for (size_t column = system.width; column-- > FIRST_VARIABLE;)
        rows = eliminate(&system, rows, column);
    return range_of(rows);
}

bool domain_implies(Domain domain, const Form *fact) {
    if (form_is_number(fact))
        return number_sign(form_value(fact)) >= 0;
    const PoolMark mark = pool_mark();
    const bool implied = domain_is_empty(domain_with(domain, fact_negated(fact)));
    pool_release(mark);
    return implied;
}

bool domain_excludes_zero(Domain domain, const Form *x) {
    return domain_implies(domain, form_add_si(x, -1)) || domain_implies(domain, fact_negated(x));
}

bool domain_is_empty(Domain domain) {
    return domain_range(domain, form_si(0)).empty;
}
