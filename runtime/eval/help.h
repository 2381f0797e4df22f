/* The statements `help` and `vars`. The texts are in stdlib/: the topics in help/topics.gfs, and
 * that of a library name in the comments above its definition. */
#ifndef GFS_EVAL_HELP_H
#define GFS_EVAL_HELP_H

#include "eval/scope.h"

/* With no topic, the overview. */
void print_help(const Scope *scope, const char *topic);
void print_variables(const Scope *scope);
void add_help_topics(TextList *names);

#endif
