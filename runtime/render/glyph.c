#include "render/glyph.h"

#include <string.h>

Character glyph_at(const char *text) {
    Character glyph = utf8_decode(text, strnlen(text, UTF8_LONGEST));
    if (!glyph.valid)
        glyph.code = REPLACEMENT_CHARACTER;
    return glyph;
}

size_t display_width(const char *text, size_t size) {
    size_t width = 0;
    for (size_t i = 0; i < size;) {
        /* Millions of digits pass through here. */
        if ((unsigned char)text[i] < FIRST_NON_ASCII) {
            width++;
            i++;
            continue;
        }
        const Character glyph = glyph_at(text + i);
        width += unicode_width(glyph.code);
        i += glyph.size;
    }
    return width;
}
