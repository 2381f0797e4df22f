/* Runs a command, and writes its seconds and its peak memory in kilobytes to a file. A shell's
 * own timing is too coarse for start-up, and knows nothing of memory. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
enum { UNITS_PER_KILOBYTE = 1024 };
#else
enum { UNITS_PER_KILOBYTE = 1 };
#endif

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static int complain(const char *subject) {
    perror(subject);
    return EXIT_FAILURE;
}

int main(int count, char **arguments) {
    if (count < 3) {
        fputs("usage: measure REPORT COMMAND...\n", stderr);
        return 2;
    }
    const double start = seconds_now();
    const pid_t child = fork();
    if (child == 0) {
        execvp(arguments[2], arguments + 2);
        _exit(complain(arguments[2]));
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0)
        return complain(arguments[2]);
    const double seconds = seconds_now() - start;

    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    FILE *report = fopen(arguments[1], "a");
    if (!report)
        return complain(arguments[1]);
    fprintf(report, "%.6f %ld\n", seconds, usage.ru_maxrss / UNITS_PER_KILOBYTE);
    if (fclose(report) != 0)
        return complain(arguments[1]);
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}
