/* cmocka, with the runtime opened round it. Include this last: cmocka's macro `fail` would hide the
 * runtime's function. */
#ifndef GFS_TESTS_HARNESS_H
#define GFS_TESTS_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "algebra/context.h"

#include <cmocka.h>

/* Each test has a runtime of its own and starts from the same random seed, so that its cases do
 * not depend on the tests before it. */
int harness_open(void **state);
int harness_close(void **state);
#define SEEDED_TEST(test) cmocka_unit_test_setup_teardown(test, harness_open, harness_close)

#endif
