/* What every computation shares: its limits, its progress, and how it fails. */
#ifndef GFS_ALGEBRA_CONTEXT_H
#define GFS_ALGEBRA_CONTEXT_H

#include <setjmp.h>
#include <stdatomic.h>
#include <stdint.h>

#include "algebra/memory.h"

enum {
    FAULT_TEXT_SIZE = 512,
    /* Numbers this small cost nothing, so a lower limit applies to values only, not to the work. */
    WORKING_DIGITS = 100000,
};

typedef enum {
    FAULT_INVALID,   /* the input makes no sense */
    FAULT_UNDEFINED, /* no value at this point: a zero divisor, a fractional index, divergence */
    FAULT_INEXACT,   /* a real value outside Q(sqrt 5), which a proof may not leave out */
    FAULT_LIMIT,     /* too large, too deep or too long */
    FAULT_SYMBOLIC,  /* would work if its symbols had values */
    FAULT_NO_METHOD, /* a closed form is needed, and there is none */
} FaultKind;

typedef struct {
    FaultKind kind;
    char message[FAULT_TEXT_SIZE];
    char hint[FAULT_TEXT_SIZE];
} Fault;

typedef struct Trap Trap;
struct Trap {
    jmp_buf target;
    Trap *outer;
};

/* The limits that a search lowers while it tries things out. */
typedef struct {
    uint64_t max_digits, max_loop_terms, max_expansion_terms;
    bool loops_share; /* each loop uses up some of max_loop_terms, so nested ones count in full */
} Budget;

typedef struct {
    Budget budget;
    uint64_t result_digits; /* as the user set it; the budget is at least WORKING_DIGITS */
    Trap *trap;
    Fault fault; /* the latest */
    size_t serials;
    uintptr_t stack_base;
    size_t stack_room;
    /* Of the outermost running loop, for a signal handler to read. No loop runs if total is 0. */
    _Atomic uint64_t loop_done, loop_total;
} Context;

/* One for the process, like the allocator that GMP and FLINT share. */
Context *context(void);
/* Call once, near the bottom of the stack. */
void context_open(uint64_t max_digits);
/* Frees the pool and FLINT's caches. */
void context_close(void);

/* Unwind to the innermost trap. */
_Noreturn void fail(FaultKind kind, const char *format, ...) __attribute__((format(printf, 2, 3)));
_Noreturn void fail_with_hint(FaultKind kind, const char *message, const char *hint);
_Noreturn void fail_again(void);
/* Whether the latest fault concerns only the value at one point: it is undefined or inexact. */
bool fault_is_local(void);

/* Use as: Trap trap; TRY(trap) { ...; trap_close(&trap); return ...; } followed by the handler.
 * A failure closes the trap itself. */
void trap_open(Trap *trap);
void trap_close(const Trap *trap);
#define TRY(trap)                                                                                  \
    trap_open(&(trap));                                                                            \
    if (setjmp((trap).target) == 0)

/* Fail with FAULT_LIMIT: for about so many bits or digits, and when the stack runs low. */
void require_bits(double bits);
void require_digits(double digits);
void require_list_bits(double bits);
void require_stack(void);
_Noreturn void fail_too_large(const char *what, double digits);
/* Fails if a loop of so many terms is too long, and charges them if loops share the budget. */
uint64_t require_loop(double terms);

#endif
