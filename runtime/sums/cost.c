#include "sums/cost.h"

#include <math.h>

#include "algebra/symbols.h"
#include "sums/direct.h"

/* In nanoseconds, fitted to the planner's rows of `make bench`. Only their ratios matter. */
#define PER_NODE 12.0
#define PER_ADDED_BIT 0.02
#define PER_MULTIPLIED_BIT 0.1
#define PER_FRACTION_BIT 0.6
#define PER_INNER_LOOP 1500.0
#define PER_PLAIN_SHAPE 35000.0
#define PER_SEQUENCE_FACTOR 170000.0
/* The degree in k at which a closed form costs double. */
#define DOUBLING_DEGREE 12.0
/* A near tie goes to the closed form, whose cost is the surer of the two. */
#define LEAN 1.4

typedef struct {
    double degree;  /* in the variable itself */
    double factors; /* sequence terms in one product */
    double growth;  /* bits that a term gains at each step */
    double shapes;  /* products that it multiplies out to */
    bool nested, fractional;
} Traits;

/* Roughly the coefficient of the variable in an index or exponent, with its sign. */
static double slope_of(const Expr *x, const Expr *variable) {
    if (x->kind == EXPR_NUMBER)
        return integer_magnitude(expr_integer(x)) * fmpq_sgn(x->number.a);
    double slope = x->kind == EXPR_MUL || x->count == 0;
    EACH (i, *x) {
        if (x->kind == EXPR_MUL)
            slope *= slope_of(x->parts[i], variable);
        else if (expr_depends(x->parts[i], variable))
            slope += slope_of(x->parts[i], variable);
    }
    return slope;
}

static Traits joined(Traits x, Traits y, bool multiplied) {
    x.nested = x.nested || y.nested;
    x.fractional = x.fractional || y.fractional;
    x.degree = multiplied ? x.degree + y.degree : fmax(x.degree, y.degree);
    x.factors = multiplied ? x.factors + y.factors : fmax(x.factors, y.factors);
    x.growth = multiplied ? x.growth + y.growth : fmax(x.growth, y.growth);
    x.shapes = multiplied ? x.shapes * y.shapes : x.shapes + y.shapes;
    return x;
}

static Traits traits_of(const Expr *x, const Expr *variable);

static Traits power_traits(const Expr *x, const Expr *variable) {
    const double slope = slope_of(x->parts[1], variable);
    if (x->parts[0]->kind == EXPR_NUMBER) {
        const Number *base = &x->parts[0]->number;
        return (Traits){.growth = (number_bits(base) - 1) * fabs(slope),
                        .shapes = 1,
                        .fractional = slope < 0 || !number_is_integer(base)};
    }
    const Traits base = traits_of(x->parts[0], variable);
    const double times = fabs(slope);
    return (Traits){base.degree * times, base.factors * times,
                    base.growth * times, 1 + (base.shapes - 1) * times,
                    base.nested,         base.fractional || slope < 0};
}

static Traits traits_of(const Expr *x, const Expr *variable) {
    if (!expr_depends(x, variable) || x->kind == EXPR_SYMBOL)
        return (Traits){.degree = expr_depends(x, variable), .shapes = 1};
    if (x->kind == EXPR_TERM)
        return (Traits){.factors = 1, .growth = fabs(slope_of(x->parts[0], variable)), .shapes = 1};
    if (x->kind == EXPR_POWER)
        return power_traits(x, variable);
    const bool multiplied = x->kind != EXPR_ADD;
    Traits traits = {.growth = expr_is_call(x, FUNCTION_BINOMIAL),
                     .shapes = multiplied,
                     .nested = expr_is_loop(x)};
    EACH (i, *x)
        traits = joined(traits, traits_of(x->parts[i], variable), multiplied);
    return traits;
}

bool loop_is_cheaper(const Expr *loop) {
    const Expr *body = loop->parts[LOOP_BODY];
    const Traits traits = traits_of(body, loop->parts[LOOP_VARIABLE]);
    const double farthest = fmax(integer_magnitude(expr_integer(loop->parts[LOOP_LOW])),
                                 integer_magnitude(expr_integer(loop->parts[LOOP_HIGH])));
    double per_bit = body->kind == EXPR_TERM ? PER_ADDED_BIT : PER_MULTIPLIED_BIT;
    per_bit = traits.fractional ? PER_FRACTION_BIT : per_bit;
    const double term = PER_NODE * (double)body->size + per_bit * traits.growth * farthest +
                        traits.nested * PER_INNER_LOOP;
    const double shape = PER_PLAIN_SHAPE + PER_SEQUENCE_FACTOR * traits.factors;
    const double closed = traits.shapes * shape * (1 + traits.degree / DOUBLING_DEGREE);
    /* A far constant in the body may be too large to compute at all. */
    return !body->deferred && loop_length(loop) * term * LEAN < closed;
}
