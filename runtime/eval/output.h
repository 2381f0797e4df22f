/* Printing on behalf of a session. */
#ifndef GFS_EVAL_OUTPUT_H
#define GFS_EVAL_OUTPUT_H

#include "eval/scope.h"

/* The session's output, made ready to be written to. */
const Output *output_of(const Session *session);
/* A sentence as sums/record.h makes them. */
void print_sentence(const Session *session, LineKind kind, const Expr *sentence);
void print_note(const Session *session, const char *text);
/* The steps recorded so far, if they were wanted. They are printed once. */
void print_steps(Session *session);
void print_warning(const Session *session, Span place, const char *message, const char *hint);
/* The context's latest fault, at the session's place. */
void print_fault(const Session *session);

#endif
