#include "algebra/binet.h"

#include "algebra/atoms.h"
#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/limits.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"

bool atom_in_reach(const Atom *atom, Reach reach) {
    if (atom->kind != ATOM_TERM || !sequence_has_fibonacci_rule(atom->sequence) ||
        !form_is_integral(atom->first))
        return false;
    return reach == REACH_ALL ||
           (!atom->sequence->key && (reach == REACH_SEEDED || atom->sequence->standard));
}

static const Form *binet_sum(const Form *index, const Form *of_phi, const Form *of_psi) {
    const Form *power = form_power(form_phi(), index);
    return form_add(form_mul(of_phi, power), form_div(form_mul(of_psi, form_sign(index)), power));
}

static const Form *binet_term(const Sequence *sequence, const Form *index) {
    const Form *first = form_term(sequence, form_si(sequence->start));
    const Form *second = form_term(sequence, form_si(sequence->start + 1));
    const Form *of_phi = form_div(form_sub(second, form_mul(form_psi(), first)), form_root5());
    return binet_sum(form_add_si(index, -sequence->start), of_phi, form_sub(first, of_phi));
}

/* Maps terms to their powers of phi, of which a product has one more than it has terms. */
static const Form *map_terms(const Form *x, const Form *const *images) {
    EACH (i, *x)
        if (images[i] &&
            fmpz_mpoly_degree_si(x->top, (slong)i, form_ring(x->count)) > MAX_PRODUCT_TERMS)
            fail(FAULT_LIMIT, "this expansion is too large: the limit is %d terms in a product",
                 MAX_PRODUCT_TERMS);
    return form_map(x, images);
}

static const Form *to_powers(const Form *x, Reach reach) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        const bool open_seed = atom_in_reach(atom, reach) && atom->sequence->key &&
                               form_is_zero(index_anchor(atom->first));
        if (atom_in_reach(atom, reach) && !open_seed)
            images[i] = binet_term(atom->sequence, atom->first);
    }
    return map_terms(x, images);
}

/* In an index, a power such as 2^n is an integer where n >= 0, and of known parity where n >= 1. */
static const Form *with_integer_powers_named(const Form *index, Domain domain) {
    const Form **images = SCRATCH(const Form *, index->count);
    EACH (i, *index) {
        const Atom *atom = index->atoms[i];
        if (atom->kind != ATOM_POWER || !atom->symbols || !form_is_integer(atom->first) ||
            !domain_implies(domain, atom->second))
            continue;
        const slong odd = fmpz_is_odd(form_integer(atom->first));
        if (odd || domain_implies(domain, form_add_si(atom->second, -1))) {
            const Form *half = form_call(FUNCTION_FLOOR, form_div_si(form_atom(atom), 2), NULL);
            images[i] = form_add_si(form_mul_si(half, 2), odd);
        } else {
            images[i] = form_call(FUNCTION_FLOOR, form_atom(atom), NULL);
        }
    }
    return form_map(index, images);
}

/* Open seeds are as good as open weights of phi and psi, which keep the polynomials small. */
static const Form *normal_term(const Atom *atom, Domain domain) {
    const Sequence *sequence = atom->sequence;
    const Form *index = with_integer_powers_named(atom->first, domain);
    if (!sequence_has_fibonacci_rule(sequence) || !form_is_integral(index))
        return form_term(sequence, atom->first);
    if (!sequence->key)
        return binet_term(sequence, index);
    return binet_sum(index, form_symbol(expr_symbol(text_format("%s phi", sequence->name))),
                     form_symbol(expr_symbol(text_format("%s psi", sequence->name))));
}

/* (-1)^(m*n) is -1 just if both (-1)^m and (-1)^n are. */
static const Form *normal_sign(const Atom *atom) {
    const Form *all_odd = form_si(1);
    if (atom->second->count == 1)
        return NULL;
    EACH (i, *atom->second) {
        const Form *sign = form_sign(form_atom(atom->second->atoms[i]));
        all_odd = form_mul(all_odd, form_div_si(form_sub(form_si(1), sign), 2));
    }
    return form_sub(form_si(1), form_mul_si(all_odd, 2));
}

/* A base such as (L[n] + sqrt(5)*F[n])/2 is itself a power. */
static const Form *normal_power(const Atom *atom, Domain domain) {
    if (!form_has_kind(atom->first, ATOM_TERM))
        return NULL;
    const Form *base = form_normal(atom->first, domain);
    const bool monomial = form_length(form_denominator(base)) == 1 &&
                          form_parts(base, atom_is_variable, NULL).count == 1;
    return monomial ? form_power(base, atom->second) : NULL;
}

static const Form *normal_terms(const Form *x, Domain domain) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        if (x->atoms[i]->kind == ATOM_TERM)
            images[i] = normal_term(x->atoms[i], domain);
        else if (x->atoms[i]->kind == ATOM_POWER)
            images[i] = normal_power(x->atoms[i], domain);
    }
    return map_terms(x, images);
}

static const Form *normal_divisor(const Form *divisor) {
    return form_normal(divisor, (Domain){0});
}

const Form *form_normal(const Form *x, Domain domain) {
    const PoolMark mark = pool_mark();
    /* Twice, since the seeds of one sequence may be terms of another. */
    x = normal_terms(normal_terms(x, domain), domain);
    if (form_has_kind(x, ATOM_INVERSE))
        x = form_div(form_resolve_inverses(form_numerator(x), normal_divisor),
                     form_resolve_inverses(form_denominator(x), normal_divisor));
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x)
        if (x->atoms[i]->kind == ATOM_SIGN)
            images[i] = normal_sign(x->atoms[i]);
    x = form_map(x, images);
    KEEP(mark, x);
    return x;
}

bool form_vanishes(const Form *x) {
    if (form_is_number(x))
        return form_is_zero(x);
    return form_is_zero(form_normal(form_numerator(x), (Domain){0}));
}

static bool atom_is_phi_power(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind == ATOM_POWER && form_equal(atom->first, form_phi());
}

static const Form *phi_exponent(const Part *part) {
    const Form *exponent = form_si(0);
    EACH (i, part->factors) {
        const Factor factor = part->factors.items[i];
        exponent = form_add(exponent, form_mul_si(factor.atom->second, factor.exponent));
    }
    return exponent;
}

/* Of an index and its negative, exactly one leans positive: the one with more plus signs. */
static bool leans_positive(const Form *index) {
    const Form *varying = form_is_rational(index) ? index : form_sub(index, form_constant(index));
    int balance = 0;
    for (slong t = 0; t < varying->top->length; t++)
        balance += fmpz_sgn(varying->top->coeffs + t);
    return balance ? balance > 0 : form_is_zero(index) || fmpz_sgn(varying->top->coeffs) > 0;
}

/* Spells coefficient*root^index, where the root is phi or psi. */
typedef const Form *RootPower(const Form *coefficient, const Form *root, const Form *index);

static const Form *power_as_terms(const Form *coefficient, const Form *root, const Form *index) {
    const Sequence *fibonacci = sequence_fibonacci();
    return form_mul(coefficient, form_add(form_mul(root, form_term(fibonacci, index)),
                                          form_term(fibonacci, form_add_si(index, -1))));
}

/* A power of the root in the coefficient goes back into the exponent. */
static const Form *power_as_written(const Form *coefficient, const Form *root, const Form *index) {
    if (form_is_zero(index))
        return coefficient;
    const PartList parts = form_parts(coefficient, atom_is_variable, NULL);
    slong units = 0;
    if (parts.count != 1 || form_length(form_without_unit(parts.items[0].coefficient, &units)) > 1)
        units = 0;
    units = form_equal(root, form_phi()) ? units : -units;
    const Atom *atom =
        atom_new((Atom){.kind = ATOM_POWER, .first = root, .second = form_add_si(index, units)});
    return form_mul(form_div(coefficient, form_pow_si(root, units)), form_atom(atom));
}

static const Form *respell_polynomial(const Form *x, Reach reach, RootPower *spell) {
    const Form *powers = to_powers(x, reach);
    PartList parts = {0};
    if (!form_collect(powers, atom_is_phi_power, NULL, &parts))
        return x;
    FormList terms = {0};
    EACH (i, parts) {
        const Form *index = phi_exponent(&parts.items[i]);
        const Form *coefficient = parts.items[i].coefficient;
        PUSH(terms, leans_positive(index) ? spell(coefficient, form_phi(), index)
                                          : spell(form_mul(coefficient, form_sign(index)),
                                                  form_psi(), form_neg(index)));
    }
    return form_sum(terms);
}

static const Form *respell(const Form *x, Reach reach, RootPower *spell) {
    const PoolMark mark = pool_mark();
    const Form *below = form_denominator(x);
    if (form_has_kind(below, ATOM_TERM))
        x = form_div(respell_polynomial(form_numerator(x), reach, spell),
                     respell_polynomial(below, reach, spell));
    else
        x = respell_polynomial(x, reach, spell);
    KEEP(mark, x);
    return x;
}

const Form *form_binet(const Form *x) {
    return respell(form_reduce_terms(x), REACH_ALL, power_as_written);
}

const Form *form_linearize(const Form *x, Reach reach) {
    return respell(form_reduce_terms(x), reach, power_as_terms);
}

/* 5*F[m]*G[i] = 2*G[i+m+1] - G[i+m] + (-1)^m*(G[i-m] - 2*G[i-m+1]). */
static const Form *product_of_two(const Atom *fibonacci, const Atom *host) {
    const Form *sum = form_add(host->first, fibonacci->first);
    const Form *difference = form_sub(host->first, fibonacci->first);
    const Form *halves[2];
    for (size_t i = 0; i < COUNT_OF(halves); i++) {
        const Form *index = i ? difference : sum;
        halves[i] = form_sub(form_mul_si(form_term(host->sequence, form_add_si(index, 1)), 2),
                             form_term(host->sequence, index));
    }
    return form_div_si(form_sub(halves[0], form_mul(form_sign(fibonacci->first), halves[1])), 5);
}

static bool atom_is_standard(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom_in_reach(atom, REACH_STANDARD);
}

/* The same few products stand beside many other terms, so each is linearized once. */
typedef struct {
    Reach reach;
    FormList products, results;
} Linearizer;

static const Form *linearize_monomial(Linearizer *linearizer, const Form *monomial) {
    const Form **ones = SCRATCH(const Form *, monomial->count);
    EACH (i, *monomial)
        ones[i] = atom_in_reach(monomial->atoms[i], linearizer->reach) ? form_si(1) : NULL;
    const Form *others = form_map(monomial, ones);
    const Form *product = form_div(monomial, others);
    EACH (i, linearizer->products)
        if (form_equal(linearizer->products.items[i], product))
            return form_mul(others, linearizer->results.items[i]);
    const Form *result = form_linearize(product, linearizer->reach);
    PUSH(linearizer->products, product);
    PUSH(linearizer->results, result);
    return form_mul(others, result);
}

static const Form *absorb_monomial(Linearizer *linearizer, const Form *monomial, const Atom *host) {
    const Form *rest = linearize_monomial(linearizer, form_div(monomial, form_atom(host)));
    const PartList parts = form_parts(rest, atom_is_standard, NULL);
    FormList terms = {0};
    EACH (i, parts) {
        const Part *part = &parts.items[i];
        const Atom *single = form_as_atom(part_monomial(part));
        const Form *product = single && sequence_equal(single->sequence, sequence_fibonacci())
                                  ? product_of_two(single, host)
                                  : form_mul(part_monomial(part), form_atom(host));
        PUSH(terms, form_mul(part->coefficient, product));
    }
    return form_sum(terms);
}

/* A term at a symbolic index is the better host: a seed is only a coefficient. */
static const Atom *host_in(const Part *part, const Sequence *host, const Form *anchor) {
    const Atom *found = NULL;
    EACH (i, part->factors) {
        const Atom *atom = part->factors.items[i].atom;
        if (atom_in_reach(atom, REACH_ALL) && sequence_equal(atom->sequence, host) &&
            (!anchor || form_equal(index_anchor(atom->first), anchor)) &&
            (!found || form_is_rational(found->first)))
            found = atom;
    }
    return found;
}

const Form *form_absorb(const Form *x, const Sequence *host, const Form *anchor, Reach reach) {
    const PoolMark mark = pool_mark();
    x = form_reduce_terms(x);
    const PartList parts = form_parts(form_numerator(x), atom_is_term, NULL);
    Linearizer linearizer = {.reach = reach};
    FormList terms = {0};
    EACH (i, parts) {
        const Atom *atom = host_in(&parts.items[i], host, anchor);
        const Form *monomial = part_monomial(&parts.items[i]);
        PUSH(terms, form_mul(parts.items[i].coefficient,
                             atom ? absorb_monomial(&linearizer, monomial, atom)
                                  : linearize_monomial(&linearizer, monomial)));
    }
    x = form_div(form_sum(terms), form_denominator(x));
    KEEP(mark, x);
    return x;
}
