/* The words that the syntax gives a meaning. */
#ifndef GFS_LANG_WORDS_H
#define GFS_LANG_WORDS_H

#include <stddef.h>

/* The statement words, then the keywords. */
extern const char *const language_words[];
extern const size_t language_word_count;

#endif
