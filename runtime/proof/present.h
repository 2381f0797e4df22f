/* From a value to what is printed for it: sums closed, forms shortened, conditions stated. */
#ifndef GFS_PROOF_PRESENT_H
#define GFS_PROOF_PRESENT_H

#include "sums/engine.h"

typedef struct {
    const Expr *value;   /* as render/render.h wants it */
    ExprList conditions; /* tests, under which the formula equals the value */
} Presentation;

Presentation present(Engine *engine, const Expr *value);

#endif
