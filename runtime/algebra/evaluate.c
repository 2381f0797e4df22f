#include "algebra/evaluate.h"

#include <math.h>

#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/context.h"
#include "algebra/functions.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/terms.h"

/* Fibonacci numbers at most this far apart come from one computation. */
enum { CLUSTER_WIDTH = 4096 };

/* x*F[index] + y*F[index-1]. */
typedef struct {
    const Form *index, *x, *y;
} Cluster;

/* The terms of another sequence from an anchor on. */
typedef struct {
    const Sequence *sequence;
    const Form *anchor;
    const Number *terms;
} Window;
typedef LIST_OF(Window) WindowList;

bool atom_is_far(const Atom *atom) {
    if (atom->kind == ATOM_POWER)
        return form_is_number(atom->first) && form_is_integer(atom->second);
    return atom->kind == ATOM_TERM && sequence_is_numeric(atom->sequence) &&
           form_is_integer(atom->first);
}

static bool atom_is_fibonacci(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind == ATOM_TERM && sequence_has_fibonacci_rule(atom->sequence);
}

static bool atom_is_weight(const Atom *atom, const Expr *subject) {
    return atom->kind != ATOM_ROOT5 && !atom_is_fibonacci(atom, subject);
}

static void multiply(Number *product, const Number *factor) {
    require_bits(number_bits(product) + number_bits(factor) - 2);
    number_mul(product, product, factor);
}

/* The value of a linear form in far terms of F. */
static void fibonacci_value(Number *value, const Form *linear) {
    const PartList parts = form_parts(linear, atom_is_fibonacci, NULL);
    const Sequence *fibonacci = sequence_fibonacci();
    const Form *zero = form_si(0);
    LIST_OF(Cluster) clusters = {0};
    number_set_si(value, 0);
    EACH (i, parts) {
        const Part *part = &parts.items[i];
        if (part->factors.count == 0) {
            number_set(value, form_value(part->coefficient));
            continue;
        }
        const Form *index = part->factors.items[0].atom->first;
        size_t c = 0;
        slong gap = 0;
        while (c < clusters.count &&
               !(form_get_si(form_sub(index, clusters.items[c].index), &gap) &&
                 FLINT_ABS(gap) <= CLUSTER_WIDTH))
            c++;
        if (c == clusters.count) {
            PUSH(clusters, (Cluster){index, zero, zero});
            gap = 0;
        }
        Cluster *cluster = &clusters.items[c];
        const Form *of_x = form_term_from(fibonacci, form_si(gap + 1), zero);
        const Form *of_y = form_term_from(fibonacci, form_si(gap), zero);
        cluster->x = form_add(cluster->x, form_mul(part->coefficient, of_x));
        cluster->y = form_add(cluster->y, form_mul(part->coefficient, of_y));
    }
    EACH (c, clusters) {
        const Cluster *cluster = &clusters.items[c];
        const PoolMark mark = pool_mark();
        Number *term = number_scratch(1);
        fibonacci_combination(term, form_value(cluster->x), form_value(cluster->y),
                              form_integer(cluster->index));
        number_add(term, term, value);
        number_swap(term, value);
        pool_release(mark);
    }
}

static const Number *term_value(WindowList *windows, const Atom *atom) {
    const Sequence *sequence = atom->sequence;
    slong gap = 0;
    EACH (i, *windows) {
        const Window *window = &windows->items[i];
        if (sequence_equal(window->sequence, sequence) &&
            form_get_si(form_sub(atom->first, window->anchor), &gap) && gap >= 0 &&
            gap < (slong)sequence->order)
            return &window->terms[gap];
    }
    const Form *anchor = index_anchor(atom->first);
    if (!form_get_si(form_sub(atom->first, anchor), &gap) || gap < 0 ||
        gap >= (slong)sequence->order) {
        anchor = atom->first;
        gap = 0;
    }
    Number *terms = number_scratch(sequence->order);
    sequence_terms(terms, sequence->order, sequence, form_integer(anchor));
    PUSH(*windows, (Window){sequence, anchor, terms});
    return &terms[gap];
}

static const Form *whole_exponent(Factor factor) {
    return factor.atom->kind == ATOM_POWER ? form_mul_si(factor.atom->second, factor.exponent)
                                           : form_si(factor.exponent);
}

static void multiply_by_factor(Number *product, WindowList *windows, Factor factor) {
    const Atom *atom = factor.atom;
    const Number *base =
        atom->kind == ATOM_POWER ? form_value(atom->first) : term_value(windows, atom);
    const PoolMark mark = pool_mark();
    Number *power = number_scratch(1);
    if (number_equals_si(base, 2) && number_is_integer(product)) {
        const fmpz *shift = form_integer(whole_exponent(factor));
        require_bits(number_bits(product) + integer_magnitude(shift));
        fmpz_mul_2exp(fmpq_numref(product->a), fmpq_numref(product->a), fmpz_get_ui(shift));
    } else {
        function_power(power, base, form_value(whole_exponent(factor)));
        multiply(product, power);
    }
    pool_release(mark);
}

/* Refuses a product whose factors would each pass, before any of them is computed. */
static void require_room(const Part *part) {
    double bits = 0;
    EACH (i, *part->coefficient)
        if (part->coefficient->atoms[i]->kind == ATOM_TERM)
            bits = fmax(bits, integer_magnitude(form_integer(part->coefficient->atoms[i]->first)) *
                                  number_growth(form_value(form_phi())));
    if (part->factors.count == 0)
        return;
    EACH (i, part->factors) {
        const Factor factor = part->factors.items[i];
        if (factor.atom->kind == ATOM_POWER)
            bits += number_growth(form_value(factor.atom->first)) *
                    integer_magnitude(form_integer(whole_exponent(factor)));
    }
    require_bits(bits * 0.99); /* the growth is itself an estimate */
}

static void polynomial_value(Number *value, WindowList *windows, const Form *x) {
    const PartList parts = form_parts(x, atom_is_weight, NULL);
    EACH (i, parts)
        require_room(&parts.items[i]);
    number_set_si(value, 0);
    Number *term = number_scratch(1);
    EACH (i, parts) {
        const Part *part = &parts.items[i];
        fibonacci_value(term, part->coefficient);
        EACH (f, part->factors)
            if (!number_is_zero(term))
                multiply_by_factor(term, windows, part->factors.items[f]);
        if (number_bits(term) > number_bits(value))
            number_swap(term, value);
        number_add(value, value, term);
    }
}

/* A small multiple of every prime of a denominator, if it is a product of integers' powers. */
static bool known_primes(fmpz_t primes, const Form *below) {
    if (form_length(below) != 1)
        return false;
    fmpz_set(primes, below->top->coeffs);
    EACH (i, *below) {
        const Atom *atom = below->atoms[i];
        if (atom->kind != ATOM_POWER || !form_is_integer(atom->first))
            return false;
        fmpz_mul(primes, primes, form_integer(atom->first));
    }
    return true;
}

static void divide_by_known_primes(fmpq_t x, const fmpz_t divisor, const fmpz_t primes) {
    fmpz *all = integer_scratch(1);
    fmpz_mul(all, primes, fmpq_denref(x));
    fmpz_mul(fmpq_denref(x), fmpq_denref(x), divisor);
    fraction_reduce(x, all);
}

const Expr *form_evaluate(const Form *x) {
    EACH (i, *x)
        if (x->atoms[i]->kind != ATOM_ROOT5 && !atom_is_far(x->atoms[i]))
            return NULL;
    const PoolMark mark = pool_mark();
    x = form_linearize(x, REACH_ALL);
    const Form *below = form_denominator(x);
    WindowList windows = {0};
    Number *value = number_scratch(2);
    Number *divisor = value + 1;
    fmpz *primes = integer_scratch(1);
    polynomial_value(value, &windows, form_numerator(x));
    polynomial_value(divisor, &windows, below);
    if (number_is_zero(divisor))
        fail(FAULT_UNDEFINED, "division by zero");
    if (known_primes(primes, below)) {
        divide_by_known_primes(value->a, fmpq_numref(divisor->a), primes);
        divide_by_known_primes(value->b, fmpq_numref(divisor->a), primes);
    } else {
        number_div(value, value, divisor);
    }
    const Expr *result = expr_take(value);
    KEEP(mark, result);
    return result;
}

static bool is_beyond(const Atom *atom, double farthest) {
    const Form *count = atom->kind == ATOM_TERM ? atom->first : atom->second;
    return (atom->kind == ATOM_TERM || atom->kind == ATOM_POWER) && form_is_integer(count) &&
           integer_magnitude(form_integer(count)) > farthest;
}

const Expr *form_evaluate_within(const Form *x, double farthest) {
    EACH (i, *x)
        if (is_beyond(x->atoms[i], farthest))
            return NULL;
    return form_evaluate(x);
}

const Form *form_resolve_far(const Form *x) {
    return form_resolve_within(x, INFINITY);
}

const Form *form_resolve_within(const Form *x, double farthest) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        slong exponent = 0;
        if (is_beyond(atom, farthest))
            continue;
        if (atom_is_far(atom))
            images[i] = form_number(&form_evaluate(form_atom(atom))->number);
        else if (atom->kind == ATOM_POWER && form_get_si(atom->second, &exponent))
            images[i] = form_pow_si(atom->first, exponent);
        else if (atom->kind == ATOM_TERM && form_is_integer(atom->first) &&
                 sequence_is_reversible(atom->sequence) && !form_is_zero(index_anchor(atom->first)))
            images[i] = form_term_from(atom->sequence, atom->first, form_si(atom->sequence->start));
    }
    return form_map(x, images);
}

const Form *form_resolve_stride(const Form *x, const Form *stride) {
    enum { MAX_PLAIN_STRIDE = 100000 };
    slong small = 0;
    const bool plain = form_get_si(stride, &small) && FLINT_ABS(small) <= MAX_PLAIN_STRIDE;
    return plain ? form_resolve_far(x) : x;
}
