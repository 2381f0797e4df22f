#include "shell/backup.h"

#include <errno.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "algebra/memory.h"
#include "shell/signals.h"
#include "shell/status.h"
#include "shell/supervisor.h"

static _Atomic pid_t backup;
/* A pipe to the backup. A byte on it is a Stop, and its end means that this process has died. */
static int alarm_pipe;

static Stop sleep_until_needed(int pipe_end) {
    struct pollfd files[] = {{.fd = pipe_end, .events = POLLIN},
                             {.fd = supervisor_lifeline(), .events = POLLIN}};
    while (poll(files, COUNT_OF(files), -1) < 0 && errno == EINTR)
        continue;
    if (supervisor_is_gone())
        _exit(STATUS_ERROR);
    unsigned char reason;
    const bool told = read(pipe_end, &reason, 1) == 1;
    close(pipe_end);
    supervisor_introduce(0);
    return told ? (Stop)reason : STOP_KILLED;
}

Stop backup_renew(void) {
    backup_dismiss();
    int ends[2];
    if (supervisor_lifeline() < 0 || pipe(ends) != 0)
        return STOP_NONE;
    const sigset_t mask = signals_block();
    const pid_t child = fork();
    if (child > 0) {
        backup = child;
        alarm_pipe = ends[1];
        supervisor_introduce(child);
    } else {
        close(ends[1]);
    }
    signals_restore(&mask);
    if (child == 0)
        return sleep_until_needed(ends[0]);
    close(ends[0]);
    return STOP_NONE;
}

bool backup_exists(void) {
    return backup > 0;
}

void backup_dismiss(void) {
    const pid_t dismissed = atomic_exchange(&backup, 0);
    if (dismissed == 0)
        return;
    kill(dismissed, SIGKILL);
    while (waitpid(dismissed, NULL, 0) < 0 && errno == EINTR)
        continue;
    close(alarm_pipe);
}

bool backup_hand_over(Stop reason) {
    const unsigned char byte = (unsigned char)reason;
    if (backup_exists() && write(alarm_pipe, &byte, 1) == 1)
        return true;
    backup_dismiss();
    return false;
}
