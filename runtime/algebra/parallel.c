/* For sched_getaffinity, which tells the cores that this process may really use. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include "algebra/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

enum {
    /* More than big arithmetic can keep busy. */
    MAX_THREADS = 64,
    /* GMP keeps only small temporaries on the stack, and `ulimit -v` counts all of it. */
    WORKER_STACK_BYTES = 1 << 21,
    /* A product by fewer limbs than this is nearly linear, and bound by memory. */
    MIN_SHORT_LIMBS = 64,
    /* Every piece of a product needs its own transform of the shorter factor, and the memory. */
    MAX_PIECES = 4,
};

typedef struct {
    Job *const *jobs;
    size_t count;
    atomic_size_t next;
} Queue;

typedef struct {
    Queue *queue;
    unsigned share;
    pthread_t thread;
} Worker;

static unsigned chosen_threads;
/* The threads that the running job may use in its turn; 0 outside a job. */
static _Thread_local unsigned job_share;

static unsigned at_most(size_t count, unsigned most) {
    return count < most ? (unsigned)count : most;
}

static unsigned available_cores(void) {
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return (unsigned)CPU_COUNT(&cores);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

void parallel_set_threads(unsigned count) {
    chosen_threads = count;
}

unsigned parallel_threads(void) {
    if (job_share > 0)
        return job_share;
    return at_most(chosen_threads > 0 ? chosen_threads : available_cores(), MAX_THREADS);
}

static void work(const Worker *worker) {
    Queue *queue = worker->queue;
    const unsigned outer_share = job_share;
    job_share = worker->share;
    for (size_t i = queue->next++; i < queue->count; i = queue->next++)
        queue->jobs[i]->run(queue->jobs[i]);
    job_share = outer_share;
}

static void *work_on_thread(void *worker) {
    work(worker);
    return NULL;
}

/* A worker blocks all signals, so that handlers run on the thread that expects them. */
static bool start(Worker *worker) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    (void)pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    sigset_t all, before;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool started = pthread_create(&worker->thread, &attributes, work_on_thread, worker) == 0;
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    (void)pthread_attr_destroy(&attributes);
    return started;
}

void parallel_run(Job *const *jobs, size_t count) {
    const unsigned threads = parallel_threads();
    const unsigned wanted = at_most(count, threads);
    if (wanted == 0)
        return;
    Queue queue = {.jobs = jobs, .count = count};
    Worker workers[MAX_THREADS];
    for (unsigned i = 0; i < wanted; i++)
        workers[i] = (Worker){.queue = &queue, .share = (threads + i) / wanted};

    unsigned running = 1; /* the caller is the first worker */
    while (running < wanted && start(&workers[running]))
        running++;
    work(&workers[0]);
    for (unsigned i = 1; i < running; i++)
        (void)pthread_join(workers[i].thread, NULL);
}

static void run_product(Job *job) {
    ProductJob *self = (ProductJob *)job;
    mpz_mul(self->product, self->x, self->y);
}

ProductJob parallel_product(mpz_t product, const mpz_t x, const mpz_t y) {
    return (ProductJob){{run_product}, product, x, y};
}

void parallel_square_both(mpz_t x, mpz_t y) {
    ProductJob first = parallel_product(x, x, x);
    ProductJob second = parallel_product(y, y, y);
    parallel_run((Job *const[]){&first.job, &second.job}, 2);
}

/* 4xy = (x + y)^2 - (x - y)^2, and a square takes two thirds of the time of a product. */
static void mul_by_squares(mpz_t product, const mpz_t x, const mpz_t y) {
    mpz_t difference;
    mpz_init(difference);
    mpz_sub(difference, x, y);
    mpz_add(product, x, y);
    parallel_square_both(product, difference);
    mpz_sub(product, product, difference);
    mpz_tdiv_q_2exp(product, product, 2);
    mpz_clear(difference);
}

/* Adds `piece`, shifted up by `offset` limbs, to a sum that has room for it. */
static void add_piece(mp_limb_t *sum, size_t size, const mpz_t piece, size_t offset) {
    if (mpz_sgn(piece) != 0)
        (void)mpn_add(sum + offset, sum + offset, (mp_size_t)(size - offset), mpz_limbs_read(piece),
                      (mp_size_t)mpz_size(piece));
}

static void mul_by_pieces(mpz_t product, const mpz_t longer, const mpz_t shorter, size_t count) {
    const size_t limbs = mpz_size(longer);
    const size_t size = limbs + mpz_size(shorter);
    const bool negative = mpz_sgn(longer) != mpz_sgn(shorter);
    mpz_t slices[MAX_PIECES], pieces[MAX_PIECES];
    ProductJob products[MAX_PIECES];
    Job *jobs[MAX_PIECES] = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t from = limbs * i / count;
        const size_t to = limbs * (i + 1) / count;
        mpz_roinit_n(slices[i], mpz_limbs_read(longer) + from, (mp_size_t)(to - from));
        mpz_init(pieces[i]);
        products[i] = parallel_product(pieces[i], slices[i], shorter);
        jobs[i] = &products[i].job;
    }
    parallel_run(jobs, count);

    mp_limb_t *sum = mpz_limbs_write(product, (mp_size_t)size);
    mpn_zero(sum, (mp_size_t)size);
    for (size_t i = 0; i < count; i++) {
        add_piece(sum, size, pieces[i], limbs * i / count);
        mpz_clear(pieces[i]);
    }
    mpz_limbs_finish(product, negative ? -(mp_size_t)size : (mp_size_t)size);
}

void parallel_mul(mpz_t product, const mpz_t x, const mpz_t y) {
    const mpz_srcptr longer = mpz_size(x) < mpz_size(y) ? y : x;
    const mpz_srcptr shorter = longer == x ? y : x;
    const bool worthwhile = mpz_size(shorter) >= MIN_SHORT_LIMBS &&
                            mpz_size(longer) >= PARALLEL_MIN_LIMBS &&
                            mpz_limbs_read(x) != mpz_limbs_read(y);
    const unsigned threads = worthwhile ? parallel_threads() : 1;
    if (threads == 1)
        mpz_mul(product, x, y);
    else if (5 * mpz_size(shorter) > 4 * mpz_size(longer))
        mul_by_squares(product, x, y);
    else
        mul_by_pieces(product, longer, shorter, at_most(threads, MAX_PIECES));
}
