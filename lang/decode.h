/* Files as people save them, turned into UTF-8 with "\n" line ends. */
#ifndef GFS_LANG_DECODE_H
#define GFS_LANG_DECODE_H

#include "lang/arena.h"

/* Recognises UTF-8, UTF-16 and UTF-32, with or without a byte order mark, and Windows-1252.
 * The text belongs to the arena. NULL if the bytes are binary data. */
const char *decode_text(Arena *arena, const char *bytes, size_t size);

#endif
