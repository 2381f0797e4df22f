/* Readline's headers, without their obsolete type Function, whose name algebra/expr.h uses. */
#ifndef GFS_SHELL_READLINE_H
#define GFS_SHELL_READLINE_H

#include <stdio.h>

#define _FUNCTION_DEF /* NOLINT: Readline's own switch */
#include <readline/history.h>
#include <readline/readline.h>

#endif
