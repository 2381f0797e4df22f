/* Running one statement. */
#ifndef GFS_EVAL_STATEMENT_H
#define GFS_EVAL_STATEMENT_H

#include "eval/scope.h"

/* Its faults are the caller's to catch. `library` says that it is the standard library's. */
void run_statement(Session *session, const Statement *statement, bool library);

#endif
