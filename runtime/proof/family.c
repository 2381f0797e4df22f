#include "proof/family.h"

#include <math.h>
#include <stdlib.h>

#include "algebra/atoms.h"
#include "algebra/hash.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "proof/sparse.h"

enum {
    MAX_FACTORS = 6,
    MAX_CANDIDATES = 2400,
    MAX_RADIUS = 12,
    /* Triples are looked for among the nearest candidates only. */
    TRIPLES_OF_TWO_FACTORS = 100,
    TRIPLES_OF_MORE_FACTORS = 200,
    MAX_ORDER = 8,
    MAX_ALPHABET = 4,
};

/* Penalties, in bits of coefficient. */
#define PER_TERM 6.0
#define PER_SHIFT 0.2
#define PER_FOREIGN_TERM 0.9

/* One way to fill a place in the product. */
typedef struct {
    const Sequence *sequence;
    slong shift;
    Vector values;
    double penalty;
} Option;

/* The factors that have the same anchor, and sequences that can stand for each other. */
typedef struct {
    const Atom *model;
    const Form *anchor;
    size_t times;
    slong centre;
    LIST_OF(Option) options;
} Slot;

typedef struct {
    const Option *factors[MAX_FACTORS];
    double distance;
    Vector values;
} Candidate;

struct Family {
    Judge judge;
    nmod_t field;
    LIST_OF(Slot) slots;
    size_t degree;
    const Slot *slot_at[MAX_FACTORS];
    LIST_OF(Candidate) candidates;
    VectorList vectors;
};

static bool is_rational_list(const Expr *list) {
    EACH (i, *list)
        if (list->parts[i]->kind != EXPR_NUMBER || !number_is_rational(&list->parts[i]->number))
            return false;
    return true;
}

/* F, L and every other Fibonacci sequence of numbers are combinations of each other's terms. */
static bool is_kin_of_fibonacci(const Sequence *sequence) {
    return sequence_has_fibonacci_rule(sequence) && sequence->seeds &&
           is_rational_list(sequence->seeds);
}

bool atom_can_shift(const Atom *atom, Vocabulary vocabulary) {
    if (atom->kind != ATOM_TERM || !sequence_is_reversible(atom->sequence) ||
        atom->sequence->order > MAX_ORDER || !is_rational_list(atom->sequence->rule))
        return false;
    /* With one seed given, G[2] would be read as a term of that sequence, not of the open one. */
    EACH (i, vocabulary)
        if (atom->sequence->key && !vocabulary.items[i]->key &&
            symbols_contain(vocabulary.items[i]->symbols, atom->sequence->key))
            return false;
    return true;
}

static uint64_t slot_key(const Atom *atom) {
    return hash_mix(is_kin_of_fibonacci(atom->sequence) ? 1 : atom->sequence->hash,
                    form_hash(index_anchor(atom->first)));
}

uint64_t family_key(const Part *product) {
    uint64_t key = 0;
    EACH (i, product->factors)
        key +=
            slot_key(product->factors.items[i].atom) * (uint64_t)product->factors.items[i].exponent;
    return key;
}

static ulong residue(const fmpq_t x, nmod_t field) {
    const ulong below = fmpz_fdiv_ui(fmpq_denref(x), field.n);
    return below ? nmod_div(fmpz_fdiv_ui(fmpq_numref(x), field.n), below, field) : 0;
}

/* The term at anchor + shift, if the terms from the anchor on had random values. */
static Vector sample(const Family *family, const Slot *slot, const Sequence *sequence,
                     slong shift) {
    const bool kin = is_kin_of_fibonacci(sequence);
    const Form *zero = form_si(0);
    const Sequence *open = sequence_linear("", sequence->rule, NULL, 0);
    const Form *term = form_term_from(open, form_si(shift), zero);
    Vector values = {{0}};
    for (slong j = 0; j < (slong)sequence->order; j++) {
        const Form *weight = NULL;
        if (kin) {
            weight = form_term_from(sequence, form_si(shift + j), form_si(sequence->start));
        } else {
            const Atom *seed = form_as_atom(form_term_as_written(open, form_si(j)));
            weight = form_constant(form_replace(term, seed, form_si(1)));
        }
        const ulong scale = residue(form_value(weight)->a, family->field);
        const uint64_t key = hash_mix(slot_key(slot->model), (uint64_t)j);
        for (size_t s = 0; s < SAMPLES; s++)
            values.at[s] = nmod_add(
                values.at[s],
                nmod_mul(scale, hash_mix(hash_mix(key, s), s) % family->field.n, family->field),
                family->field);
    }
    return values;
}

static const Slot *slot_of(const Family *family, const Atom *atom) {
    const uint64_t key = slot_key(atom);
    EACH (i, family->slots)
        if (slot_key(family->slots.items[i].model) == key)
            return &family->slots.items[i];
    return NULL;
}

static const Form *rebased(const Family *family, const Form *members, const Slot *slot,
                           slong centre) {
    const Form **images = SCRATCH(const Form *, members->count);
    EACH (i, *members) {
        const Atom *atom = members->atoms[i];
        if (atom->kind == ATOM_TERM && slot_of(family, atom) == slot)
            images[i] =
                form_term_from(atom->sequence, atom->first, form_add_si(slot->anchor, centre));
    }
    return form_map(members, images);
}

static double height(const Form *x) {
    const Form *primitive = form_div(x, form_content(x));
    double bits = 0;
    for (slong t = 0; t < primitive->top->length; t++)
        bits = fmax(bits, log2(integer_magnitude(primitive->top->coeffs + t)));
    return bits;
}

/* Coefficients grow on either side of the place where the terms really are. */
static const Form *find_centre(const Family *family, const Form *members, Slot *slot) {
    enum { MAX_CENTRE = NEAR_OFFSET + 64 };
    for (slong direction = -1; direction <= 1; direction += 2)
        for (slong step = 1;
             step > 0 && FLINT_ABS(slot->centre + direction * step) <= MAX_CENTRE;) {
            const Form *moved = rebased(family, members, slot, slot->centre + direction * step);
            const bool better = height(moved) < height(members) - 0.2;
            if (better) {
                members = moved;
                slot->centre += direction * step;
            }
            step = better ? 2 * step : step / 2;
        }
    return members;
}

bool vocabulary_has(Vocabulary vocabulary, const Sequence *sequence) {
    EACH (i, vocabulary)
        if (sequence_equal(vocabulary.items[i], sequence))
            return true;
    return false;
}

static Vocabulary alphabet_of(const Slot *slot, Vocabulary vocabulary) {
    Vocabulary alphabet = {0};
    if (!is_kin_of_fibonacci(slot->model->sequence)) {
        PUSH(alphabet, slot->model->sequence);
        return alphabet;
    }
    EACH (i, vocabulary)
        if (is_kin_of_fibonacci(vocabulary.items[i]) && alphabet.count + 2 < MAX_ALPHABET)
            PUSH(alphabet, vocabulary.items[i]);
    if (!vocabulary_has(alphabet, sequence_fibonacci()))
        PUSH(alphabet, sequence_fibonacci());
    if (!vocabulary_has(alphabet, sequence_lucas()))
        PUSH(alphabet, sequence_lucas());
    return alphabet;
}

static slong radius_for(const Family *family, Vocabulary vocabulary) {
    for (slong radius = MAX_RADIUS; radius > 1; radius--) {
        double count = 1;
        EACH (i, family->slots) {
            const Slot *slot = &family->slots.items[i];
            const double options =
                (double)alphabet_of(slot, vocabulary).count * (double)(2 * radius + 1);
            for (size_t j = 0; j < slot->times; j++)
                count *= (options + (double)j) / (double)(j + 1);
        }
        if (count <= MAX_CANDIDATES)
            return radius;
    }
    return 1;
}

/* The terms from `first` on, each but the first few from those before it. */
static void add_options(const Family *family, Slot *slot, const Sequence *sequence, slong radius,
                        double penalty) {
    const size_t base = slot->options.count;
    for (slong i = 0; i <= 2 * radius; i++) {
        Option option = {.sequence = sequence, .shift = slot->centre - radius + i};
        option.penalty = penalty + PER_SHIFT * fabs((double)option.shift - 0.25);
        if (i < (slong)sequence->order)
            option.values = sample(family, slot, sequence, option.shift);
        else
            EACH (j, *sequence->rule)
                _nmod_vec_scalar_addmul_nmod(
                    option.values.at, slot->options.items[base + (size_t)i - 1 - j].values.at,
                    SAMPLES, residue(sequence->rule->parts[j]->number.a, family->field),
                    family->field);
        PUSH(slot->options, option);
    }
}

static void add_candidates(Family *family, Candidate partial, size_t place, size_t first_option) {
    if (place == family->degree) {
        PUSH(family->candidates, partial);
        return;
    }
    const Slot *slot = family->slot_at[place];
    const bool repeats = place > 0 && family->slot_at[place - 1] == slot;
    for (size_t i = repeats ? first_option : 0;
         i < slot->options.count && family->candidates.count < 2 * (size_t)MAX_CANDIDATES; i++) {
        const Option *option = &slot->options.items[i];
        Candidate next = partial;
        next.factors[place] = option;
        next.distance += pow((double)(option->shift - slot->centre) - 0.25, 2) + option->penalty;
        for (size_t s = 0; s < SAMPLES; s++)
            next.values.at[s] =
                place ? nmod_mul(next.values.at[s], option->values.at[s], family->field)
                      : option->values.at[s];
        add_candidates(family, next, place + 1, i);
    }
}

static int by_distance(const void *left, const void *right) {
    const Candidate *x = left;
    const Candidate *y = right;
    if (x->distance != y->distance)
        return x->distance < y->distance ? -1 : 1;
    return (x->values.at[0] > y->values.at[0]) - (x->values.at[0] < y->values.at[0]);
}

static bool has_factor(const Candidate *candidate, const Option *option) {
    for (size_t i = 0; i < MAX_FACTORS; i++)
        if (candidate->factors[i] == option)
            return true;
    return false;
}

/* A power is written once, and so is one factor that several products share. */
static double penalty_of(const Judge *self, const size_t *chosen, size_t count) {
    const Family *family = (const Family *)self;
    double penalty = 0;
    size_t most_shared = 0;
    for (size_t c = 0; c < count; c++) {
        const Candidate *candidate = &family->candidates.items[chosen[c]];
        for (size_t i = 0; i < family->degree; i++) {
            const Option *option = candidate->factors[i];
            size_t shared = 0;
            for (size_t other = 0; other < c; other++)
                shared += has_factor(&family->candidates.items[chosen[other]], option);
            most_shared = FLINT_MAX(most_shared, shared);
            penalty +=
                option->penalty + (i > 0 && candidate->factors[i - 1] == option ? 0 : PER_TERM);
        }
    }
    return penalty - PER_TERM * (double)most_shared;
}

static void find_slots(Family *family, const Part *product) {
    EACH (i, product->factors) {
        const Factor factor = product->factors.items[i];
        const Slot *slot = slot_of(family, factor.atom);
        const size_t place = slot ? (size_t)(slot - family->slots.items) : family->slots.count;
        if (!slot)
            PUSH(family->slots,
                 (Slot){.model = factor.atom, .anchor = index_anchor(factor.atom->first)});
        family->slots.items[place].times += (size_t)factor.exponent;
        family->degree += (size_t)factor.exponent;
    }
}

Family *family_new(const Form *members, Vocabulary vocabulary) {
    Family *family = SCRATCH(Family, 1);
    family->judge.penalty = penalty_of;
    family->field = sparse_modulus();
    find_slots(family, form_parts(members, atom_is_term, NULL).items);
    if (family->degree > MAX_FACTORS)
        return family;
    EACH (i, family->slots)
        members = find_centre(family, members, &family->slots.items[i]);
    const slong radius = radius_for(family, vocabulary);
    size_t place = 0;
    EACH (i, family->slots) {
        Slot *slot = &family->slots.items[i];
        const Vocabulary alphabet = alphabet_of(slot, vocabulary);
        EACH (a, alphabet)
            add_options(family, slot, alphabet.items[a], radius,
                        vocabulary_has(vocabulary, alphabet.items[a])
                            ? 0
                            : PER_FOREIGN_TERM + 0.1 * (double)a);
        for (size_t j = 0; j < slot->times; j++)
            family->slot_at[place++] = slot;
    }
    add_candidates(family, (Candidate){0}, 0, 0);
    qsort(family->candidates.items, family->candidates.count, sizeof(Candidate), by_distance);
    EACH (i, family->candidates)
        PUSH(family->vectors, family->candidates.items[i].values);
    return family;
}

const Form *family_recentred(const Family *family, const Form *members) {
    EACH (i, family->slots) {
        const Slot *slot = &family->slots.items[i];
        if (FLINT_ABS(slot->centre) > 1)
            members = rebased(family, members, slot, slot->centre);
    }
    return members;
}

static Vector column_values(const Family *family, const Form *column) {
    Vector *atoms = SCRATCH(Vector, column->count);
    EACH (i, *column) {
        const Atom *atom = column->atoms[i];
        const Slot *slot = slot_of(family, atom);
        atoms[i] = sample(family, slot, atom->sequence,
                          fmpz_get_si(form_integer(form_sub(atom->first, slot->anchor))));
    }
    Vector values = {{0}};
    ulong *point = SCRATCH(ulong, column->count);
    for (size_t s = 0; s < SAMPLES; s++) {
        EACH (i, *column)
            point[i] = atoms[i].at[s];
        values.at[s] = fmpz_mpoly_evaluate_all_nmod(column->top, point, form_ring(column->count),
                                                    family->field);
    }
    return values;
}

static const Form *candidate_form(const Family *family, const Candidate *candidate) {
    const Form *product = form_si(1);
    for (size_t i = 0; i < family->degree; i++) {
        const Option *option = candidate->factors[i];
        const Form *index = form_add_si(family->slot_at[i]->anchor, option->shift);
        product = form_mul(product, form_term_as_written(option->sequence, index));
    }
    return product;
}

const Form *family_shortest(const Family *family, const Form *members) {
    if (family->candidates.count == 0)
        return NULL;
    const PartList columns = form_parts(members, atom_is_not_term, NULL);
    VectorList targets = {0};
    EACH (c, columns) {
        const Form *column = columns.items[c].coefficient;
        PUSH(targets, column_values(family, form_div(column, form_content(column))));
    }
    const size_t triples = family->degree > 2 ? TRIPLES_OF_MORE_FACTORS : TRIPLES_OF_TWO_FACTORS;
    const Combination best = sparse_search(family->vectors, triples, targets, &family->judge);
    FormList terms = {0};
    EACH (i, best) {
        FormList coefficients = {0};
        EACH (c, columns) {
            const Form *scale = form_mul(form_content(columns.items[c].coefficient),
                                         part_monomial(&columns.items[c]));
            PUSH(coefficients,
                 form_mul(scale, form_number(&best.coefficients[c * MAX_CHOSEN + i])));
        }
        PUSH(terms, form_mul(form_sum(coefficients),
                             candidate_form(family, &family->candidates.items[best.chosen[i]])));
    }
    return best.count ? form_sum(terms) : NULL;
}
