#include "lang/words.h"

#include <string.h>
#include <strings.h>

#include "lang/statement_word.h"

#define STATEMENT_WORDS(WORD)                                                                      \
    WORD("prove", TOKEN_PROVE, TAKES_EXPRESSIONS, "prove F[2*n] == F[n]*L[n]")                     \
    WORD("assert", TOKEN_ASSERT, TAKES_EXPRESSIONS, "assert F[10] == 55")                          \
    WORD("identity", TOKEN_IDENTITY, TAKES_EXPRESSIONS, "identity double: F[2*n] == F[n]*L[n]")    \
    WORD("explain", TOKEN_EXPLAIN, TAKES_STATEMENT, "explain sum(k=0..n, F[k])")                   \
    WORD("latex", TOKEN_LATEX, TAKES_STATEMENT, "latex sum(k=0..n, F[k])")                         \
    WORD("time", TOKEN_TIME, TAKES_STATEMENT, "time digits(F[10^6])")                              \
    WORD("print", TOKEN_PRINT, TAKES_EXPRESSIONS, "print \"the tenth is\", F[10]")                 \
    WORD("clear", TOKEN_CLEAR, TAKES_WORDS, "clear x, y")                                          \
    WORD("load", TOKEN_LOAD, TAKES_WORDS, "load \"file.gfs\"")                                     \
    WORD("save", TOKEN_SAVE, TAKES_WORDS, "save \"file.gfs\"")                                     \
    WORD("use", TOKEN_USE, TAKES_WORDS, "use classics")                                            \
    WORD("help", TOKEN_HELP, TAKES_WORDS, "help sum")                                              \
    WORD("vars", TOKEN_VARS, TAKES_WORDS, "vars")                                                  \
    WORD("quit", TOKEN_QUIT, TAKES_WORDS, "quit")                                                  \
    WORD("exit", TOKEN_QUIT, TAKES_WORDS, "exit")

#define AS_SPELLING(spelling, token, operand, example) spelling,
#define AS_ENTRY(spelling, token, operand, example) {spelling, token, operand, example},

const char *const language_words[] = {STATEMENT_WORDS(AS_SPELLING) "where", "for", "and", "or",
                                      "not"};
const size_t language_word_count = sizeof language_words / sizeof *language_words;

static const StatementWord statement_words[] = {STATEMENT_WORDS(AS_ENTRY)};

const StatementWord *statement_word_in_any_case(Span span) {
    const size_t size = span.end - span.start;
    for (size_t i = 0; i < sizeof statement_words / sizeof *statement_words; i++) {
        const char *spelling = statement_words[i].spelling;
        if (strlen(spelling) == size && strncasecmp(span_text(span), spelling, size) == 0)
            return &statement_words[i];
    }
    return NULL;
}

const StatementWord *statement_word(Span span) {
    const StatementWord *word = statement_word_in_any_case(span);
    return word && span_spells(span, word->spelling) ? word : NULL;
}
