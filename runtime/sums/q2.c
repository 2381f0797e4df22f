/* The Q2 route: equations (1.1) to (1.10), for any polynomial p and any range.
 *
 * With p_j the j-th difference of p, the tail from m on is the sum over j of
 * p_j(m)*x^(m+j)*Q2(j+1, m+j). As in (5.26), Q2 has two halves, one for each Delta, and each
 * half obeys a rule of order 2. So Q2(j+1, m+j) follows from Q2(j, m+j-1) in one step. */
#include "algebra/atoms.h"
#include "algebra/binet.h"
#include "algebra/evaluate.h"
#include "algebra/layout.h"
#include "algebra/sequence.h"
#include "sums/routes.h"

/* Listing more values of Q2 would bury the explanation. */
enum { MAX_NOTED_VALUES = 4, HIGHEST_NUMBERED_DEGREE = 5 };

typedef struct {
    Closer *closer;
    const Shape *shape;
    StrandList factors;
    size_t halves;
    Delta deltas[2];
    bool singular[2];
} Quadratic;

/* now*h(m) + before*h(m-1), for one half h. */
typedef struct {
    const Form *now, *before;
} Mix;

static Delta delta_of(const Form *stride, const Form *scale, const Form *x) {
    const Form *lucas = form_resolve_stride(form_term(sequence_lucas(), stride), stride);
    Delta delta = {.trace = form_mul(scale, lucas), .sign = form_sign(stride)};
    delta.delta = form_add_si(form_mul(x, form_sub(form_mul(delta.sign, x), delta.trace)), 1);
    return delta;
}

void q2_deltas(Delta deltas[2], StrandList factors, const Form *x) {
    const Form *b = factors.items[0].stride;
    const Form *d = factors.count > 1 ? factors.items[1].stride : form_si(0);
    deltas[0] = delta_of(form_add(b, d), form_si(1), x);
    deltas[1] = delta_of(form_sub(b, d), form_sign(d), x);
}

/* The product at k = at, with both offsets moved. */
static const Form *moved_product(const Quadratic *job, const Form *at, slong move) {
    Strand strands[2];
    EACH (i, job->factors) {
        strands[i] = job->factors.items[i];
        strands[i].offset = form_add_si(strands[i].offset, move);
    }
    return shape_terms(&(Shape){.strands = {strands, job->factors.count, 0}}, at);
}

/* Equations (5.27) and (5.28), over 5. */
static const Form *half_at(const Quadratic *job, size_t half, const Form *at) {
    const Form *product = moved_product(job, at, 0);
    if (job->halves == 1)
        return product;
    const Form *around = form_add(moved_product(job, at, -1), moved_product(job, at, 1));
    return form_div_si(half == 0 ? form_add(form_mul_si(product, 2), around)
                                 : form_sub(form_mul_si(product, 3), around),
                       5);
}

/* The half's share of Q2(j+1, m+j), for j from 0 up to the degree. */
static const Mix *q2_mixes(const Quadratic *job, size_t half) {
    const Delta *delta = &job->deltas[half];
    const Form *signed_x = form_mul(delta->sign, job->shape->weight);
    Mix *mixes = SCRATCH(Mix, job->shape->polynomial.count);
    const Form *inverse = closer_inverse(job->closer, delta->delta);
    Mix mix = {form_si(1), form_neg(signed_x)};
    EACH (j, job->shape->polynomial) {
        mixes[j] = (Mix){form_mul(mix.now, inverse), form_mul(mix.before, inverse)};
        mix.now =
            form_add(form_mul(mixes[j].now, form_sub(delta->trace, signed_x)), mixes[j].before);
        mix.before = form_neg(
            form_add(form_mul(mixes[j].now, delta->sign), form_mul(mixes[j].before, signed_x)));
    }
    return mixes;
}

static const Form *mixed(const Quadratic *job, size_t half, Mix mix, const Form *at) {
    return form_add(form_mul(mix.now, half_at(job, half, at)),
                    form_mul(mix.before, half_at(job, half, form_add_si(at, -1))));
}

static const Form *tail(const Quadratic *job, size_t half, const Mix *mixes, PolyList differences,
                        const Form *at) {
    const Form *x = job->shape->weight;
    Mix total = {form_si(0), form_si(0)};
    for (size_t j = differences.count; j-- > 0;) {
        const Form *scale = poly_at(differences.items[j], at);
        total.now = form_add(form_mul(total.now, x), form_mul(scale, mixes[j].now));
        total.before = form_add(form_mul(total.before, x), form_mul(scale, mixes[j].before));
    }
    return form_mul(form_power(x, at), mixed(job, half, total, at));
}

static FormList half_window(const Quadratic *job, size_t half, const Form *at) {
    FormList window = {0};
    for (slong i = 0; i < 2; i++) {
        const Form *k = form_add_si(at, i);
        PUSH(window, form_mul(form_power(job->shape->weight, k), half_at(job, half, k)));
    }
    return window;
}

/* Where a Delta is 0, its half has the root 1, and the limit of section 2 is a polynomial sum. */
static const Form *limit(const Quadratic *job, size_t half, Stretch stretch) {
    const Delta *delta = &job->deltas[half];
    const Poly rule = poly_of(3, (const Form *[]){delta->sign, form_neg(delta->trace), form_si(1)});
    NOTE(&job->closer->engine->record,
         "  {} is 0, so its half of Q2 is replaced by the limit of section 2, equation (2.9)",
         expr_symbol(half == 0 ? "D1" : "D2"));
    return telescope(job->closer, job->shape->polynomial,
                     poly_scale_roots(rule, job->shape->weight), stretch,
                     half_window(job, half, stretch.low), half_window(job, half, stretch.end));
}

static void note_route(const Quadratic *job, Stretch stretch) {
    Record *record = &job->closer->engine->record;
    const Strand *factors = job->factors.items;
    const size_t degree = poly_degree(job->shape->polynomial);
    record_route(record, ROUTE_Q2);
    if (job->halves == 1)
        NOTE(record, "route: q2, for one Fibonacci-rule term, with a = {}, b = {}, d = 0",
             layout_index(factors[0].offset), layout_index(factors[0].stride));
    else
        NOTE(record, "route: q2, for two Fibonacci-rule terms, with a = {}, b = {}, c = {}, d = {}",
             layout_index(factors[0].offset), layout_index(factors[0].stride),
             layout_index(factors[1].offset), layout_index(factors[1].stride));
    const int section = stretch.end ? 1 : 9;
    const size_t first = stretch.end ? 5 : 2;
    REMARK(record,
           text_format("  identity: (%d.%zu) of Kronenburg's paper%s, with Q2 from (1.4)", section,
                       first + FLINT_MIN(degree, HIGHEST_NUMBERED_DEGREE),
                       degree > HIGHEST_NUMBERED_DEGREE ? ", carried on to this degree" : ""));
    if (job->halves == 1)
        NOTE(record, "  Deltas: {} = {} = {} by (1.1) and (1.2)", expr_symbol("D1"),
             expr_symbol("D2"), layout_plain(job->deltas[0].delta));
    else
        NOTE(record, "  Deltas: {} = {} by (1.1), {} = {} by (1.2)", expr_symbol("D1"),
             layout_plain(job->deltas[0].delta), expr_symbol("D2"),
             layout_plain(job->deltas[1].delta));
}

static void note_values(const Quadratic *job, const Mix *const mixes[2], const Form *at) {
    for (size_t j = 0; j < job->shape->polynomial.count && j < MAX_NOTED_VALUES; j++) {
        const Form *value = form_si(0);
        for (size_t half = 0; half < job->halves; half++)
            if (!job->singular[half])
                value = form_add(value, mixed(job, half, mixes[half][j], at));
        const Expr *arguments[] = {expr_si((slong)j + 1), layout_index(form_add_si(at, (slong)j))};
        note_value(&job->closer->engine->record,
                   job->singular[0] || job->singular[1] ? "the other half of " : "",
                   expr_named(EXPR_APPLY, "Q2", 2, arguments), value);
    }
}

const Form *route_q2(Closer *closer, const Shape *shape, Stretch stretch) {
    Quadratic job = {
        .closer = closer, .shape = shape, .factors = shape_fibonacci_factors(shape, 2)};
    job.halves = job.factors.count;
    if (job.halves == 0)
        return NULL;
    q2_deltas(job.deltas, job.factors, shape->weight);
    for (size_t half = 0; half < job.halves; half++)
        job.singular[half] = form_vanishes(job.deltas[half].delta);
    if (!stretch.end && (job.singular[0] || job.singular[1]))
        return NULL;
    note_route(&job, stretch);
    const Form *sum = q2_outline(closer, shape, stretch);
    if (sum)
        return sum;
    sum = form_si(0);
    PolyList differences = {0};
    for (Poly p = shape->polynomial; p.count > 0; p = poly_difference(p))
        PUSH(differences, p);
    const Mix *mixes[2] = {NULL, NULL};
    for (size_t half = 0; half < job.halves; half++) {
        if (job.singular[half]) {
            sum = form_add(sum, limit(&job, half, stretch));
            continue;
        }
        if (stretch.end)
            closer_add_pole(closer, job.deltas[half].delta);
        mixes[half] = q2_mixes(&job, half);
        sum = form_add(sum, tail(&job, half, mixes[half], differences, stretch.low));
        if (stretch.end)
            sum = form_sub(sum, tail(&job, half, mixes[half], differences, stretch.end));
    }
    if (closer->engine->record.wanted && (mixes[0] || mixes[1])) {
        note_values(&job, mixes, stretch.low);
        if (stretch.end)
            note_values(&job, mixes, stretch.end);
    }
    return sum;
}
