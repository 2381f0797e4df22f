#include "sums/closer.h"

#include "algebra/arith.h"
#include "algebra/atoms.h"
#include "algebra/context.h"
#include "algebra/parts.h"
#include "algebra/sequence.h"
#include "algebra/substitute.h"
#include "algebra/symbols.h"
#include "sums/cost.h"
#include "sums/iterate.h"
#include "sums/piecewise.h"

/* Each residue class is a sum, or a case of a proof, of its own. */
enum { MAX_PERIOD = 64 };

typedef enum { ASSUME_NOTHING, ASSUME_NATURAL, ASSUME_ANYTHING } Licence;

static bool gives_integer(Function function) {
    return function != FUNCTION_IF && function != FUNCTION_BINOMIAL && function != FUNCTION_ABS &&
           function != FUNCTION_MIN && function != FUNCTION_MAX && function != FUNCTION_SQRT;
}

/* The symbols that a formula needs to be integers to be one itself, and with `arguments` those
 * under floor and its like too. */
static const SymbolSet *plain_symbols(const Expr *x, bool arguments) {
    if (x->kind == EXPR_SYMBOL)
        return x->symbols;
    if (!x->symbols || x->kind == EXPR_TERM ||
        (x->kind == EXPR_CALL && !arguments && gives_integer(x->function)))
        return NULL;
    const SymbolSet *symbols = NULL;
    EACH (i, *x)
        symbols = symbols_union(symbols, plain_symbols(x->parts[i], arguments));
    return expr_is_loop(x) ? symbols_without(symbols, x->parts[LOOP_VARIABLE]) : symbols;
}

static bool wants_integer(const Expr *x, size_t position, bool arguments) {
    switch (x->kind) {
    case EXPR_TERM:
        return true;
    case EXPR_POWER:
        return position == 1;
    case EXPR_SUM:
    case EXPR_PRODUCT:
        return position == LOOP_LOW || position == LOOP_HIGH;
    case EXPR_CALL:
        if (x->function == FUNCTION_BINOMIAL)
            return position == 1 || (arguments && x->parts[1]->symbols);
        return x->function == FUNCTION_FACTORIAL || (arguments && x->function != FUNCTION_SQRT &&
                                                     (x->function != FUNCTION_IF || position == 0));
    default:
        return false;
    }
}

const SymbolSet *integer_symbols(const Expr *x, bool arguments) {
    if (!x->symbols)
        return NULL;
    const SymbolSet *symbols = NULL;
    EACH (i, *x) {
        symbols = symbols_union(symbols, integer_symbols(x->parts[i], arguments));
        /* A bound is an integer even under floor: sum(k=0..floor(n/2), ...). */
        if (wants_integer(x, i, arguments))
            symbols =
                symbols_union(symbols, plain_symbols(x->parts[i], arguments || expr_is_loop(x)));
    }
    return expr_is_loop(x) ? symbols_without(symbols, x->parts[LOOP_VARIABLE]) : symbols;
}

/* A domain reasons about floor(x) as if x were an integer, so such an x must not enter one. */
static bool has_real_symbol(const Closer *closer, const Form *x) {
    const SymbolSet *symbols = form_symbols(x);
    for (size_t i = 0; symbols && i < symbols->count; i++) {
        const Expr *symbol = symbols->items[i];
        if (symbol->serial == 0 && !symbol_is_key(symbol) &&
            !symbols_contain(closer->integers, symbol))
            return true;
    }
    return false;
}

bool closer_is_integral(const Closer *closer, const Form *x) {
    EACH (i, *x) {
        const Atom *atom = x->atoms[i];
        if (atom->kind == ATOM_CALL && atom->function != FUNCTION_FLOOR &&
            !(closer_is_integral(closer, atom->first) &&
              (!atom->second || closer_is_integral(closer, atom->second))))
            return false;
    }
    return !has_real_symbol(closer, x) && form_is_integral(x);
}

Domain closer_domain(const Closer *closer) {
    Domain domain = {0};
    EACH (i, closer->facts)
        PUSH(domain, closer->facts.items[i]);
    EACH (i, closer->assumptions)
        PUSH(domain, closer->assumptions.items[i]);
    for (const Frame *frame = closer->frame; frame; frame = frame->outer) {
        const Form *k = form_symbol(frame->variable);
        PUSH(domain, form_sub(k, frame->low));
        if (frame->high)
            PUSH(domain, form_sub(frame->high, k));
    }
    return domain;
}

/* True of large values of some symbol, as n >= 2 is. */
static bool is_natural(const Form *fact) {
    const Form *varying = form_sub(fact, form_constant(fact));
    for (slong t = 0; t < varying->top->length; t++)
        if (fmpz_sgn(varying->top->coeffs + t) > 0)
            return true;
    return false;
}

static Answer answer(Closer *closer, const Form *fact, Licence licence);

/* The fact holds on the whole range if it does at the worse end. */
static Answer answer_over_range(Closer *closer, Frame *frame, const Form *fact, Licence licence) {
    const Form *slope = NULL;
    const Form *offset = NULL;
    slong step = 0;
    if (!form_affine(fact, frame->variable, &slope, &offset) || !form_get_si(slope, &step))
        return ANSWER_UNKNOWN;
    const Form *end = step > 0 ? frame->low : frame->high;
    const Form *worst = end ? form_add(form_mul(slope, end), offset) : NULL;
    if (worst && licence != ASSUME_NOTHING && is_natural(worst) &&
        answer(closer, worst, ASSUME_NATURAL) == ANSWER_YES)
        return ANSWER_YES;
    if (!frame->split)
        frame->split = closer_floor(
            closer, form_div_si(step > 0 ? fact_negated(offset) : offset, FLINT_ABS(step)));
    return ANSWER_UNKNOWN;
}

static Answer answer(Closer *closer, const Form *fact, Licence licence) {
    if (form_is_number(fact))
        return number_sign(form_value(fact)) >= 0 ? ANSWER_YES : ANSWER_NO;
    if (!form_is_polynomial(fact) || has_real_symbol(closer, fact))
        return ANSWER_UNKNOWN;
    fact = fact_tightened(form_numerator(fact));
    const Domain domain = closer_domain(closer);
    if (domain_implies(domain, fact))
        return ANSWER_YES;
    if (domain_implies(domain, fact_negated(fact)))
        return ANSWER_NO;
    for (Frame *frame = closer->frame; frame; frame = frame->outer)
        if (form_depends(fact, frame->variable))
            return answer_over_range(closer, frame, fact, licence);
    if (closer->purpose == PURPOSE_PROOF)
        licence = ASSUME_ANYTHING;
    if (!form_symbols(fact) || licence == ASSUME_NOTHING ||
        (licence == ASSUME_NATURAL && !is_natural(fact)))
        return ANSWER_UNKNOWN;
    PUSH(closer->assumptions, fact);
    return ANSWER_YES;
}

Answer closer_require(Closer *closer, const Form *fact) {
    return answer(closer, fact, ASSUME_NATURAL);
}

Answer closer_decide(Closer *closer, const Form *fact) {
    if (!form_is_number(fact) && !closer_is_integral(closer, form_numerator(fact)))
        return ANSWER_UNKNOWN;
    return answer(closer, fact, ASSUME_NOTHING);
}

Answer closer_require_range(Closer *closer, const Form *length) {
    const size_t before = closer->assumptions.count;
    const Answer result = answer(closer, length, ASSUME_ANYTHING);
    if (closer->assumptions.count > before && !closer->frame)
        PUSH(closer->ranges, closer->assumptions.items[before]);
    return result;
}

slong closer_period(const Closer *closer, size_t first_fraction, const Expr *symbol) {
    for (size_t i = first_fraction; i < closer->fractions.count; i++) {
        const PartList terms = form_terms(closer->fractions.items[i]);
        EACH (t, terms) {
            const Part *term = &terms.items[t];
            slong period = 1;
            EACH (f, term->factors)
                if (atom_is_subject(term->factors.items[f].atom, symbol) &&
                    form_get_si(form_denominator(term->coefficient), &period) && period > 1 &&
                    period <= MAX_PERIOD)
                    return period;
        }
    }
    return 1;
}

/* An index or an exponent. A far constant in it is needed in full. */
static const Form *convert_count(Closer *closer, const Expr *x) {
    const Form *count = closer_convert(closer, settle(closer->engine, x));
    if (form_is_polynomial(count) && !form_is_si(form_denominator(count), 1))
        PUSH(closer->fractions, count);
    return count;
}

const Form *closer_inverse(const Closer *closer, const Form *x) {
    return closer->inverse_atoms && !closer->frame ? form_inverse_atom(x) : form_div(form_si(1), x);
}

/* Factor by factor as typed, since a form with signs in it may not factor again. */
static const Form *convert_inverse(Closer *closer, const Expr *x) {
    slong times = 0;
    if (x->kind == EXPR_POWER && expr_get_si(x->parts[1], &times) && times > 0 &&
        times <= NEAR_OFFSET)
        return form_pow_si(convert_inverse(closer, x->parts[0]), times);
    if (x->kind != EXPR_MUL) {
        const Form *divisor = closer_convert(closer, x);
        closer->converter.divides_by(&closer->converter, divisor);
        return closer_inverse(closer, divisor);
    }
    const Form *product = form_si(1);
    EACH (i, *x)
        product = form_mul(product, convert_inverse(closer, x->parts[i]));
    return product;
}

static bool varies_with_integers(const Closer *closer, const Form *x) {
    for (const Frame *frame = closer->frame; frame; frame = frame->outer)
        if (form_depends(x, frame->variable))
            return true;
    return symbols_overlap(form_symbols(x), closer->integers);
}

/* In a sum, (n - 10)^m divides by its base unless m is known not to be negative. */
static void note_base(Closer *closer, const Form *base, const Form *exponent) {
    if (closer->frame && form_symbols(exponent) && varies_with_integers(closer, base) &&
        !(form_is_integral(exponent) && domain_implies(closer_domain(closer), exponent)))
        closer->converter.divides_by(&closer->converter, base);
}

static const Form *intercept_power(Closer *closer, const Expr *x) {
    if (closer->inverse_atoms && expr_is_si(x->parts[1], -1))
        return convert_inverse(closer, x->parts[0]);
    const Form *base = closer_convert(closer, x->parts[0]);
    const Form *exponent = convert_count(closer, x->parts[1]);
    note_base(closer, base, exponent);
    if (!form_is_zero(base) || form_is_number(exponent) || closer->purpose == PURPOSE_TIDY)
        return convert_power(&closer->converter, base, exponent);
    const Answer defined = closer_require(closer, exponent);
    if (defined == ANSWER_NO)
        fail(FAULT_UNDEFINED, "division by zero");
    if (defined == ANSWER_YES)
        return closer_delta(closer, exponent);
    /* It may be a division by zero, which a zero factor must not hide. */
    PUSH(closer->divisors, form_opaque(x));
    return form_opaque(x);
}

/* The index is below `end`, and the sequence has no terms before its start. */
static const Form *convert_early_term(Closer *closer, const Sequence *sequence, const Form *index,
                                      slong end) {
    for (slong i = end - 1; i >= sequence->start; i--) {
        const Answer here = closer_decide(closer, form_add_si(index, -i));
        if (here != ANSWER_NO)
            return convert_term(sequence, here == ANSWER_YES ? form_si(i) : index);
    }
    fail_before_start(sequence);
}

/* A rule that ends in zeros has first terms that no later one needs. Past them, it is a shorter
 * rule that can be run backwards, as the routes and the prover require. */
static const Form *convert_one_way_term(Closer *closer, const Sequence *sequence,
                                        const Form *index) {
    size_t order = sequence->order;
    while (order > 0 && expr_is_si(sequence->rule->parts[order - 1], 0))
        order--;
    const slong first = sequence->start + (slong)(sequence->order - order);
    const Form *shifted = form_add_si(index, -first);
    const Answer past = closer_decide(closer, shifted);
    if (past != ANSWER_YES)
        return past == ANSWER_NO ? convert_early_term(closer, sequence, index, first)
                                 : convert_term(sequence, index);
    if (order == 0)
        return form_si(0);
    ExprList seeds = {0};
    for (size_t i = 0; i < order; i++)
        PUSH(seeds, form_expr(form_term(sequence, form_si(first + (slong)i))));
    const Expr *rule = expr_node(EXPR_LIST, order, sequence->rule->parts);
    return convert_term(sequence_linear("U", rule, expr_node(EXPR_LIST, order, seeds.items), 0),
                        shifted);
}

static const Form *intercept_term(Closer *closer, const Expr *x) {
    const Form *index = convert_count(closer, x->parts[0]);
    if (!x->sequence->rule && form_is_integer(index))
        return closer_convert(closer,
                              iterate_term(closer->engine, x->sequence, form_integer(index)));
    const Sequence *sequence = settle_sequence(closer->engine, x->sequence);
    if (sequence->rule && !sequence_is_reversible(sequence) && form_symbols(index))
        return convert_one_way_term(closer, sequence, index);
    return convert_term(sequence, index);
}

static const Form *intercept_application(Closer *closer, const Expr *x) {
    const Expr **arguments = SCRATCH(const Expr *, x->count);
    EACH (i, *x) {
        const Expr *argument = x->parts[i];
        const bool scalar = argument->kind >= EXPR_ADD && !expr_is_test(argument);
        arguments[i] =
            scalar ? settle(closer->engine, form_expr(closer_convert(closer, argument))) : argument;
    }
    const Expr *value = settle_application(closer->engine, expr_with_parts(x, arguments));
    return value->kind == EXPR_APPLY ? form_opaque(value) : closer_convert(closer, value);
}

/* Open sums that differ only in the identity of their variables must be one atom. The depth is a
 * serial that no enclosed loop has, and it is counted down from the top to meet no other. */
static const Expr *with_canonical_variables(const Expr *x) {
    if (!expr_contains(x, EXPR_SUM) && !expr_contains(x, EXPR_PRODUCT))
        return x;
    const Expr **parts = SCRATCH(const Expr *, x->count);
    EACH (i, *x)
        parts[i] = with_canonical_variables(x->parts[i]);
    if (expr_is_loop(x)) {
        const Expr *variable =
            expr_numbered(parts[LOOP_VARIABLE]->text, SIZE_MAX - parts[LOOP_BODY]->depth);
        parts[LOOP_BODY] = substitute_one(parts[LOOP_BODY], parts[LOOP_VARIABLE], variable);
        parts[LOOP_VARIABLE] = variable;
    }
    return expr_with_parts(x, parts);
}

static const Form *intercept_loop(Closer *closer, const Expr *x) {
    /* A proof may go through hundreds of small cases, each with its own short sum of numbers. */
    if (closer->purpose == PURPOSE_PROOF && !x->symbols && expr_is_integer(x->parts[LOOP_LOW]) &&
        expr_is_integer(x->parts[LOOP_HIGH]) && loop_is_cheaper(x))
        return closer_convert(closer, settle(closer->engine, x));
    const Form *closed = close_loop(closer, x);
    if (closed)
        return closed;
    const Expr *parts[LOOP_PARTS];
    EACH (i, *x) {
        const bool bound = (i == LOOP_LOW || i == LOOP_HIGH) && x->parts[i]->kind != EXPR_INFINITY;
        parts[i] = bound ? form_expr(closer_convert(closer, x->parts[i])) : x->parts[i];
    }
    const Expr *loop = arith_again(x, parts);
    if (!loop->symbols)
        return closer_convert(closer, settle(closer->engine, loop));
    return form_opaque(with_canonical_variables(loop));
}

static bool may_be_undefined(const Atom *atom) {
    if (atom->kind == ATOM_TERM)
        return !sequence_is_reversible(atom->sequence) || !form_is_integral(atom->first);
    if (atom->kind != ATOM_CALL)
        return false;
    if (atom->function == FUNCTION_BINOMIAL)
        return !form_is_integral(atom->second);
    return atom->function == FUNCTION_FACTORIAL || atom->function == FUNCTION_GCD ||
           atom->function == FUNCTION_LCM || atom->function > FUNCTION_MAX;
}

/* A term of a sum that may have no value counts as a divisor, so that cancelling cannot hide it. */
static const Form *noting_gaps(Closer *closer, const Form *form) {
    for (size_t i = 0; form && closer->frame && i < form->count; i++)
        if (may_be_undefined(form->atoms[i]) &&
            varies_with_integers(closer, form_atom(form->atoms[i])))
            PUSH(closer->divisors, form_atom(form->atoms[i]));
    return form;
}

static const Form *intercept(Converter *self, const Expr *x) {
    Closer *closer = (Closer *)self;
    switch (x->kind) {
    case EXPR_POWER:
        return intercept_power(closer, x);
    case EXPR_TERM:
        return noting_gaps(closer, intercept_term(closer, x));
    case EXPR_APPLY:
        return intercept_application(closer, x);
    case EXPR_SUM:
    case EXPR_PRODUCT:
        return intercept_loop(closer, x);
    case EXPR_CALL:
        if (!x->symbols)
            return closer_convert(closer, settle(closer->engine, x));
        return closer->purpose == PURPOSE_TIDY ? NULL : noting_gaps(closer, closer_call(closer, x));
    default:
        return NULL;
    }
}

static void divides_by(Converter *self, const Form *divisor) {
    Closer *closer = (Closer *)self;
    bool plain = form_length(divisor) == 1;
    EACH (i, *divisor) {
        const Atom *atom = divisor->atoms[i];
        plain = plain && (atom->kind == ATOM_SIGN ||
                          (atom->kind == ATOM_POWER && form_is_number(atom->first)));
    }
    if (!plain && !form_is_number(divisor))
        PUSH(closer->divisors, divisor);
}

Closer closer_new(Engine *engine, const Expr *x) {
    return (Closer){.converter = {intercept, divides_by},
                    .engine = engine,
                    .integers = integer_symbols(x, false),
                    .names = x->symbols};
}

const Form *closer_convert(Closer *closer, const Expr *x) {
    return convert(&closer->converter, x);
}
