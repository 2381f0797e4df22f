/* The statements table(...) and plot(...). */
#ifndef GFS_EVAL_GRID_H
#define GFS_EVAL_GRID_H

#include "eval/scope.h"

/* False if the node is neither. */
bool run_grid(const Scope *scope, const Node *node);

#endif
