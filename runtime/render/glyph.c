#include "render/glyph.h"

#include <stdbool.h>

#include "algebra/memory.h"

enum { FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF, LAST_CODE = 0x10FFFF };

/* Combining marks and invisible characters, then East Asian scripts and emoji. */
static const struct {
    uint32_t first, last;
    size_t width;
} unusual_widths[] = {
    {0x0300, 0x036F, 0},   {0x200B, 0x200F, 0}, {0x20D0, 0x20FF, 0}, {0xFE00, 0xFE0F, 0},
    {0x1100, 0x115F, 2},   {0x2E80, 0xA4CF, 2}, {0xAC00, 0xD7A3, 2}, {0xF900, 0xFAFF, 2},
    {0xFE30, 0xFE6F, 2},   {0xFF00, 0xFF60, 2}, {0xFFE0, 0xFFE6, 2}, {0x1F300, 0x1FAFF, 2},
    {0x20000, 0x3FFFD, 2},
};

Glyph glyph_at(const char *text) {
    static const uint32_t least_code[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const Glyph invalid = {REPLACEMENT_CHARACTER, 1};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < FIRST_NON_ASCII)
        return (Glyph){bytes[0], 1};
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return invalid;
    const size_t size = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return invalid;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = code >= FIRST_SURROGATE && code <= LAST_SURROGATE;
    return code < least_code[size] || code > LAST_CODE || surrogate ? invalid : (Glyph){code, size};
}

static size_t code_width(uint32_t code) {
    for (size_t i = 0; code >= FIRST_NON_ASCII && i < COUNT_OF(unusual_widths); i++)
        if (code >= unusual_widths[i].first && code <= unusual_widths[i].last)
            return unusual_widths[i].width;
    return 1;
}

size_t display_width(const char *text, size_t size) {
    size_t width = 0;
    for (size_t i = 0; i < size;) {
        const Glyph glyph = glyph_at(text + i);
        width += code_width(glyph.code);
        i += glyph.size;
    }
    return width;
}
