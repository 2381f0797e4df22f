#include "proof/growth.h"

#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/evaluate.h"
#include "algebra/parts.h"

/* The search for a start raises quotients of roots to its power, exactly. */
enum { LATEST_START = 1 << 16, MAX_POWER_BITS = 1 << 18, MAX_PARTS = 100 };

/* coefficient * n^degree * root^n */
typedef struct {
    const Form *coefficient, *root;
    slong degree;
} Growth;
typedef LIST_OF(Growth) GrowthList;

static int sign_of(const Form *number) {
    return number_sign(form_value(number));
}

static bool read_growth(const Part *part, const Expr *n, Growth *growth) {
    *growth = (Growth){part->coefficient, form_si(1), 0};
    EACH (i, part->factors) {
        const Factor factor = part->factors.items[i];
        const Atom *atom = factor.atom;
        const Form *base = atom->kind == ATOM_SIGN ? form_si(-1) : atom->first;
        if (atom_is_subject(atom, n))
            growth->degree = factor.exponent;
        else if ((atom->kind == ATOM_SIGN || atom->kind == ATOM_POWER) && form_is_number(base) &&
                 !form_is_zero(base) && form_equal(atom->second, form_symbol(n)))
            growth->root = form_mul(growth->root, form_pow_si(base, factor.exponent));
        else
            return false;
    }
    return growth->degree >= 0;
}

/* Different powers may have one value, so like parts are merged by their roots. */
static void add_growth(GrowthList *list, Growth growth) {
    EACH (i, *list) {
        Growth *like = &list->items[i];
        if (like->degree != growth.degree || !form_equal(like->root, growth.root))
            continue;
        like->coefficient = form_add(like->coefficient, growth.coefficient);
        if (form_is_zero(like->coefficient))
            *like = list->items[--list->count];
        return;
    }
    PUSH(*list, growth);
}

static bool read_growths(const Form *polynomial, const Expr *n, GrowthList *list) {
    PartList parts = {0};
    const Form *normal = form_resolve_far(form_normal(polynomial, (Domain){0}));
    if (!form_collect(normal, atom_is_variable, NULL, &parts) || parts.count > MAX_PARTS)
        return false;
    EACH (i, parts) {
        Growth growth;
        if (!read_growth(&parts.items[i], n, &growth))
            return false;
        add_growth(list, growth);
    }
    return true;
}

static int compare_growth(const Growth *x, const Growth *y) {
    const int order = sign_of(form_sub(form_size(x->root), form_size(y->root)));
    return order ? order : (x->degree > y->degree) - (x->degree < y->degree);
}

static const Form *share_at(const Growth *part, const Growth *leader, slong n) {
    const Form *ratio = form_size(form_div(part->root, leader->root));
    return form_mul(form_pow_si(form_si(n), part->degree - leader->degree), form_pow_si(ratio, n));
}

/* A share that has stopped rising never rises again, so what holds at n holds ever after. */
static bool leads_from(GrowthList list, const Growth *leader, slong n) {
    const PoolMark mark = pool_mark();
    const Form *margin = form_size(leader->coefficient);
    bool falling = true;
    EACH (i, list) {
        const Growth *part = &list.items[i];
        if (part == leader)
            continue;
        const Form *share = share_at(part, leader, n);
        falling = falling && sign_of(form_sub(share, share_at(part, leader, n + 1))) >= 0;
        margin = form_sub(margin, form_mul(form_size(part->coefficient), share));
    }
    const bool leads = falling && sign_of(margin) > 0;
    pool_release(mark);
    return leads;
}

/* 0 if it is too late to be found. */
static slong start_of_lead(GrowthList list, const Growth *leader) {
    slong bits = 1;
    EACH (i, list)
        bits = FLINT_MAX(bits, (slong)number_bits(form_value(list.items[i].root)));
    slong late = 1;
    for (; !leads_from(list, leader, late); late *= 2)
        if (late == LATEST_START || late * bits >= MAX_POWER_BITS)
            return 0;
    for (slong early = late / 2; late - early > 1;) {
        const slong middle = (early + late) / 2;
        *(leads_from(list, leader, middle) ? &late : &early) = middle;
    }
    return late;
}

static const Form *growth_form(const Growth *growth, const Expr *n) {
    const Form *power = form_power(growth->root, form_symbol(n));
    return form_mul(form_mul(growth->coefficient, form_pow_si(form_symbol(n), growth->degree)),
                    power);
}

static Trend polynomial_trend(const Form *x, const Expr *n) {
    GrowthList list = {0};
    if (!read_growths(x, n, &list))
        return (Trend){.kind = TREND_UNKNOWN};
    if (list.count == 0)
        return (Trend){.kind = TREND_ZERO};
    const Growth *leader = list.items;
    EACH (i, list)
        if (compare_growth(&list.items[i], leader) > 0)
            leader = &list.items[i];
    EACH (i, list)
        if (compare_growth(&list.items[i], leader) == 0 && sign_of(list.items[i].root) < 0)
            return (Trend){.kind = TREND_ALTERNATING};
    const slong start = start_of_lead(list, leader);
    return (Trend){start ? TREND_STEADY : TREND_UNKNOWN, sign_of(leader->coefficient), start,
                   growth_form(leader, n)};
}

Trend trend_of(const Form *x, const Expr *n) {
    Trend above = polynomial_trend(form_numerator(x), n);
    if (above.kind != TREND_STEADY)
        return above;
    const Trend below = polynomial_trend(form_denominator(x), n);
    if (below.kind != TREND_STEADY)
        return below;
    above.sign *= below.sign;
    above.start = FLINT_MAX(above.start, below.start);
    above.leader = form_div(above.leader, below.leader);
    return above;
}
