/* Messages and hints for text that does not parse. Those that take a reader are about its
 * current token. */
#ifndef GFS_LANG_MISTAKES_H
#define GFS_LANG_MISTAKES_H

#include "lang/reader.h"

/* The grammar has no place for the token. */
void mistake_unexpected(const Reader *reader);
/* The statement stops inside brackets or after an operator. */
void mistake_unfinished(const Reader *reader);
/* A closing bracket has no partner. */
void mistake_unmatched(const Reader *reader);
/* Reports a token that would parse, but probably not as it was meant. */
void mistake_if_misleading(const Reader *reader);

/* A TOKEN_STRAY. */
void mistake_stray(Report *report, Token previous, Token stray);
/* Two factors stand side by side, where the sign cannot be left out. */
void mistake_missing_times(Report *report, Span left, Span right);
/* Reports two such factors if one is a word like the `mod` of `a mod 3`, and says if it did. */
bool mistake_if_foreign_word(Report *report, Span left, Span right);
/* Adds a hint if the offset is that of a comma between digits. */
void hint_if_decimal_comma(Report *report, const Source *source, size_t offset);

#endif
