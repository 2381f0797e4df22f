#include "shell/signals.h"

#include <stddef.h>

void signal_handle(int number, void (*handler)(int), int flags) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void signal_obey(int number) {
    struct sigaction former;
    sigset_t only, mask;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigaction(number, NULL, &former);
    signal_handle(number, SIG_DFL, 0);
    pthread_sigmask(SIG_UNBLOCK, &only, &mask);
    raise(number);
    signals_restore(&mask);
    sigaction(number, &former, NULL);
}

sigset_t signals_block(void) {
    sigset_t all, mask;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &mask);
    return mask;
}

void signals_restore(const sigset_t *mask) {
    pthread_sigmask(SIG_SETMASK, mask, NULL);
}
