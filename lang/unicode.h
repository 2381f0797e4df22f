/* Characters: their UTF-8 form and how a terminal shows them, whatever the locale. */
#ifndef GFS_LANG_UNICODE_H
#define GFS_LANG_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_LONGEST = 4, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct {
    uint32_t code; /* if not valid, the first byte */
    size_t size;   /* in bytes, at least 1 */
    bool valid;
} Character;

/* The first character of `size` bytes, of which there must be some. */
Character utf8_decode(const char *bytes, size_t size);
/* Returns how many bytes it wrote. */
size_t utf8_encode(char bytes[static UTF8_LONGEST], uint32_t code);
bool utf8_is_continuation(char byte);

/* Neither a surrogate nor past the last plane. */
bool unicode_is_scalar(uint32_t code);
/* Moves the cursor, starts an escape sequence or reorders the text round it. */
bool unicode_is_control(uint32_t code);
/* 0, 1 or 2 columns. */
size_t unicode_width(uint32_t code);

#endif
