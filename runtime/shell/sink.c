#if defined(__linux__) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE /* NOLINT: the C library's own switch, for fopencookie */
#endif

#include "shell/sink.h"

#include <errno.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "shell/progress.h"

#ifdef __linux__

enum { CAPACITY = 16384 };

typedef struct {
    int file;
    bool eager; /* flushed at each line's end */
    FILE *stream, *spare;
} Channel;

static Channel results = {.file = STDOUT_FILENO}, errors = {.file = STDERR_FILENO, .eager = true};

/* The bytes [sent, whole) are whole lines that wait, and [whole, size) an unfinished one. */
static struct {
    char bytes[CAPACITY];
    atomic_size_t sent, whole, size;
    atomic_int file, error;
    atomic_bool busy, mid_line;
} sink;

static void write_all(const char *bytes, size_t size) {
    progress_erase();
    sink.mid_line = bytes[size - 1] != '\n';
    while (size > 0) {
        const ssize_t written = write(sink.file, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = sink.file, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            if (sink.file == STDOUT_FILENO && sink.error == 0)
                sink.error = errno;
            return;
        }
    }
}

/* Bytes count as sent before the write, so a handler that interrupts it neither repeats them
 * nor waits for a reader that has stalled. */
static void send_up_to(size_t end) {
    const size_t start = sink.sent;
    if (start >= end)
        return;
    sink.sent = end;
    write_all(sink.bytes + start, end - start);
}

static void forget(void) {
    sink.whole = 0;
    sink.size = 0;
    sink.sent = 0;
}

static void store(const char *bytes, size_t size) {
    const size_t start = sink.size;
    memcpy(sink.bytes + start, bytes, size);
    sink.size = start + size;
    const char *line_end = memrchr(bytes, '\n', size);
    if (line_end)
        sink.whole = start + (size_t)(line_end - bytes) + 1;
}

static ssize_t accept_bytes(void *cookie, const char *bytes, size_t size) {
    const Channel *channel = cookie;
    sink.busy = true;
    if (channel->file != sink.file || size > CAPACITY - sink.size) {
        send_up_to(sink.size);
        forget();
        sink.file = channel->file;
    }
    if (size > CAPACITY)
        write_all(bytes, size);
    else
        store(bytes, size);
    if (channel->eager)
        send_up_to(sink.whole);
    sink.busy = false;
    return (ssize_t)size;
}

static FILE *open_stream(Channel *channel) {
    FILE *stream = fopencookie(channel, "w", (cookie_io_functions_t){.write = accept_bytes});
    if (!stream) {
        fputs("gfs: error: out of memory\n", stderr);
        _exit(EXIT_FAILURE);
    }
    setvbuf(stream, NULL, _IONBF, 0);
    return stream;
}

void sink_open(Output *output) {
    results.eager = output->terminal;
    output->out = results.stream = open_stream(&results);
    output->err = errors.stream = open_stream(&errors);
    results.spare = open_stream(&results);
    errors.spare = open_stream(&errors);
}

void sink_close(void) {
    send_up_to(sink.size);
    fclose(results.stream);
    fclose(results.spare);
    fclose(errors.stream);
    fclose(errors.spare);
}

int sink_take_error(void) {
    return sink.error ? atomic_exchange(&sink.error, 0) : 0;
}

void sink_flush(void) {
    sink.busy = true;
    send_up_to(sink.whole);
    sink.busy = false;
}

bool sink_is_busy(void) {
    return sink.busy;
}

bool sink_is_mid_line(void) {
    return sink.mid_line;
}

void sink_abandon(Output *output) {
    sink.busy = true;
    send_up_to(sink.whole);
    forget();
    if (sink.mid_line && (results.eager || output->format == FORMAT_JSON))
        write_all("\n", 1);
    results.eager = true;
    output->out = results.spare;
    output->err = errors.spare;
}

#else

static FILE *spare;

void sink_open(Output *output) {
    spare = fdopen(dup(STDOUT_FILENO), "w");
    if (spare)
        setvbuf(spare, NULL, _IONBF, 0);
    setvbuf(stdout, NULL, _IOLBF, 0);
    output->out = stdout;
    output->err = stderr;
}

void sink_close(void) {
    fflush(stdout);
    if (spare)
        fclose(spare);
}

int sink_take_error(void) {
    if (!ferror(stdout))
        return 0;
    clearerr(stdout);
    struct pollfd reader = {.fd = STDOUT_FILENO, .events = POLLOUT};
    return poll(&reader, 1, 0) > 0 && (reader.revents & (POLLERR | POLLHUP)) ? EPIPE : EIO;
}

/* Whole lines have been written already. */
void sink_flush(void) {
}

bool sink_is_busy(void) {
    return false;
}

bool sink_is_mid_line(void) {
    return false;
}

void sink_abandon(Output *output) {
    output->out = spare ? spare : stderr;
}

#endif
