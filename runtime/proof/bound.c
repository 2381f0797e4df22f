/* Proof by a bound on the order. For fixed values of the other symbols, the gap obeys some linear
 * rule in n whose order can be read off its formula. That many zeros in a row make it zero for
 * good. Sums are never closed here, so poles of closed forms play no part. */
#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/layout.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "proof/decide.h"

enum { MAX_VARIABLES = 5, MAX_ORDER = 120, MAX_MODES = 400, MAX_DELAY = 4 };

/* A polynomial of some degree, times root^v for each variable v: n, then the loops' own. */
typedef struct {
    const Form *roots[MAX_VARIABLES];
    slong degree;
} Mode;
typedef LIST_OF(Mode) Spectrum;

typedef struct {
    const Prover *prover;
    Closer closer;
    const Expr *variables[MAX_VARIABLES];
    size_t count;
    bool from_start; /* n has a lower bound, so a root may be zero */
    bool failed;
} Analysis;

static Spectrum spectrum_of(Analysis *analysis, const Expr *x);

static Spectrum give_up(Analysis *analysis) {
    analysis->failed = true;
    return (Spectrum){0};
}

static Mode constant_mode(void) {
    Mode mode = {.degree = 0};
    for (size_t v = 0; v < MAX_VARIABLES; v++)
        mode.roots[v] = form_si(1);
    return mode;
}

static Spectrum single(Mode mode) {
    Spectrum spectrum = {0};
    PUSH(spectrum, mode);
    return spectrum;
}

static void add_mode(Analysis *analysis, Spectrum *spectrum, Mode mode) {
    EACH (i, *spectrum) {
        size_t v = 0;
        while (v < MAX_VARIABLES && form_equal(spectrum->items[i].roots[v], mode.roots[v]))
            v++;
        if (v == MAX_VARIABLES) {
            spectrum->items[i].degree = FLINT_MAX(spectrum->items[i].degree, mode.degree);
            return;
        }
    }
    if (spectrum->count == MAX_MODES)
        analysis->failed = true;
    else
        PUSH(*spectrum, mode);
}

static Spectrum product(Analysis *analysis, Spectrum x, Spectrum y) {
    Spectrum result = {0};
    for (size_t i = 0; i < x.count && !analysis->failed; i++)
        EACH (j, y) {
            Mode mode = x.items[i];
            mode.degree += y.items[j].degree;
            for (size_t v = 0; v < analysis->count; v++)
                mode.roots[v] = form_mul(mode.roots[v], y.items[j].roots[v]);
            add_mode(analysis, &result, mode);
        }
    return result;
}

static bool varies(const Analysis *analysis, const SymbolSet *symbols) {
    for (size_t v = 0; v < analysis->count; v++)
        if (symbols_contain(symbols, analysis->variables[v]))
            return true;
    return false;
}

/* Multiplies each variable's root by the base, raised to that variable's slope in the exponent. */
static Mode times_power(Analysis *analysis, Mode mode, const Form *base, const Form *exponent) {
    for (size_t v = 0; v < analysis->count; v++) {
        const Form *slope = NULL;
        const Form *offset = NULL;
        if (!form_affine(exponent, analysis->variables[v], &slope, &offset) ||
            varies(analysis, form_symbols(slope)) || !form_is_integral(slope))
            analysis->failed = true;
        else
            mode.roots[v] = form_mul(mode.roots[v], form_power(base, slope));
    }
    return mode;
}

/* Zero only at isolated values of symbols that need not be integers, if at all. */
static bool is_generic(const Analysis *analysis, const Form *x) {
    return !form_is_zero(x) && !symbols_overlap(form_symbols(x), analysis->prover->integers);
}

/* The roots of a rule are new symbols: what holds for all roots holds for the true ones. */
static const Form *root_of(const Sequence *sequence, size_t i) {
    if (sequence_has_fibonacci_rule(sequence))
        return i ? form_psi() : form_phi();
    if (i + 1 < sequence->order)
        return form_symbol(expr_symbol(
            text_format("root %zu of %llx", i, (unsigned long long)sequence->rule->hash)));
    const Form *last = form_mul_si(form_of(sequence->rule->parts[i]), i % 2 ? -1 : 1);
    for (size_t j = 0; j < i; j++)
        last = form_div(last, root_of(sequence, j));
    return last;
}

static Spectrum term_spectrum(Analysis *analysis, const Expr *x) {
    const Sequence *sequence = x->sequence;
    if (!sequence_is_reversible(sequence) || varies(analysis, sequence->symbols))
        return give_up(analysis);
    const Form *index = closer_convert(&analysis->closer, x->parts[0]);
    if (!is_generic(analysis, form_of(sequence->rule->parts[sequence->order - 1])) &&
        !domain_implies(closer_domain(&analysis->closer), form_add_si(index, -sequence->start)))
        return give_up(analysis);
    Spectrum spectrum = {0};
    for (size_t i = 0; i < sequence->order; i++)
        PUSH(spectrum, times_power(analysis, constant_mode(), root_of(sequence, i), index));
    return spectrum;
}

static Spectrum inverse_spectrum(Analysis *analysis, Spectrum spectrum) {
    if (spectrum.count != 1 || spectrum.items[0].degree > 0)
        return give_up(analysis);
    for (size_t v = 0; v < analysis->count; v++) {
        if (!is_generic(analysis, spectrum.items[0].roots[v]))
            return give_up(analysis);
        spectrum.items[0].roots[v] = form_div(form_si(1), spectrum.items[0].roots[v]);
    }
    return spectrum;
}

static Spectrum power_spectrum(Analysis *analysis, const Expr *x) {
    const Form *exponent = closer_convert(&analysis->closer, x->parts[1]);
    slong times = 0;
    if (!varies(analysis, x->parts[0]->symbols)) {
        const Form *base = closer_convert(&analysis->closer, x->parts[0]);
        if (!form_is_regular(base) || (!is_generic(analysis, base) &&
                                       !domain_implies(closer_domain(&analysis->closer), exponent)))
            return give_up(analysis);
        return single(times_power(analysis, constant_mode(), base, exponent));
    }
    if (!form_get_si(exponent, &times) || FLINT_ABS(times) > MAX_ORDER)
        return give_up(analysis);
    Spectrum base = spectrum_of(analysis, x->parts[0]);
    if (times < 0)
        base = inverse_spectrum(analysis, base);
    Spectrum power = single(constant_mode());
    for (slong i = 0; i < FLINT_ABS(times); i++)
        power = product(analysis, power, base);
    return power;
}

/* Takes binomial(top, k) out of the outermost sum's body, if the range covers its whole row. */
static const Form *take_binomial(Analysis *analysis, const Expr **body, const Frame *frame) {
    const size_t count = (*body)->kind == EXPR_MUL ? (*body)->count : 1;
    const Expr *const *factors = (*body)->kind == EXPR_MUL ? (*body)->parts : body;
    const Domain domain = closer_domain(&analysis->closer);
    for (size_t i = 0; i < count && analysis->count == 1 && analysis->from_start; i++) {
        if (!expr_is_call(factors[i], FUNCTION_BINOMIAL) ||
            !expr_equal(factors[i]->parts[1], frame->variable) ||
            expr_depends(factors[i]->parts[0], frame->variable))
            continue;
        const Form *top = closer_convert(&analysis->closer, factors[i]->parts[0]);
        if (!form_is_zero(frame->low) || !closer_is_integral(&analysis->closer, top) ||
            !domain_implies(domain, top) || !domain_implies(domain, form_sub(frame->high, top)))
            continue;
        ExprList rest = {0};
        for (size_t j = 0; j < count; j++)
            if (j != i)
                PUSH(rest, factors[j]);
        *body = arith_product(rest);
        return top;
    }
    return NULL;
}

/* A sum of step^k has the modes of its two ends, or a higher degree where the step is 1. */
static void add_summed(Analysis *analysis, Spectrum *spectrum, Mode mode, const Frame *frame,
                       const Form *top) {
    const Form *step = mode.roots[analysis->count];
    mode.roots[analysis->count] = form_si(1);
    if (top) {
        add_mode(analysis, spectrum, times_power(analysis, mode, form_add_si(step, 1), top));
        return;
    }
    mode.degree += !form_is_number(step) || form_is_si(step, 1);
    add_mode(analysis, spectrum, times_power(analysis, mode, step, frame->low));
    add_mode(analysis, spectrum, times_power(analysis, mode, step, frame->high));
}

static Spectrum sum_spectrum(Analysis *analysis, const Expr *x) {
    Closer *closer = &analysis->closer;
    if (analysis->count == MAX_VARIABLES || x->parts[LOOP_HIGH]->kind == EXPR_INFINITY)
        return give_up(analysis);
    Frame frame = {.variable = x->parts[LOOP_VARIABLE], .outer = closer->frame};
    frame.low = closer_convert(closer, x->parts[LOOP_LOW]);
    frame.high = closer_convert(closer, x->parts[LOOP_HIGH]);
    if (!domain_implies(closer_domain(closer), form_add_si(form_sub(frame.high, frame.low), 1)))
        return give_up(analysis);
    const Expr *body = x->parts[LOOP_BODY];
    const Form *top = take_binomial(analysis, &body, &frame);
    closer->frame = &frame;
    analysis->variables[analysis->count++] = frame.variable;
    const Spectrum inner = spectrum_of(analysis, body);
    analysis->count--;
    closer->frame = frame.outer;
    Spectrum spectrum = {0};
    EACH (i, inner)
        add_summed(analysis, &spectrum, inner.items[i], &frame, top);
    return spectrum;
}

static Spectrum call_spectrum(Analysis *analysis, const Expr *x) {
    const Form *form = closer_convert(&analysis->closer, x);
    EACH (i, *form)
        if (form->atoms[i]->kind >= ATOM_CALL && varies(analysis, form->atoms[i]->symbols))
            return give_up(analysis);
    return spectrum_of(analysis, form_expr(form));
}

static Spectrum spectrum_of(Analysis *analysis, const Expr *x) {
    Mode mode = constant_mode();
    mode.degree = x->kind == EXPR_SYMBOL && varies(analysis, x->symbols);
    if (analysis->failed || !varies(analysis, x->symbols) || x->kind == EXPR_SYMBOL)
        return single(mode);
    Spectrum spectrum = x->kind == EXPR_MUL ? single(mode) : (Spectrum){0};
    switch (x->kind) {
    case EXPR_ADD:
        EACH (i, *x) {
            const Spectrum part = spectrum_of(analysis, x->parts[i]);
            EACH (j, part)
                add_mode(analysis, &spectrum, part.items[j]);
        }
        return spectrum;
    case EXPR_MUL:
        EACH (i, *x)
            spectrum = product(analysis, spectrum, spectrum_of(analysis, x->parts[i]));
        return spectrum;
    case EXPR_POWER:
        return power_spectrum(analysis, x);
    case EXPR_TERM:
        return term_spectrum(analysis, x);
    case EXPR_SUM:
        return sum_spectrum(analysis, x);
    case EXPR_CALL:
        return call_spectrum(analysis, x);
    default:
        return give_up(analysis);
    }
}

/* 0 if there is no bound. */
static slong order_in(const Prover *prover, const Expr *gap, const Expr *symbol, Ray ray) {
    Analysis analysis = {
        .prover = prover, .variables = {symbol}, .count = 1, .from_start = ray.first != NULL};
    analysis.closer = case_closer(prover, ray_domain(ray, symbol));
    const Spectrum spectrum = spectrum_of(&analysis, gap);
    slong order = 0;
    EACH (i, spectrum)
        order += spectrum.items[i].degree + 1;
    const Closer *closer = &analysis.closer;
    return analysis.failed || closer->assumptions.count > 0 || closer->poles.count > 0 ||
                   order > MAX_ORDER
               ? 0
               : order;
}

/* A formula such as L[m]^(n-1) may fit a rule only from the second or third value on. */
static slong zeros_needed(const Prover *prover, const Expr *gap, const Expr *symbol, Ray ray) {
    for (slong delay = 0; delay <= (ray.first ? MAX_DELAY : 0); delay++) {
        const Ray later = {ray.others, ray.first ? form_add_si(ray.first, delay) : NULL, false};
        const slong order = order_in(prover, gap, symbol, later);
        if (order > 0)
            return delay + order;
    }
    return 0;
}

Run shortest_run(const Prover *prover, Domain facts, const Expr *x, const SymbolSet *excluded) {
    const ExprList symbols = symbols_list(x->symbols);
    Run best = {0};
    EACH (i, symbols) {
        const Expr *symbol = symbols.items[i];
        if (!symbols_contain(prover->integers, symbol) || symbols_contain(excluded, symbol))
            continue;
        const Ray ray = ray_of(facts, symbol);
        const slong length = zeros_needed(prover, x, symbol, ray);
        /* A bounded symbol goes first: it is the one that makes the sums finite. */
        const bool better = !best.symbol || (ray.first && !best.ray.first) ||
                            (!ray.first == !best.ray.first && length < best.length);
        if (length > 0 && better)
            best = (Run){symbol, ray, length};
    }
    return best;
}

CaseResult decide_run(Prover *prover, const Case *c, Run run) {
    const Form *first = run.ray.first ? run.ray.first : form_si(0);
    Case loose = *c;
    loose.conditions = (ExprList){0};
    loose.facts = run.ray.others;
    CaseResult result = CASE_VACUOUS;
    for (slong i = 0; i < run.length && result < CASE_OPEN; i++)
        result = worse_of(result, decide_at(prover, &loose, run.symbol, form_add_si(first, i)));
    return result;
}

bool prove_by_order(Prover *prover, const Case *c, CaseResult *result) {
    const Run run = shortest_run(prover, c->facts, c->gap, NULL);
    if (!run.symbol)
        return false;
    NOTE(&prover->engine->record,
         text_format(
             "as a sequence in {}, left minus right obeys a linear rule of order at most %ld, "
             "so it is zero for good if it is zero that many times in a row",
             (long)run.length),
         run.symbol);
    *result = decide_run(prover, c, run);
    return true;
}
