/* Independent pieces of big arithmetic on several threads. */
#ifndef GFS_ALGEBRA_PARALLEL_H
#define GFS_ALGEBRA_PARALLEL_H

#include "algebra/flint.h"

/* Arithmetic on fewer limbs is over before a thread has repaid its start. */
enum { PARALLEL_MIN_LIMBS = 6000 };

/* The first member of a struct that holds a job's operands and results. A job uses GMP alone:
 * neither the pool, nor errors, nor FLINT's integers are shared between threads. */
typedef struct Job Job;
struct Job {
    void (*run)(Job *self);
};

/* 0 stands for the cores available, which is also the default. */
void parallel_set_threads(unsigned count);
/* Inside a job, that job's share of the threads. */
unsigned parallel_threads(void);
/* Returns when all jobs are done. They start in order, so the longest should come first. Jobs
 * may nest; a job for which no thread can be had runs on the caller's. */
void parallel_run(Job *const *jobs, size_t count);
/* mpz_mul, split between threads where that is faster. */
void parallel_mul(mpz_t product, const mpz_t x, const mpz_t y);
/* Squares two distinct numbers in place, side by side. */
void parallel_square_both(mpz_t x, mpz_t y);

/* One mpz_mul as a job. Borrows its numbers. */
typedef struct {
    Job job;
    mpz_ptr product;
    mpz_srcptr x, y;
} ProductJob;

ProductJob parallel_product(mpz_t product, const mpz_t x, const mpz_t y);

#endif
