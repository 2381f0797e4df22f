#include "shell/lines.h"

#include <errno.h>
#include <poll.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include "lang/source.h"
#include "shell/watch.h"

enum {
    BLOCK_SIZE = 65536,
    /* Input that is waiting is taken in batches of about this size. */
    BATCH_SIZE = 1 << 20,
    /* A long unfinished statement is parsed anew with each batch, so it is worth waiting so many
     * milliseconds for the batch to grow. */
    PATIENCE = 10,
    WIDEST_UNIT = 4,
    BYTE_ORDER_MARK = 0xFEFF,
};

static Read read_block(Lines *lines) {
    for (;;) {
        const Wait wait = watch_wait_for_input();
        if (wait == WAIT_INTERRUPTED)
            return READ_INTERRUPTED;
        if (wait == WAIT_DISTURBED)
            continue;
        char block[BLOCK_SIZE];
        const ssize_t size = read(STDIN_FILENO, block, sizeof block);
        if (size >= 0) {
            buffer_append(&lines->raw, block, (size_t)size);
            return size > 0 ? READ_LINES : READ_END;
        }
        if (errno != EINTR && errno != EAGAIN)
            return READ_FAILED;
    }
}

static bool more_is_waiting(int milliseconds) {
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, milliseconds) > 0;
}

static Read read_batch(Lines *lines, size_t unfinished) {
    const int patience = unfinished > BLOCK_SIZE ? PATIENCE : 0;
    Read outcome;
    do
        outcome = read_block(lines);
    while (outcome == READ_LINES && lines->raw.size < BATCH_SIZE + unfinished &&
           more_is_waiting(patience));
    return outcome;
}

/* Wide text shows by its byte order mark, or else by the zeros in its ASCII characters. */
static void detect_units(Lines *lines) {
    const char *bytes = lines->raw.bytes;
    const size_t size = lines->raw.size;
    if (lines->unit_size > 0 || size < 2)
        return;
    const bool little = memcmp(bytes, "\xFF\xFE", 2) == 0, big = memcmp(bytes, "\xFE\xFF", 2) == 0;
    const char *zero = memchr(bytes, 0, size);
    if (!little && !big && !zero) {
        lines->unit_size = 1;
    } else if (size >= WIDEST_UNIT) {
        const bool starts_empty = !bytes[0] && !bytes[1], ends_empty = !bytes[2] && !bytes[3];
        lines->unit_size = starts_empty || ends_empty ? WIDEST_UNIT : 2;
        lines->big_endian = big || (!little && !ends_empty && (zero - bytes) % 2 == 0);
    }
}

/* How far the byte at a position in a unit is shifted in its value. */
static size_t shift_at(const Lines *lines, size_t position) {
    return 8 * (lines->big_endian ? lines->unit_size - 1 - position : position);
}

static uint32_t unit_at(const Lines *lines, size_t offset) {
    uint32_t unit = 0;
    for (size_t i = 0; i < lines->unit_size; i++)
        unit |= (uint32_t)(unsigned char)lines->raw.bytes[offset + i] << shift_at(lines, i);
    return unit;
}

/* Just past the last line end; 0 if there is none. A NUL counts, as binary data may be endless. */
static size_t end_of_lines(Lines *lines) {
    const size_t unit = lines->unit_size;
    if (unit == 0)
        return 0;
    const size_t whole = lines->raw.size - lines->raw.size % unit;
    for (size_t end = whole; end > lines->scanned; end -= unit) {
        const uint32_t last = unit_at(lines, end - unit);
        if (last == '\n' || last == '\r' || last == '\0')
            return end;
    }
    lines->scanned = whole;
    return 0;
}

/* In wide text the last unit stays, as a byte order mark for the next batch. */
static void discard(Lines *lines, size_t end) {
    lines->mark_size = lines->unit_size > 1 ? lines->unit_size : 0;
    for (size_t i = 0; i < lines->mark_size; i++)
        lines->raw.bytes[i] = (char)((uint32_t)BYTE_ORDER_MARK >> shift_at(lines, i) & 0xFF);
    buffer_remove(&lines->raw, lines->mark_size, end);
    lines->scanned = 0;
}

/* False for binary data. */
static bool decode(Lines *lines, size_t end, Buffer *text) {
    const size_t start = lines->mark_size, unit = lines->unit_size;
    const bool has_unit = end >= start + unit;
    const bool ends_last_line = has_unit && lines->after_return && unit_at(lines, start) == '\n';
    lines->after_return = has_unit && unit_at(lines, end - unit) == '\r';
    Source *decoded = source_new("", lines->raw.bytes, end, 1);
    const bool is_text = !source_is_binary(decoded);
    buffer_append_text(text, source_text(decoded) + ends_last_line);
    source_free(decoded);
    discard(lines, end);
    return is_text;
}

Read lines_next(Lines *lines, Buffer *text) {
    for (;;) {
        const Read outcome = read_batch(lines, text->size);
        if (outcome == READ_INTERRUPTED || outcome == READ_FAILED)
            return outcome;
        detect_units(lines);
        const size_t end = outcome == READ_END ? lines->raw.size : end_of_lines(lines);
        if (outcome == READ_END || end > 0)
            return decode(lines, end, text) ? outcome : READ_BINARY;
    }
}

void lines_free(Lines *lines) {
    buffer_free(&lines->raw);
}
