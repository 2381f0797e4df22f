#include "render/elision.h"

#include "algebra/decimal.h"

/* Five lines of 80 columns are still read as a number, and F[1000] is among those. */
static const Elision ON_TERMINAL = {.most_digits = 400, .shown = 33};
static const Elision BRIEF = {.most_digits = 50, .shown = 23};
static const Elision NONE = {0};

Elision elision_for_result(const Output *output) {
    return output->terminal && output->format != FORMAT_JSON ? ON_TERMINAL : NONE;
}

Elision elision_for_line(const Output *output, LineKind kind) {
    if (kind == LINE_PRINT)
        return NONE;
    return kind == LINE_VERDICT ? elision_for_result(output) : BRIEF;
}

Elision elision_brief(void) {
    return BRIEF;
}

const char *elided(Elision elision, const fmpz_t x, size_t *digits) {
    if (elision.most_digits == 0 || fmpz_sizeinbase(x, 10) <= elision.most_digits)
        return NULL;
    *digits = decimal_count(x);
    if (*digits <= elision.most_digits)
        return NULL;
    return decimal_ends(x, elision.shown) + (fmpz_sgn(x) < 0);
}
