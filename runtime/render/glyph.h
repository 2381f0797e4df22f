/* Characters as a terminal shows them: UTF-8, widths and colours, whatever the locale. */
#ifndef GFS_RENDER_GLYPH_H
#define GFS_RENDER_GLYPH_H

#include "lang/unicode.h"

#define COLOR_OFF "\033[0m"
#define COLOR_DIM "\033[2m"
#define COLOR_RED "\033[31m"
#define COLOR_GREEN "\033[32m"
#define COLOR_YELLOW "\033[33m"
#define COLOR_BLUE "\033[34m"
#define COLOR_MAGENTA "\033[35m"
#define COLOR_CYAN "\033[36m"

enum { FIRST_NON_ASCII = 0x80 };

/* The first character of a text that is not empty and ends in a NUL. A byte that starts no valid
 * sequence is one REPLACEMENT_CHARACTER. */
Character glyph_at(const char *text);
/* The columns taken by the first `size` bytes of a text that ends in a NUL. */
size_t display_width(const char *text, size_t size);

#endif
