/* Random operands for the laws of the algebra, and a comparison that shows them. */
#ifndef GFS_TESTS_FORMS_H
#define GFS_TESTS_FORMS_H

#include "algebra/form.h"

const Form *named(const char *symbol);
const char *form_text(const Form *x);

/* In Q(sqrt 5); often rational, and now and then zero. */
const Form *random_number(void);
/* In x, y, sqrt(5) and (-1)^n. */
const Form *random_polynomial(void);
/* The same, but safe to divide by. */
const Form *random_divisor(void);

/* `operands` is shown if the two differ. */
void expect_equal_forms(const Form *left, const Form *right, const char *operands);

#endif
