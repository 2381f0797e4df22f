/* The tokens of one statement, as the grammar wants them. The reader settles what depends on
 * layout or position: where the statement ends, which names are statement words, and where a
 * multiplication sign was left out. It also matches brackets. */
#ifndef GFS_LANG_READER_H
#define GFS_LANG_READER_H

#include "lang/report.h"
#include "lang/statement_word.h"

typedef struct {
    size_t offset;
    bool indexes; /* a '[' that follows an operand */
} Bracket;

typedef struct {
    Report *report;
    Token next;                /* not yet taken from the lexer */
    Token previous, current;   /* the last two that were taken, without skipped line ends */
    bool current_is_waiting;   /* behind a multiplication that was put in before it */
    bool after_line_break;     /* the current token is the first of a continuation line */
    bool expects_statement;    /* so a statement word is a keyword */
    bool wrapped;              /* in print(...) and the like, whose brackets are dropped */
    bool narrowed;             /* by a `for` */
    const StatementWord *word; /* the latest, or NULL */
    size_t word_count, word_end;
    size_t end;   /* of the statement so far */
    size_t depth; /* how many brackets are open */
    Bracket *brackets;
} Reader;

/* Borrows the report and the room for brackets. */
Reader reader_start(Token first, Report *report, Bracket brackets[static NESTING_LIMIT]);
/* The last token of a statement is TOKEN_END. Meaningless once the report has failed. */
Token reader_next(Reader *reader);

/* The innermost open bracket, of which there must be one. */
Token reader_open_bracket(const Reader *reader);
bool reader_in_square_brackets(const Reader *reader);
bool reader_in_index(const Reader *reader);
/* The bracket that closes this one, or the end of the text. */
Token token_closing(Token opening);
bool token_ends_operand(TokenKind kind);

#endif
