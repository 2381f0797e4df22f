#include "shell/watch.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

#include "shell/backup.h"
#include "shell/progress.h"
#include "shell/signals.h"
#include "shell/sink.h"
#include "shell/status.h"
#include "shell/supervisor.h"
#include "shell/terminal.h"

#if defined(__SANITIZE_ADDRESS__)
#define SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

enum {
    /* In milliseconds. One clock runs on through all the statements, so each costs no system call.
     * Counting its ticks leaves out the time spent suspended. */
    TICK = 50,
    TIMEOUT_MESSAGE_SIZE = 96,
};

static struct {
    Output output;
    pthread_t main_thread;
    bool prompt_to_come, ticking;
    uint64_t time_limit; /* in milliseconds; 0 for none */
    char timeout_message[TIMEOUT_MESSAGE_SIZE];
    _Atomic(const Span *) place; /* NULL between statements */
    _Atomic uint64_t elapsed;
    _Atomic Stop requested; /* by another thread */
    atomic_int crash_signal;
    atomic_bool interrupted;
} watch;

static const struct {
    const char *message, *hint;
} explanations[] = {
    [STOP_NONE] = {"", ""},
    [STOP_INTERRUPT] = {"interrupted", ""},
    [STOP_TIMEOUT] = {watch.timeout_message, "--timeout=SECONDS sets the limit"},
    [STOP_MEMORY] = {"out of memory", "mod(e, m) finds a residue without the whole number"},
    [STOP_CRASH] = {"internal error: the computation crashed", "this is a bug in gfs"},
    [STOP_KILLED] = {"the working process was killed, perhaps for lack of memory",
                     "the definitions made before are intact"},
};

/* Allocates nothing, as a signal handler may be calling. */
static void report(const Output *output, Stop reason, Span place) {
    Diagnostic error = {.severity = SEVERITY_ERROR, .span = place};
    stpcpy(error.message, explanations[reason].message);
    if (place.source || reason != STOP_MEMORY)
        stpcpy(error.hint, explanations[reason].hint);
    render_diagnostic(output, &error);
}

static _Noreturn void leave(Status status) {
    backup_dismiss();
    terminal_restore();
    supervisor_report_exit((int)status);
    _exit((int)status);
}

/* Runs on the main thread, so that nothing is being printed meanwhile. */
static _Noreturn void stop(Stop reason) {
    const Span *place = watch.place;
    Output output = watch.output;
    /* Until the output is out, a second Ctrl-C can still end the wait for a stalled reader. */
    sink_abandon(&output);
    signal_handle(SIGINT, SIG_IGN, 0);
    signal_handle(SIGALRM, SIG_IGN, 0);
    progress_erase();
    if (reason == STOP_INTERRUPT)
        progress_wipe_line();
    if (backup_hand_over(reason))
        _exit(STATUS_ERROR);
    if (place || reason != STOP_INTERRUPT)
        report(&output, reason, place ? *place : (Span){0});
    /* A bug must not pass for an error in the script. */
    if (reason == STOP_CRASH)
        signal_obey(watch.crash_signal);
    leave(reason == STOP_INTERRUPT ? STATUS_INTERRUPTED : STATUS_ERROR);
}

static _Noreturn void stop_from_any_thread(Stop reason) {
    if (pthread_equal(pthread_self(), watch.main_thread))
        stop(reason);
    watch.requested = reason;
    pthread_kill(watch.main_thread, SIGALRM);
    for (;;)
        pause();
}

_Noreturn void watch_out_of_memory(void) {
    stop_from_any_thread(STOP_MEMORY);
}

static void on_interrupt(int number) {
    (void)number;
    if (watch.place || !watch.prompt_to_come)
        stop(STOP_INTERRUPT);
    else
        watch.interrupted = true;
}

static void tick(void) {
    if (watch.requested != STOP_NONE)
        stop(watch.requested);
    if (supervisor_is_gone()) {
        progress_erase();
        leave(STATUS_ERROR);
    }
    /* Time spent waiting for the reader of the output is not the statement's. */
    if (sink_is_busy())
        return;
    /* Earlier results need not wait for a slow statement. */
    sink_flush();
    if (!watch.place)
        return;
    /* The first tick may come at once, so it counts for nothing. */
    const uint64_t elapsed = atomic_fetch_add(&watch.elapsed, TICK);
    if (watch.time_limit > 0 && elapsed >= watch.time_limit)
        stop(STOP_TIMEOUT);
    if (!sink_is_mid_line())
        progress_update(elapsed);
}

static void on_tick(int number) {
    (void)number;
    const int saved = errno;
    tick();
    errno = saved;
}

#ifdef SANITIZED
/* The sanitizer's own account of a crash says more. */
static void handle_crashes(void) {
}
#else
static void on_crash(int number) {
    watch.crash_signal = number;
    stop_from_any_thread(STOP_CRASH);
}

static void handle_crashes(void) {
    static const int crash_signals[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};
    /* The crash may be that the stack is full. */
    static char spare_stack[128 * 1024];
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    for (size_t i = 0; i < COUNT_OF(crash_signals); i++)
        signal_handle(crash_signals[i], on_crash, SA_ONSTACK | SA_RESETHAND);
}
#endif

void watch_open(const Output *output, double timeout, bool prompt_to_come) {
    watch.output = *output;
    watch.main_thread = pthread_self();
    watch.prompt_to_come = prompt_to_come;
    if (timeout > 0) {
        watch.time_limit = timeout < 0.001 ? 1 : (uint64_t)(timeout * 1000);
        snprintf(watch.timeout_message, sizeof watch.timeout_message,
                 "timeout: the statement ran past the time limit of %g s", timeout);
    }
    progress_open();
    handle_crashes();
    signal_handle(SIGINT, on_interrupt, SA_NODEFER);
    signal_handle(SIGALRM, on_tick, SA_RESTART);
    /* These two become errors of the write that causes them. */
    signal_handle(SIGPIPE, SIG_IGN, 0);
    signal_handle(SIGXFSZ, SIG_IGN, 0);
}

static void set_ticking(bool ticking) {
    if (watch.ticking == ticking)
        return;
    watch.ticking = ticking;
    const struct timeval period = {.tv_usec = ticking ? TICK * 1000 : 0};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_interval = period, .it_value = period}, NULL);
}

void watch_begin(const Span *place) {
    watch.elapsed = 0;
    set_ticking(true);
    watch.place = place;
    if (watch.interrupted)
        stop(STOP_INTERRUPT);
}

void watch_end(void) {
    watch.place = NULL;
    progress_erase();
}

void watch_rest(void) {
    set_ticking(false);
    sink_flush();
    backup_dismiss();
}

Stop watch_checkpoint(Span place) {
    /* The copy must inherit no output that waits, and inherits no clock. */
    watch_rest();
    const Stop reason = backup_renew();
    if (reason == STOP_NONE)
        return reason;
    watch.interrupted = false;
    terminal_restore();
    if (reason == STOP_KILLED)
        progress_wipe_line();
    report(&watch.output, reason, place);
    return reason;
}

bool watch_take_interrupt(void) {
    return atomic_exchange(&watch.interrupted, false);
}

Wait watch_wait_for_input(void) {
    const int lifeline = supervisor_lifeline();
    fd_set files;
    FD_ZERO(&files);
    FD_SET(STDIN_FILENO, &files);
    if (lifeline >= 0)
        FD_SET(lifeline, &files);
    /* Signals are let in only during the wait, so none slips between the test and the wait. */
    const sigset_t mask = signals_block();
    const int last = lifeline > STDIN_FILENO ? lifeline : STDIN_FILENO;
    const bool disturbed = !watch.interrupted &&
                           pselect(last + 1, &files, NULL, NULL, NULL, &mask) < 0 && errno == EINTR;
    signals_restore(&mask);
    if (supervisor_is_gone())
        leave(STATUS_ERROR);
    if (watch_take_interrupt())
        return WAIT_INTERRUPTED;
    return disturbed ? WAIT_DISTURBED : WAIT_READABLE;
}
