#include "tests/unit/support/forms.h"

#include "algebra/atoms.h"
#include "algebra/convert.h"
#include "render/render.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

const Form *named(const char *symbol) {
    return form_symbol(expr_symbol(symbol));
}

const char *form_text(const Form *x) {
    return render_text(form_expr(x));
}

static const Form *random_fraction(void) {
    const Form *top = form_si(random_between(-9, 9));
    return form_div_si(top, random_between(1, 4));
}

const Form *random_number(void) {
    const Form *rational = random_fraction();
    return random_between(0, 1) ? rational
                                : form_add(rational, form_mul(random_fraction(), form_root5()));
}

const Form *random_polynomial(void) {
    const Form *const atoms[] = {named("x"), named("y"), form_sign(named("n"))};
    const Form *sum = form_si(0);
    for (long terms = random_between(1, 3); terms > 0; terms--) {
        const Form *term = random_number();
        for (long factors = random_between(0, 2); factors > 0; factors--)
            term = form_mul(term, atoms[random_between(0, COUNT_OF(atoms) - 1)]);
        sum = form_add(sum, term);
    }
    return sum;
}

const Form *random_divisor(void) {
    const Form *divisor = random_polynomial();
    return form_is_regular(divisor) ? divisor : random_divisor();
}

void expect_equal_forms(const Form *left, const Form *right, const char *operands) {
    if (!form_equal(left, right))
        fail_msg("%s is not %s, with %s", form_text(left), form_text(right), operands);
}
