/* A form is respelled in a few ways: as it is, in single terms, in products. Each spelling is
 * shortened family by family, and the best of them wins. */
#include "proof/shorten.h"

#include <math.h>

#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/layout.h"
#include "algebra/monomial.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"

enum {
    /* Bounds on the work, in terms of a polynomial. A larger form is printed as it comes. */
    MAX_SHORTENED = 6000,
    MAX_RESPELLED = 600,
    MAX_FAMILIES = 60,
    MAX_COLUMNS = 8,
    /* The largest multiple of a symbol in an index that is turned into a product. */
    MAX_PRODUCT_DEGREE = 4,
    MAX_RESPELLED_DEGREE = 8,
};

typedef struct {
    double terms, summands, digits;
} Size;

static void add_sequences(Vocabulary *vocabulary, const Expr *x) {
    if (x->sequence && !vocabulary_has(*vocabulary, x->sequence))
        PUSH(*vocabulary, x->sequence);
    EACH (i, *x)
        add_sequences(vocabulary, x->parts[i]);
}

Vocabulary vocabulary_of(const Expr *x) {
    Vocabulary vocabulary = {0};
    add_sequences(&vocabulary, x);
    return vocabulary;
}

/* A seed is little more than a coefficient, and F[-n] is better written with F[n]. */
static double term_weight(const Expr *index) {
    enum { NEAR_ZERO = 16 };
    if (index->kind == EXPR_NUMBER && integer_magnitude(expr_integer(index)) <= NEAR_ZERO)
        return 0.9;
    return expr_is_negative(index) ? 1.3 : 1;
}

static void measure(Size *size, const Expr *x) {
    if (x->kind == EXPR_TERM)
        size->terms += term_weight(x->parts[0]);
    else if (x->kind == EXPR_NUMBER)
        size->digits += number_bits(&x->number) - 1;
    else if (x->kind == EXPR_ADD)
        size->summands += (double)x->count - 1;
    for (size_t i = 0; x->kind != EXPR_TERM && i < (x->kind == EXPR_POWER ? 1 : x->count); i++)
        measure(size, x->parts[i]);
}

static Size size_of(const Form *x) {
    Size size = {0};
    measure(&size, layout_form(x, (Layout){.arrangement = LAYOUT_GROUPED}));
    return size;
}

/* A summand weighs more than a term, so F[n]*F[n+1] beats (L[2*n+1] - (-1)^n)/5. */
static double cost_of(const Form *x) {
    const Size size = size_of(x);
    return size.terms + 1.25 * size.summands + size.digits / 40;
}

static const Form *with_fewer_terms(const Form *first, const Form *second) {
    if (!second || form_equal(first, second))
        return first;
    const Size a = size_of(first);
    const Size b = size_of(second);
    return b.terms < a.terms - 0.5 || (b.terms < a.terms + 0.5 && b.digits <= a.digits + 1) ? second
                                                                                            : first;
}

static bool atom_is_weight(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind != ATOM_TERM && atom->kind != ATOM_SYMBOL && atom->kind != ATOM_ROOT5;
}

static const Form *over_one_basis(const Family *family, const Form *members) {
    const Form *plain = with_fewer_terms(family_recentred(family, members), members);
    const Form *found = family_shortest(family, members);
    /* Under long polynomials, neighbouring terms read better than slightly smaller numbers. */
    if (found && form_parts(members, atom_is_not_term, NULL).count > 2)
        return size_of(found).terms < size_of(plain).terms - 0.5 ? found : plain;
    return with_fewer_terms(plain, found);
}

/* Each monomial in the chosen atoms gets products of its own. NULL if there is no choice. */
static const Form *separately(const Family *family, const Form *members, AtomTest *chosen) {
    const PartList parts = form_parts(members, chosen, NULL);
    if (parts.count == 1 || parts.count > MAX_COLUMNS)
        return NULL;
    FormList terms = {0};
    FormList seen = {0}; /* columns and their short forms, in turn */
    EACH (i, parts) {
        const Form *content = form_content(parts.items[i].coefficient);
        const Form *column = form_div(parts.items[i].coefficient, content);
        size_t at = 0;
        while (at < seen.count && !form_equal(seen.items[at], column))
            at += 2;
        if (at == seen.count) {
            PUSH(seen, column);
            PUSH(seen, over_one_basis(family, column));
        }
        PUSH(terms,
             form_mul(form_mul(content, part_monomial(&parts.items[i])), seen.items[at + 1]));
    }
    return form_sum(terms);
}

/* Grouping by powers of n reads best, so shared products must save more than a third. */
static const Form *shorten_family(const Form *members, Vocabulary vocabulary) {
    const Family *family = family_new(members, vocabulary);
    const Form *shared = with_fewer_terms(over_one_basis(family, members),
                                          separately(family, members, atom_is_weight));
    const Form *by_powers = separately(family, members, atom_is_not_term);
    if (!by_powers)
        return shared;
    return 2 * size_of(by_powers).terms <= 3 * size_of(shared).terms + 0.5 ? by_powers : shared;
}

static bool can_shift(const Part *product, Vocabulary vocabulary) {
    EACH (i, product->factors)
        if (!atom_can_shift(product->factors.items[i].atom, vocabulary))
            return false;
    return product->factors.count > 0;
}

static const Form *shift_polynomial(const Form *x, Vocabulary vocabulary) {
    const PartList products = form_parts(x, atom_is_term, NULL);
    LIST_OF(uint64_t) keys = {0};
    FormList families = {0};
    FormList results = {0};
    EACH (i, products) {
        const Form *member =
            form_mul(products.items[i].coefficient, part_monomial(&products.items[i]));
        if (!can_shift(&products.items[i], vocabulary)) {
            PUSH(results, member);
            continue;
        }
        const uint64_t key = family_key(&products.items[i]);
        size_t at = 0;
        while (at < keys.count && keys.items[at] != key)
            at++;
        if (at == keys.count) {
            PUSH(keys, key);
            PUSH(families, form_si(0));
        }
        families.items[at] = form_add(families.items[at], member);
    }
    if (families.count > MAX_FAMILIES)
        return x;
    EACH (i, families) {
        const PoolMark mark = pool_mark();
        const Form *result = shorten_family(families.items[i], vocabulary);
        KEEP(mark, result);
        PUSH(results, result);
    }
    return form_sum(results);
}

/* Every term of numbers as a polynomial in F[v] and F[v+1], for the symbols v of its index. */
static const Form *as_product(const Atom *atom) {
    const Sequence *fibonacci = sequence_fibonacci();
    const PartList terms = form_terms(atom->first);
    const Form *constant = form_constant(atom->first);
    const Form *pair[] = {form_term(atom->sequence, constant),
                          form_term(atom->sequence, form_add_si(constant, 1))};
    EACH (i, terms) {
        slong times = 0;
        if (terms.items[i].factors.count == 0)
            continue;
        if (!form_get_si(terms.items[i].coefficient, &times) || times < 0 ||
            times > MAX_PRODUCT_DEGREE)
            return NULL;
        const Form *v = part_monomial(&terms.items[i]);
        const Form *now = form_term(fibonacci, v);
        const Form *next = form_term(fibonacci, form_add_si(v, 1));
        for (; times > 0; times--) {
            const Form *first =
                form_add(form_mul(form_sub(next, now), pair[0]), form_mul(now, pair[1]));
            pair[1] = form_add(form_mul(now, pair[0]), form_mul(next, pair[1]));
            pair[0] = first;
        }
    }
    return pair[0];
}

/* With `signs`, (-1)^v becomes Cassini's F[v+1]^2 - F[v]*F[v+1] - F[v]^2. */
static const Form *in_products(const Form *x, bool signs) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        if (atom_in_reach(atom, REACH_SEEDED) && form_symbols(atom->first)) {
            images[i] = as_product(atom);
        } else if (signs && atom->kind == ATOM_SIGN) {
            const Form *now = form_term(sequence_fibonacci(), atom->second);
            const Form *next = form_term(sequence_fibonacci(), form_add_si(atom->second, 1));
            images[i] = form_sub(form_mul(next, form_sub(next, now)), form_mul(now, now));
        }
    }
    return form_map(x, images);
}

/* What a polynomial offers to respell. */
typedef struct {
    bool seeded, open, mixed; /* mixed: a term of numbers times a term of any other sequence */
    slong degree;
    size_t symbols;
} Survey;

static Survey survey_of(const Form *x) {
    const PartList products = form_parts(x, atom_is_term, NULL);
    const SymbolSet *symbols = NULL;
    Survey survey = {0};
    EACH (p, products) {
        slong degree = 0;
        bool standard = false;
        bool other = false;
        EACH (i, products.items[p].factors) {
            const Factor factor = products.items[p].factors.items[i];
            if (!atom_in_reach(factor.atom, REACH_ALL))
                continue;
            degree += factor.exponent;
            symbols = symbols_union(symbols, form_symbols(factor.atom->first));
            *(factor.atom->sequence->key ? &survey.open : &survey.seeded) = true;
            *(atom_in_reach(factor.atom, REACH_STANDARD) ? &standard : &other) = true;
        }
        survey.mixed = survey.mixed || (standard && other);
        survey.degree = FLINT_MAX(survey.degree, degree);
    }
    survey.symbols = symbols ? symbols->count : 0;
    return survey;
}

static void add_spelling(FormList *spellings, const Form *x) {
    if (form_position(*spellings, x) < spellings->count)
        return;
    if (form_length(x) <= MAX_SHORTENED && form_is_polynomial(x))
        PUSH(*spellings, x);
}

/* Whether no earlier atom has the same sequence and the same index but for a constant. */
static bool is_first_of_its_kind(const Form *x, size_t at) {
    const Atom *atom = x->atoms[at];
    for (size_t i = 0; i < at; i++)
        if (x->atoms[i]->kind == ATOM_TERM &&
            sequence_equal(x->atoms[i]->sequence, atom->sequence) &&
            form_equal(index_anchor(x->atoms[i]->first), index_anchor(atom->first)))
            return false;
    return true;
}

/* Hosts that give equally long spellings are nearly always symmetric, so one stands for all. */
static void add_absorptions(FormList *spellings, const Form *x, Reach reach) {
    const size_t first = spellings->count;
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        if (!atom_in_reach(atom, REACH_ALL) || atom_in_reach(atom, REACH_STANDARD) ||
            !is_first_of_its_kind(x, i))
            continue;
        const Form *absorbed = form_absorb(x, atom->sequence, index_anchor(atom->first), reach);
        bool is_new = true;
        for (size_t j = first; j < spellings->count; j++)
            is_new = is_new && form_length(spellings->items[j]) != form_length(absorbed);
        if (is_new || reach == REACH_ALL)
            add_spelling(spellings, absorbed);
    }
}

static FormList spellings_of(const Form *x, Vocabulary vocabulary, bool thorough) {
    FormList spellings = {0};
    const Survey survey = survey_of(x);
    if (form_length(x) > MAX_RESPELLED || survey.degree > MAX_RESPELLED_DEGREE) {
        PUSH(spellings, x);
        if (thorough)
            add_spelling(&spellings, form_linearize(x, REACH_SEEDED));
        return spellings;
    }
    if (survey.mixed)
        add_absorptions(&spellings, x, REACH_SEEDED);
    /* An F that the user never wrote came from a binomial sum, and belongs inside another term. */
    bool written = false;
    EACH (i, vocabulary)
        written = written ||
                  (sequence_has_fibonacci_rule(vocabulary.items[i]) && !vocabulary.items[i]->key);
    if (spellings.count > 0 && !written)
        return spellings;
    add_spelling(&spellings, x);
    if (survey.seeded)
        add_spelling(&spellings, form_linearize(x, REACH_SEEDED));
    if (survey.seeded && !survey.open &&
        (survey.symbols == 1 || (thorough && survey.symbols <= 3))) {
        add_spelling(&spellings, in_products(x, false));
        add_spelling(&spellings, in_products(x, true));
    }
    if (survey.open && thorough) {
        add_absorptions(&spellings, x, REACH_ALL);
        add_spelling(&spellings, form_linearize(x, REACH_ALL));
    }
    return spellings;
}

static const Form *best_spelling(const Form *x, Vocabulary vocabulary, bool thorough) {
    const FormList spellings = spellings_of(x, vocabulary, thorough);
    const Form *best = x;
    double least = INFINITY;
    EACH (i, spellings) {
        const Form *candidate = shift_polynomial(spellings.items[i], vocabulary);
        const double cost = spellings.count > 1 ? cost_of(candidate) : 0;
        if (cost < least - 1e-6) {
            best = candidate;
            least = cost;
        }
    }
    return best;
}

static bool atom_is_power(const Atom *atom, const Expr *subject) {
    (void)subject;
    return atom->kind == ATOM_POWER || atom->kind == ATOM_CALL || atom->kind == ATOM_OPAQUE;
}

/* The search works modulo a prime, so its result is checked here. */
static const Form *checked(const Form *original, const Form *candidate) {
    const Form *gap = form_reduce_terms(form_sub(original, candidate));
    return form_vanishes(gap) ? candidate : original;
}

/* What stands under different powers, such as 2^n and 3^n, can be respelled independently. */
static const Form *shorten_polynomial(const Form *x, Vocabulary vocabulary, bool thorough) {
    if (!form_has_kind(x, ATOM_TERM) || form_length(x) > MAX_SHORTENED)
        return x;
    const PartList blocks = form_parts(x, atom_is_power, NULL);
    FormList results = {0};
    EACH (i, blocks) {
        const PoolMark mark = pool_mark();
        const Form *block = blocks.items[i].coefficient;
        const Form *result = form_mul(checked(block, best_spelling(block, vocabulary, thorough)),
                                      part_monomial(&blocks.items[i]));
        KEEP(mark, result);
        PUSH(results, result);
    }
    return form_sum(results);
}

/* L[m]^n rather than (2*F[m+1] - F[m])^n. */
static const Form *with_short_bases(const Form *x, Vocabulary vocabulary) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        if (atom->kind == ATOM_POWER && form_length(atom->first) > 1 &&
            form_has_kind(atom->first, ATOM_TERM))
            images[i] = form_power(form_shift_terms(atom->first, vocabulary), atom->second);
    }
    return form_map(x, images);
}

static const Form *shorten_quotient(const Form *x, Vocabulary vocabulary, bool thorough) {
    x = with_short_bases(x, vocabulary);
    return form_div(shorten_polynomial(form_numerator(x), vocabulary, thorough),
                    shorten_polynomial(form_denominator(x), vocabulary, thorough));
}

/* F[-i] = -(-1)^i*F[i] and L[-i] = (-1)^i*L[i]. */
static const Form *with_indices_turned(const Form *x) {
    const Form **images = SCRATCH(const Form *, x->count);
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        if (!atom_in_reach(atom, REACH_STANDARD) || !atom->symbols ||
            !expr_is_negative(layout_index(index_anchor(atom->first))))
            continue;
        const Form *sign =
            form_sign(form_add_si(atom->first, expr_is_si(atom->sequence->seeds->parts[0], 0)));
        images[i] = form_mul(sign, form_term_as_written(atom->sequence, form_neg(atom->first)));
    }
    return form_map(x, images);
}

/* Binet's formula backwards, if the roots of 5 all cancel. */
static const Form *without_phi(const Form *x) {
    bool has_phi = false;
    EACH (i, *x)
        has_phi = has_phi ||
                  (x->atoms[i]->kind == ATOM_POWER && form_equal(x->atoms[i]->first, form_phi()));
    const Form *terms = has_phi ? form_linearize(x, REACH_SEEDED) : x;
    return form_has_kind(terms, ATOM_ROOT5) ? x : terms;
}

/* A factor of the denominator may cancel only once the terms are in products. */
const Form *form_shorten(const Form *x, Vocabulary vocabulary, bool thorough) {
    x = form_reduce_terms(with_indices_turned(x));
    if (thorough)
        x = without_phi(x);
    const Form *best = shorten_quotient(x, vocabulary, thorough);
    if (!thorough || !form_has_kind(form_denominator(x), ATOM_TERM) ||
        form_length(x) > MAX_RESPELLED)
        return best;
    const Form *other = shorten_quotient(in_products(x, false), vocabulary, thorough);
    return cost_of(other) < cost_of(best) ? other : best;
}

const Form *form_shift_terms(const Form *x, Vocabulary vocabulary) {
    const Form *above = form_reduce_terms(form_numerator(x));
    if (form_length(above) > MAX_SHORTENED || !form_is_polynomial(above))
        return x;
    return form_div(checked(above, shift_polynomial(above, vocabulary)), form_denominator(x));
}
