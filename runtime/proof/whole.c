#include "proof/whole.h"

#include "algebra/atoms.h"
#include "algebra/convert.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"

static bool parts_are_whole(const Expr *x, const SymbolSet *integers, Domain facts) {
    EACH (i, *x)
        if (!expr_is_whole(x->parts[i], integers, facts))
            return false;
    return true;
}

/* For an x that is whole. */
static bool is_at_least(const Expr *x, slong least, Domain facts) {
    const Form *excess = form_add_si(form_of(x), -least);
    return form_is_integral(excess) && domain_implies(facts, excess);
}

static bool term_is_whole(const Expr *term, Domain facts) {
    const Sequence *sequence = term->sequence;
    if (sequence_is_integral(sequence))
        return true;
    return sequence_is_numeric(sequence) && parts_are_whole(sequence->rule, NULL, facts) &&
           parts_are_whole(sequence->seeds, NULL, facts) &&
           is_at_least(term->parts[0], sequence->start, facts);
}

static bool loop_is_whole(const Expr *loop, const SymbolSet *integers, Domain facts) {
    const Expr *variable = loop->parts[LOOP_VARIABLE];
    if (!expr_is_whole(loop->parts[LOOP_LOW], integers, facts) ||
        !expr_is_whole(loop->parts[LOOP_HIGH], integers, facts))
        return false;
    const Form *k = form_symbol(variable);
    const Form *ends[] = {form_sub(k, form_of(loop->parts[LOOP_LOW])),
                          form_sub(form_of(loop->parts[LOOP_HIGH]), k)};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (form_is_integral(ends[i]))
            facts = domain_with(facts, ends[i]);
    return expr_is_whole(loop->parts[LOOP_BODY], symbols_union(integers, variable->symbols), facts);
}

bool expr_is_whole(const Expr *x, const SymbolSet *integers, Domain facts) {
    switch (x->kind) {
    case EXPR_NUMBER:
        return expr_is_integer(x);
    case EXPR_SYMBOL:
        return symbols_contain(integers, x);
    case EXPR_ADD:
    case EXPR_MUL:
        return parts_are_whole(x, integers, facts);
    case EXPR_POWER:
        return parts_are_whole(x, integers, facts) &&
               (expr_is_si(x->parts[0], -1) || is_at_least(x->parts[1], 0, facts));
    case EXPR_TERM:
        return parts_are_whole(x, integers, facts) && term_is_whole(x, facts);
    case EXPR_CALL:
        return x->function == FUNCTION_BINOMIAL && parts_are_whole(x, integers, facts);
    default:
        return expr_is_loop(x) && loop_is_whole(x, integers, facts);
    }
}
