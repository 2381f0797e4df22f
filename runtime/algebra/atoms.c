#include "algebra/atoms.h"

#include "algebra/arith.h"
#include "algebra/context.h"
#include "algebra/convert.h"
#include "algebra/parts.h"
#include "algebra/poly.h"
#include "algebra/sequence.h"
#include "algebra/terms.h"

enum {
    ANCHOR_STEP = 32,     /* even, so that an anchor carries no sign */
    MAX_SIGNS = 10,       /* form_is_regular tries every choice */
    TRIAL_PRIMES = 168,   /* those below 1000 */
    MAX_UNIT_BITS = 4096, /* a unit is removed one phi at a time */
    MAX_MULTIPLE = 65536, /* of a monomial in an exponent, kept as a power of one atom */
};

static bool call_is_integral(const Atom *atom) {
    switch (atom->function) {
    case FUNCTION_SQRT:
        return false;
    case FUNCTION_ABS:
    case FUNCTION_MIN:
    case FUNCTION_MAX:
    case FUNCTION_BINOMIAL:
        return form_is_integral(atom->first) && (!atom->second || form_is_integral(atom->second));
    default:
        return true;
    }
}

static bool atom_is_integral(const Atom *atom) {
    switch (atom->kind) {
    case ATOM_SYMBOL:
    case ATOM_SIGN:
        return true;
    case ATOM_POWER:
        return form_is_integer(atom->first) && form_is_integer(atom->second);
    case ATOM_TERM:
        return sequence_is_integral(atom->sequence);
    case ATOM_CALL:
        return call_is_integral(atom);
    default:
        return false;
    }
}

bool form_is_integral(const Form *x) {
    EACH (i, *x)
        if (!atom_is_integral(x->atoms[i]))
            return false;
    return fmpz_mpoly_is_one(x->bottom, form_ring(x->count));
}

static bool is_regular(const Form *x, int signs_left) {
    EACH (i, *x)
        if (x->atoms[i]->kind == ATOM_SIGN)
            return signs_left > 0 &&
                   is_regular(form_replace(x, x->atoms[i], form_si(1)), signs_left - 1) &&
                   is_regular(form_replace(x, x->atoms[i], form_si(-1)), signs_left - 1);
    return !form_is_zero(x);
}

bool form_is_regular(const Form *x) {
    return is_regular(form_numerator(x), MAX_SIGNS);
}

const Form *form_opaque(const Expr *x) {
    return form_atom(atom_new((Atom){.kind = ATOM_OPAQUE, .expr = x}));
}

const Form *form_call(Function function, const Form *first, const Form *second) {
    return form_atom(atom_new(
        (Atom){.kind = ATOM_CALL, .function = function, .first = first, .second = second}));
}

/* The part of an integer that stays inside an atom. An anchor and its successor share theirs. */
static const Form *far_part(const fmpz_t value) {
    fmpz *anchor = integer_scratch(1);
    fmpz_fdiv_q_si(anchor, value, ANCHOR_STEP);
    fmpz_mul_si(anchor, anchor, ANCHOR_STEP);
    return integer_magnitude(anchor) > NEAR_OFFSET ? form_fmpz(anchor) : form_si(0);
}

/* Only parity counts: a power of an integer is as odd as the integer, and a sign is odd. */
static const Form *sign_of_monomial(const Part *part) {
    const Form *monomial = form_si(1);
    EACH (i, part->factors) {
        const Atom *atom = part->factors.items[i].atom;
        if (atom->kind != ATOM_SIGN)
            monomial = form_mul(monomial, form_atom(atom));
    }
    if (form_is_rational(monomial))
        return form_si(-1);
    return form_atom(atom_new((Atom){.kind = ATOM_SIGN, .second = monomial}));
}

const Form *form_sign(const Form *exponent) {
    if (!form_is_integral(exponent))
        return form_power(form_si(-1), exponent);
    const PartList terms = form_terms(exponent);
    const Form *sign = form_si(1);
    EACH (i, terms)
        if (fmpz_is_odd(form_integer(terms.items[i].coefficient)))
            sign = form_mul(sign, sign_of_monomial(&terms.items[i]));
    return sign;
}

/* base^(multiple*monomial), as a power of one atom. */
static const Form *power_atom(const Form *base, const Form *monomial, const Form *multiple) {
    slong times = 0;
    if (form_is_rational(monomial) || !form_get_si(multiple, &times) ||
        FLINT_ABS(times) > MAX_MULTIPLE) {
        times = fmpz_sgn(form_integer(multiple));
        monomial = form_mul(monomial, form_mul_si(multiple, times));
    }
    const Atom *atom = atom_new((Atom){.kind = ATOM_POWER, .first = base, .second = monomial});
    return form_pow_si(form_atom(atom), times);
}

static const Form *prime_power(const Form *base, const Form *exponent) {
    const PartList terms = form_terms(exponent);
    const Form *power = form_si(1);
    EACH (i, terms) {
        const Part *term = &terms.items[i];
        const Form *multiple = term->coefficient;
        if (term->factors.count == 0) {
            multiple = far_part(form_integer(term->coefficient));
            const Form *near = form_sub(term->coefficient, multiple);
            power = form_mul(power, form_pow_si(base, fmpz_get_si(form_integer(near))));
        }
        if (!form_is_zero(multiple))
            power = form_mul(power, power_atom(base, part_monomial(term), multiple));
    }
    return power;
}

/* Beyond a word only small primes are split off, since factoring could take hours. */
static const Form *natural_power(const fmpz_t base, const Form *exponent) {
    fmpz *rest = integer_scratch(2);
    fmpz *prime = rest + 1;
    n_factor_t primes;
    n_factor_init(&primes);
    fmpz_abs(rest, base);
    const bool word = fmpz_abs_fits_ui(rest);
    if (word)
        n_factor(&primes, fmpz_get_ui(rest), 0);
    const Form *power = form_si(1);
    for (int i = 0; i < (word ? primes.num : TRIAL_PRIMES); i++) {
        fmpz_set_ui(prime, word ? primes.p[i] : n_nth_prime((ulong)i + 1));
        const slong times = fmpz_remove(rest, rest, prime);
        if (times > 0)
            power = form_mul(power, prime_power(form_fmpz(prime), form_mul_si(exponent, times)));
    }
    return fmpz_is_one(rest) ? power : form_mul(power, prime_power(form_fmpz(rest), exponent));
}

static const Form *rational_power(const Form *base, const Form *exponent) {
    const Form *size = form_div(natural_power(base->top->coeffs, exponent),
                                natural_power(base->bottom->coeffs, exponent));
    return fmpz_sgn(base->top->coeffs) < 0 ? form_mul(size, form_sign(exponent)) : size;
}

/* A number exceeds its conjugate in size just if its two parts have the same sign. */
static bool exceeds_conjugate(const Number *x) {
    return fmpq_sgn(x->a) * fmpq_sgn(x->b) >= 0;
}

const Form *form_without_unit(const Form *number, slong *exponent) {
    Number *rest = number_scratch(3);
    Number *phi = rest + 1;
    Number *smaller = rest + 2;
    number_set(rest, form_value(number));
    number_set_phi(phi);
    *exponent = 0;
    if (number_bits(rest) > MAX_UNIT_BITS)
        return number;
    for (; !exceeds_conjugate(rest); --*exponent)
        number_mul(rest, rest, phi);
    for (number_div(smaller, rest, phi); exceeds_conjugate(smaller); ++*exponent) {
        number_set(rest, smaller);
        number_div(smaller, rest, phi);
    }
    return form_number(rest);
}

static const Form *number_power(const Form *base, const Form *exponent) {
    if (form_is_rational(base))
        return rational_power(base, exponent);
    slong units = 0;
    const Form *rest = form_without_unit(base, &units);
    const Form *content = form_content(rest);
    const Form *power = form_mul(prime_power(form_phi(), form_mul_si(exponent, units)),
                                 rational_power(content, exponent));
    return form_is_rational(rest) ? power
                                  : form_mul(power, prime_power(form_div(rest, content), exponent));
}

static const Form *irreducible_power(const Form *base, const Form *exponent) {
    const Atom *atom = form_as_atom(base);
    if (form_is_number(base))
        return number_power(base, exponent);
    if (atom && atom->kind == ATOM_SIGN)
        return form_sign(form_mul(atom->second, exponent));
    if (atom && atom->kind == ATOM_INVERSE)
        return form_power(atom->first, form_neg(exponent));
    if (atom && atom->kind == ATOM_POWER)
        return prime_power(atom->first, form_mul(atom->second, exponent));
    return prime_power(base, exponent);
}

const Form *form_power(const Form *base, const Form *exponent) {
    slong near = 0;
    if (form_is_si(base, 1))
        return base;
    if (form_get_si(exponent, &near) && FLINT_ABS(near) <= NEAR_OFFSET)
        return form_pow_si(base, near);
    /* Where the base may vanish, x^(n+1) is not x*x^n: try n = -1. */
    if (!form_is_integral(exponent) || !form_is_regular(base)) {
        const Expr *power = arith_power(form_expr(base), form_expr(exponent));
        return power->kind == EXPR_NUMBER ? form_number(&power->number) : form_opaque(power);
    }
    if (form_is_number(base))
        return number_power(base, exponent);
    const Factorization factors = form_factor(base);
    const Form *power = rational_power(factors.unit, exponent);
    EACH (i, factors.powers) {
        const Power factor = factors.powers.items[i];
        power =
            form_mul(power, irreducible_power(factor.base, form_mul_si(exponent, factor.exponent)));
    }
    return power;
}

const Form *form_term_as_written(const Sequence *sequence, const Form *index) {
    return form_atom(atom_new((Atom){.kind = ATOM_TERM, .sequence = sequence, .first = index}));
}

/* The weights of S[0], S[1], ... in S[shift]. */
static Poly shift_weights(const Sequence *sequence, const fmpz_t shift) {
    if (fmpz_sgn(shift) >= 0 && fmpz_cmp_ui(shift, sequence->order) < 0)
        return poly_monomial(fmpz_get_ui(shift));
    slong steps = 0;
    if (integer_magnitude(shift) > NEAR_OFFSET)
        rule_require_room(sequence, shift);
    if (!sequence_has_fibonacci_rule(sequence) || !integer_get_si(shift, &steps))
        return poly_powmod(shift, poly_of_rule(sequence->rule));
    fmpz *weights = integer_scratch(2);
    for (slong i = 0; i < 2; i++) {
        const slong index = steps - 1 + i;

        fmpz_fib_ui(weights + i, (ulong)FLINT_ABS(index));
        if (index < 0 && index % 2 == 0)
            fmpz_neg(weights + i, weights + i);
    }
    return poly_of(2, (const Form *[]){form_fmpz(weights), form_fmpz(weights + 1)});
}

const Form *form_term_from(const Sequence *sequence, const Form *index, const Form *anchor) {
    const PoolMark mark = pool_mark();
    const Poly weights = shift_weights(sequence, form_integer(form_sub(index, anchor)));
    const bool from_seeds = sequence->seeds && form_is_si(anchor, sequence->start);
    const Form *term = form_si(0);
    EACH (i, weights) {
        if (form_is_zero(weights.items[i]))
            continue;
        const Form *basic = from_seeds
                                ? form_of(sequence->seeds->parts[i])
                                : form_term_as_written(sequence, form_add_si(anchor, (slong)i));
        term = form_add(term, form_mul(weights.items[i], basic));
    }
    KEEP(mark, term);
    return term;
}

const Form *index_anchor(const Form *index) {
    if (!form_is_polynomial(index))
        return index;
    fmpz *constant = integer_scratch(1);
    number_floor(constant, form_value(form_constant(index)));
    return form_add(form_sub(index, form_fmpz(constant)), far_part(constant));
}

const Form *form_term(const Sequence *sequence, const Form *index) {
    if (form_is_number(index))
        require_integer(form_value(index), "an index");
    if (!sequence->rule)
        return form_term_as_written(sequence, index);
    const bool reversible = sequence_is_reversible(sequence);
    const Form *anchor = index_anchor(index);
    if (form_is_zero(anchor)) {
        if (!reversible && fmpz_cmp_si(form_integer(index), sequence->start) < 0)
            fail_before_start(sequence);
        return form_term_from(sequence, index, form_si(sequence->start));
    }
    return reversible ? form_term_from(sequence, index, anchor)
                      : form_term_as_written(sequence, index);
}

const Form *form_reduce_terms(const Form *x) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        if (atom->kind != ATOM_TERM)
            continue;
        const Form *image = form_term(atom->sequence, atom->first);
        const Atom *same = form_as_atom(image);
        images[i] = same && atom_equal(same, atom) ? NULL : image;
    }
    return form_map(x, images);
}

const Form *form_floor(const Form *x) {
    fmpz *whole = integer_scratch(1);
    if (form_is_number(x)) {
        number_floor(whole, form_value(x));
        return form_fmpz(whole);
    }
    if (!form_is_polynomial(x) || !form_is_integral(form_numerator(x)))
        return form_call(FUNCTION_FLOOR, x, NULL);
    const PartList terms = form_terms(x);
    const Form *outside = form_si(0);
    EACH (i, terms) {
        number_floor(whole, form_value(terms.items[i].coefficient));
        outside = form_add(outside, form_mul(form_fmpz(whole), part_monomial(&terms.items[i])));
    }
    const Form *inside = form_sub(x, outside);
    if (form_is_rational(inside))
        return outside;
    /* A constant too small to carry the rest to the next integer changes nothing. */
    const Form *constant = form_constant(inside);
    const Form *rest = form_sub(inside, constant);
    const Form *grid = form_denominator(rest);
    inside = form_add(rest, form_div(form_floor(form_mul(constant, grid)), grid));
    return form_add(outside, form_call(FUNCTION_FLOOR, inside, NULL));
}

const Form *form_inverse_atom(const Form *x) {
    if (form_length(x) < 2 || !form_is_polynomial(x) || !form_has_kind(x, ATOM_TERM))
        return form_div(form_si(1), x);
    const Form *content = form_content(x);
    const Atom *atom = atom_new((Atom){.kind = ATOM_INVERSE, .first = form_div(x, content)});
    return form_div(form_atom(atom), content);
}

/* One atom at a time and by Horner's rule, so that what cancels does so before it is multiplied
 * by the other denominators. */
const Form *form_resolve_inverses(const Form *x, const Form *(*image_of)(const Form *divisor)) {
    size_t at = 0;
    while (at < x->count && x->atoms[at]->kind != ATOM_INVERSE)
        at++;
    if (at == x->count)
        return x;
    const PoolMark mark = pool_mark();
    const Atom *atom = x->atoms[at];
    const Form *divisor =
        form_resolve_inverses(image_of ? image_of(atom->first) : atom->first, image_of);
    const Expr *u = expr_fresh("u");
    Poly poly = {0};
    const Form *result = NULL;
    if (poly_of_form(form_replace(x, atom, form_symbol(u)), u, &poly)) {
        result = form_si(0);
        for (size_t i = 1; i < poly.count; i++)
            result =
                form_add(form_mul(result, divisor), form_resolve_inverses(poly.items[i], image_of));
        result = form_div(result, form_pow_si(divisor, (slong)poly_degree(poly)));
        result = form_add(result, form_resolve_inverses(poly.items[0], image_of));
    } else {
        result =
            form_resolve_inverses(form_replace(x, atom, form_div(form_si(1), divisor)), image_of);
    }
    KEEP(mark, result);
    return result;
}
