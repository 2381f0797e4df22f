#include "algebra/limits.h"
#include "tests/unit/support/calculator.h"
#include "tests/unit/support/random.h"

#include "tests/unit/support/harness.h"

int harness_open(void **state) {
    (void)state;
    context_open(DEFAULT_MAX_DIGITS);
    random_restart();
    return 0;
}

int harness_close(void **state) {
    (void)state;
    calculator_close();
    context_close();
    return 0;
}
