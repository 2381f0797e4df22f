#include "lang/decode.h"

#include <string.h>

#include "lang/unicode.h"

enum { BYTE_ORDER_MARK = 0xFEFF };

typedef enum { ENCODING_WINDOWS_1252, ENCODING_UTF8, ENCODING_UTF16, ENCODING_UTF32 } Encoding;

typedef struct {
    const char *bytes;
    size_t size; /* of what is left */
    Encoding encoding;
    bool big_endian;
} Input;

static size_t unit_size(Encoding encoding) {
    return encoding == ENCODING_UTF32 ? 4 : encoding == ENCODING_UTF16 ? 2 : 1;
}

static uint32_t unit_at(const Input *input, size_t offset) {
    const size_t size = unit_size(input->encoding);
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++)
        unit = unit << 8 |
               (unsigned char)input->bytes[offset + (input->big_endian ? i : size - 1 - i)];
    return unit;
}

/* Without a mark, wide text is known by its ASCII: a script has plenty, in any language. */
static size_t count_ascii_units(const Input *input) {
    const size_t step = unit_size(input->encoding);
    size_t count = 0;
    for (size_t offset = 0; offset + step <= input->size; offset += step) {
        const uint32_t unit = unit_at(input, offset);
        count += unit == '\n' || (' ' <= unit && unit <= '~');
    }
    return count;
}

static bool starts_with_mark(const Input *input) {
    return input->size >= unit_size(input->encoding) && unit_at(input, 0) == BYTE_ORDER_MARK;
}

/* UTF-32 is tried first, because its mark starts like that of UTF-16. */
static bool recognise_wide(Input *input) {
    static const Encoding encodings[] = {ENCODING_UTF32, ENCODING_UTF16};
    const bool has_zero = memchr(input->bytes, 0, input->size) != NULL;
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        const Input little = {input->bytes, input->size, encodings[i], false};
        const Input big = {input->bytes, input->size, encodings[i], true};
        if (starts_with_mark(&little) || starts_with_mark(&big)) {
            *input = starts_with_mark(&big) ? big : little;
            return true;
        }
        const size_t step = unit_size(encodings[i]);
        if (!has_zero || input->size % step != 0)
            continue;
        const size_t as_little = count_ascii_units(&little), as_big = count_ascii_units(&big);
        if (3 * (as_big > as_little ? as_big : as_little) > input->size / step) {
            *input = as_big > as_little ? big : little;
            return true;
        }
    }
    return false;
}

/* In Windows-1252, a times sign and then a dash or a no-break space are a Hebrew letter in UTF-8.
 * But such a letter does not stand alone among ASCII. */
static bool is_times_sign(const char *bytes, size_t size, size_t offset) {
    enum { TIMES = 0xD7, FIRST_NOT_ASCII = 0x80 };
    return (unsigned char)bytes[offset] == TIMES && offset > 0 && offset + 2 < size &&
           (unsigned char)bytes[offset - 1] < FIRST_NOT_ASCII &&
           (unsigned char)bytes[offset + 2] < FIRST_NOT_ASCII;
}

/* A few stray bytes, pasted into a comment, must not garble the rest of a UTF-8 file. */
static bool is_mostly_utf8(const char *bytes, size_t size) {
    size_t sequences = 0, strays = 0;
    for (size_t offset = 0; offset < size;) {
        const Character character = utf8_decode(bytes + offset, size - offset);
        if (!character.valid || is_times_sign(bytes, size, offset))
            strays++;
        else
            sequences += character.size > 1;
        offset += character.size;
    }
    return sequences >= strays;
}

static uint32_t from_windows_1252(uint32_t byte) {
    /* Only 0x80 to 0x9F differ from the first 256 characters of Unicode. */
    static const uint16_t differing[] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return 0x80 <= byte && byte <= 0x9F ? differing[byte - 0x80] : byte;
}

static Character peek_wide(const Input *input) {
    const size_t step = unit_size(input->encoding);
    if (input->size < step)
        return (Character){REPLACEMENT_CHARACTER, input->size, true};
    const uint32_t unit = unit_at(input, 0);
    if (input->encoding == ENCODING_UTF16 && (unit & 0xFC00) == 0xD800 && input->size >= 2 * step) {
        const uint32_t low = unit_at(input, step);
        if ((low & 0xFC00) == 0xDC00)
            return (Character){0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF)), 2 * step, true};
    }
    return (Character){unicode_is_scalar(unit) ? unit : REPLACEMENT_CHARACTER, step, true};
}

static uint32_t take_character(Input *input) {
    Character character = {(unsigned char)input->bytes[0], 1, false};
    if (input->encoding == ENCODING_UTF8)
        character = utf8_decode(input->bytes, input->size);
    else if (input->encoding != ENCODING_WINDOWS_1252)
        character = peek_wide(input);
    input->bytes += character.size;
    input->size -= character.size;
    return character.valid ? character.code : from_windows_1252(character.code);
}

/* Sets the size of the text, and writes it unless `text` is NULL. False for binary data. */
static bool transcode(Input input, char *text, size_t *size) {
    char unused[UTF8_LONGEST];
    *size = 0;
    for (uint32_t previous = 0, code; input.size > 0; previous = code) {
        code = take_character(&input);
        if (code == 0)
            return false;
        if ((code == BYTE_ORDER_MARK && previous == 0) || (code == '\n' && previous == '\r'))
            continue;
        *size += utf8_encode(text ? text + *size : unused, code == '\r' ? '\n' : code);
    }
    return true;
}

const char *decode_text(Arena *arena, const char *bytes, size_t size) {
    if (size == 0)
        return "";
    Input input = {.bytes = bytes, .size = size};
    if (!recognise_wide(&input))
        input.encoding = is_mostly_utf8(bytes, size) ? ENCODING_UTF8 : ENCODING_WINDOWS_1252;
    size_t text_size;
    if (!transcode(input, NULL, &text_size))
        return NULL;
    char *text = arena_allocate(arena, text_size + UTF8_LONGEST);
    transcode(input, text, &text_size);
    return text;
}
