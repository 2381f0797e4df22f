#include "sums/gcd.h"

#include <flint/fmpz_mat.h>

#include "algebra/atoms.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"

/* Any fixed order will do that has the constant last. */
static bool comes_before(const Form *x, const Form *y) {
    return form_is_rational(y) || (!form_is_rational(x) && form_hash(x) < form_hash(y));
}

static void add_monomials(FormList *monomials, PartList terms) {
    EACH (t, terms) {
        const Form *monomial = part_monomial(&terms.items[t]);
        size_t at = form_position(*monomials, monomial);
        if (at < monomials->count)
            continue;
        PUSH(*monomials, monomial);
        for (; at > 0 && comes_before(monomial, monomials->items[at - 1]); at--)
            monomials->items[at] = monomials->items[at - 1];
        monomials->items[at] = monomial;
    }
}

/* Of two rows, one after the other. */
static void to_hermite_form(fmpz *entries, slong width) {
    fmpz_mat_t matrix;
    fmpz_mat_init(matrix, 2, width);
    for (slong i = 0; i < 2 * width; i++)
        fmpz_swap(fmpz_mat_entry(matrix, i / width, i % width), entries + i);
    fmpz_mat_hnf_xgcd(matrix, matrix);
    for (slong i = 0; i < 2 * width; i++)
        fmpz_swap(fmpz_mat_entry(matrix, i / width, i % width), entries + i);
    fmpz_mat_clear(matrix);
}

static FormPair hermite_pair(FormPair pair) {
    if (!form_is_si(form_denominator(pair.first), 1) ||
        !form_is_si(form_denominator(pair.second), 1) || form_is_zero(pair.second))
        return pair;
    const PartList rows[] = {form_terms(pair.first), form_terms(pair.second)};
    FormList monomials = {0};
    add_monomials(&monomials, rows[0]);
    add_monomials(&monomials, rows[1]);
    const size_t width = monomials.count;
    fmpz *entries = integer_scratch(2 * width);
    for (size_t r = 0; r < COUNT_OF(rows); r++)
        EACH (t, rows[r])
            fmpz_set(entries + r * width +
                         form_position(monomials, part_monomial(&rows[r].items[t])),
                     form_integer(rows[r].items[t].coefficient));
    to_hermite_form(entries, (slong)width);
    pair = (FormPair){form_si(0), form_si(0)};
    EACH (i, monomials) {
        pair.first = form_add(pair.first, form_mul(form_fmpz(entries + i), monomials.items[i]));
        pair.second =
            form_add(pair.second, form_mul(form_fmpz(entries + width + i), monomials.items[i]));
    }
    return pair;
}

/* Under S[n] = p*S[n-1] + q*S[n-2], with an integer p and q = 1 or -1, a step of the rule is a step
 * of Euclid's algorithm. So the same multiple of two neighbours leads back to the seeds. */
static FormPair back_to_seeds(FormPair pair) {
    const Form *scale = form_content(pair.first);
    const Atom *x = form_as_atom(form_div(pair.first, scale));
    const Atom *y = form_as_atom(form_div(pair.second, scale));
    if (!x || !y || x->kind != ATOM_TERM || y->kind != ATOM_TERM ||
        !sequence_equal(x->sequence, y->sequence))
        return pair;
    const Sequence *sequence = x->sequence;
    if (!sequence->rule || sequence->order != 2 || !expr_is_integer(sequence->rule->parts[0]) ||
        !(expr_is_si(sequence->rule->parts[1], 1) || expr_is_si(sequence->rule->parts[1], -1)) ||
        !form_is_si(form_pow_si(form_sub(x->first, y->first), 2), 1))
        return pair;
    return hermite_pair(
        (FormPair){form_mul(scale, form_term(sequence, form_si(sequence->start))),
                   form_mul(scale, form_term(sequence, form_si(sequence->start + 1)))});
}

FormPair gcd_reduced(FormPair pair) {
    pair = back_to_seeds(
        hermite_pair((FormPair){form_reduce_terms(pair.first), form_reduce_terms(pair.second)}));
    return form_is_si(pair.second, 1) ? (FormPair){form_si(1), form_si(0)} : pair;
}
