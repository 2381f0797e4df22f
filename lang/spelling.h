/* How far a mistyped word is from a known one. */
#ifndef GFS_LANG_SPELLING_H
#define GFS_LANG_SPELLING_H

#include <stddef.h>

typedef struct {
    size_t whole;  /* edits that turn what was typed into the name */
    size_t prefix; /* or into a beginning of it */
} Edits;

/* Capitals do not count, and a swap of two neighbours is one edit. */
Edits spelling_edits(const char *typed, size_t length, const char *name);

#endif
