/* The words that start statements. Anywhere else they are ordinary names. */
#ifndef GFS_LANG_STATEMENT_WORD_H
#define GFS_LANG_STATEMENT_WORD_H

#include "lang/lexer.h"

typedef enum { TAKES_STATEMENT, TAKES_EXPRESSIONS, TAKES_WORDS } WordOperand;

typedef struct {
    const char *spelling;
    TokenKind token;
    WordOperand operand;
    const char *example;
} StatementWord;

/* NULL if the text is no statement word. */
const StatementWord *statement_word(Span span);
const StatementWord *statement_word_in_any_case(Span span);

#endif
