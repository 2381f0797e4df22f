/* Text to tokens. The lexer has no state, so looking ahead is just another call. */
#ifndef GFS_LANG_LEXER_H
#define GFS_LANG_LEXER_H

#include "lang/parser.h"
#include "lang/tree.h"

/* One of the TOKEN_ numbers that Lemon generates from parser.y. */
typedef int TokenKind;

typedef struct {
    TokenKind kind;
    Comparison comparison; /* of a TOKEN_COMPARE */
    Span span;
} Token;

/* The token at or after the offset. Blanks and comments are skipped, but line ends are not.
 * Whatever the language lacks is a TOKEN_STRAY. */
Token lexer_token(const Source *source, size_t offset);
Token lexer_token_after(Token token);

/* The span's first byte, in the source's text. */
const char *span_text(Span span);
bool span_spells(Span span, const char *spelling);
/* From the start of one to the end of the other. */
Span span_join(Span first, Span last);

#endif
