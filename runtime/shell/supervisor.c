#include "shell/supervisor.h"

#include <errno.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "algebra/memory.h"
#include "shell/signals.h"
#include "shell/status.h"
#include "shell/terminal.h"

enum { STILL_RUNNING = -1 };

typedef struct {
    pid_t worker, backup;
    int status;
} Report;

static const int ending_signals[] = {SIGHUP, SIGQUIT, SIGTERM};

static int lifeline = -1;
static _Atomic pid_t worker;
static atomic_int ending_signal;
static atomic_bool continued;

static void on_ending_signal(int number) {
    const int saved = errno;
    ending_signal = number;
    shutdown(lifeline, SHUT_WR);
    errno = saved;
}

/* Ctrl-C reaches the whole process group, but a program signals just the process it started. */
static void on_interrupt(int number, siginfo_t *origin, void *unused) {
    (void)unused;
    const int saved = errno;
    if (origin->si_code == SI_USER)
        kill(worker, number);
    errno = saved;
}

static void on_continue(int number) {
    (void)number;
    continued = true;
}

/* The user's shell takes the terminal back as soon as this process stops, so it is this one that
 * must put it in order. With no shell to return to, nothing stops, and the worker must be told to
 * set its modes again. */
static void on_suspend(int number) {
    const int saved = errno;
    terminal_restore();
    continued = false;
    signal_obey(number);
    if (!continued)
        kill(worker, SIGCONT);
    errno = saved;
}

static void handle_unless_ignored(int number, void (*handler)(int)) {
    struct sigaction former;
    if (sigaction(number, NULL, &former) == 0 && former.sa_handler != SIG_IGN)
        signal_handle(number, handler, SA_RESTART);
}

static void handle_signals(void) {
    struct sigaction interrupt = {.sa_sigaction = on_interrupt,
                                  .sa_flags = SA_SIGINFO | SA_RESTART};
    sigemptyset(&interrupt.sa_mask);
    sigaction(SIGINT, &interrupt, NULL);
    signal_handle(SIGCONT, on_continue, SA_RESTART);
    handle_unless_ignored(SIGTSTP, on_suspend);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++)
        handle_unless_ignored(ending_signals[i], on_ending_signal);
}

/* Reaps each worker that is replaced, and gives the last report when no process is left. */
static Report follow_workers(void) {
    Report last = {.worker = worker, .status = STILL_RUNNING}, next;
    while (recv(lifeline, &next, sizeof next, MSG_WAITALL) == (ssize_t)sizeof next) {
        worker = next.worker;
        if (next.worker != last.worker)
            waitpid(last.worker, NULL, 0);
        last = next;
    }
    return last;
}

static int supervise(void) {
    const Report last = follow_workers();
    int status = last.status, outcome;
    /* Only where orphans can be adopted is a former backup a child of this process. */
    if (waitpid(last.worker, &outcome, 0) > 0)
        status = WIFEXITED(outcome) ? WEXITSTATUS(outcome) : STILL_RUNNING;
    if (last.backup > 0)
        waitpid(last.backup, NULL, 0);
    if (status == STILL_RUNNING || ending_signal)
        terminal_restore();
    if (ending_signal)
        signal_obey(ending_signal);
    if (status != STILL_RUNNING)
        return status;
    terminal_write(STDERR_FILENO, "gfs: error: the working process was killed\n");
    return STATUS_ERROR;
}

Role supervisor_start(int *status) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return ROLE_ALONE;
#ifdef __linux__
    /* Otherwise orphans go to the init process, which in a container may never reap them. */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
    signal_handle(SIGCHLD, SIG_DFL, 0);
    const sigset_t mask = signals_block();
    worker = fork();
    const Role role = worker < 0 ? ROLE_ALONE : worker == 0 ? ROLE_WORKER : ROLE_SUPERVISOR;
    if (role != ROLE_SUPERVISOR)
        close(ends[0]);
    if (role != ROLE_WORKER)
        close(ends[1]);
    if (role != ROLE_ALONE)
        lifeline = ends[role == ROLE_WORKER];
    if (role == ROLE_SUPERVISOR)
        handle_signals();
    signals_restore(&mask);
    if (role == ROLE_SUPERVISOR)
        *status = supervise();
    return role;
}

static void send_report(pid_t backup, int status) {
    const Report report = {getpid(), backup, status};
    while (lifeline >= 0 && send(lifeline, &report, sizeof report, 0) < 0 && errno == EINTR)
        continue;
}

void supervisor_introduce(pid_t backup) {
    send_report(backup, STILL_RUNNING);
}

void supervisor_report_exit(int status) {
    send_report(0, status);
}

int supervisor_lifeline(void) {
    return lifeline;
}

bool supervisor_is_gone(void) {
    return lifeline >= 0 && poll(&(struct pollfd){.fd = lifeline, .events = POLLIN}, 1, 0) > 0;
}
