#include "algebra/context.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "algebra/form.h"
#include "algebra/limits.h"

#define BITS_PER_DIGIT 3.321928094887362
/* Beyond this, the stack would run into the mappings that the loader placed below it. */
#define MOST_STACK ((size_t)96 << 20)

static Context shared = {
    .budget = {DEFAULT_MAX_DIGITS, MAX_LOOP_TERMS, MAX_EXPANSION_TERMS, false},
    .result_digits = DEFAULT_MAX_DIGITS,
};

Context *context(void) {
    return &shared;
}

void context_open(uint64_t max_digits) {
    struct rlimit stack;
    size_t size = MOST_STACK;
    if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < size)
        size = (size_t)stack.rlim_cur;
    shared.result_digits = max_digits;
    shared.budget.max_digits = FLINT_MAX(max_digits, WORKING_DIGITS);
    shared.stack_base = (uintptr_t)__builtin_frame_address(0);
    /* The last quarter is left to GMP and FLINT, which keep temporaries there. */
    shared.stack_room = size / 4 * 3;
}

void context_close(void) {
    pool_close();
    form_close();
    flint_cleanup_master();
}

void trap_open(Trap *trap) {
    trap->outer = shared.trap;
    shared.trap = trap;
}

void trap_close(const Trap *trap) {
    shared.trap = trap->outer;
}

_Noreturn void fail_again(void) {
    Trap *trap = shared.trap;
    if (!trap) {
        (void)fprintf(stderr, "gfs: error: %s\n", shared.fault.message);
        _Exit(EXIT_FAILURE);
    }
    shared.trap = trap->outer;
    longjmp(trap->target, 1);
}

_Noreturn void fail_with_hint(FaultKind kind, const char *message, const char *hint) {
    Fault fault = {.kind = kind};
    (void)snprintf(fault.message, sizeof fault.message, "%s", message);
    (void)snprintf(fault.hint, sizeof fault.hint, "%s", hint);
    shared.fault = fault;
    fail_again();
}

_Noreturn void fail(FaultKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_vformat(format, arguments);
    va_end(arguments);
    fail_with_hint(kind, message, "");
}

void require_bits(double bits) {
    require_digits(bits / BITS_PER_DIGIT);
}

void require_list_bits(double bits) {
    if (bits / BITS_PER_DIGIT > (double)shared.budget.max_digits)
        fail_too_large("a list or table", bits / BITS_PER_DIGIT);
}

void require_digits(double digits) {
    if (digits > (double)shared.budget.max_digits)
        fail_too_large("a number", digits);
}

_Noreturn void fail_too_large(const char *what, double digits) {
    const uint64_t most = FLINT_MIN(shared.budget.max_digits, shared.result_digits);
    const char *size = digits < 1e300
                           ? text_format("about %.*g", digits < 1e6 ? 6 : 3, ceil(digits))
                           : "over 1e+300";
    fail_with_hint(FAULT_LIMIT,
                   text_format("too large: %s of %s digits is past the limit of %llu", what, size,
                               (unsigned long long)most),
                   "mod(..., m) gives a residue without the whole number; "
                   "--max-digits=N moves the limit");
}

void require_stack(void) {
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (shared.stack_room > 0 && here < shared.stack_base &&
        shared.stack_base - here > shared.stack_room)
        fail(FAULT_LIMIT, "nested too deep: the stack is at its limit");
}

uint64_t require_loop(double terms) {
    Budget *budget = &shared.budget;
    if (terms > (double)budget->max_loop_terms)
        fail_with_hint(FAULT_LIMIT,
                       text_format("too long: a loop of %.15g terms is past the limit of %llu",
                                   terms, (unsigned long long)budget->max_loop_terms),
                       "only a closed form can go that far; `help sum` says which sums have one");
    if (budget->loops_share)
        budget->max_loop_terms -= (uint64_t)terms;
    return (uint64_t)terms;
}

bool fault_is_local(void) {
    return context()->fault.kind == FAULT_UNDEFINED || context()->fault.kind == FAULT_INEXACT;
}
