#include "eval/grid.h"

#include <string.h>

#include "algebra/arith.h"
#include "algebra/layout.h"
#include "algebra/limits.h"
#include "eval/expression.h"
#include "eval/hints.h"
#include "eval/loops.h"
#include "eval/output.h"
#include "proof/conditions.h"
#include "proof/present.h"
#include "sums/direct.h"

static const Expr *cell_of(const Scope *scope, const Node *node, bool plotted,
                           ExprList *conditions) {
    const Expr *value = evaluate_unless(scope, node, FAULT_UNDEFINED);
    if (!value)
        return NULL;
    require_list_item(scope, node, value);
    if (!plotted) {
        const Presentation shown = present(&scope->session->engine, value);
        EACH (i, shown.conditions)
            add_test(conditions, shown.conditions.items[i]);
        return shown.value;
    }
    value = arith_scalar(value);
    if (value->symbols)
        fail(FAULT_SYMBOLIC, "a plot needs numbers, but %s has no value", first_symbol_name(value));
    return value;
}

/* A column's heading as a formula, where it is a short one. */
static const Expr *formula_of(const Scope *scope, const Node *node, const char *variable) {
    enum { MAX_SIZE = 60 };
    Scope inner = *scope;
    inner.lazy = true;
    scope_add_lexical(&inner, variable, expr_symbol(variable));
    Trap trap;
    TRY(trap) {
        const Expr *formula = evaluate(&inner, node);
        trap_close(&trap);
        const bool fit = node->kind != NODE_NAME && formula->kind != EXPR_SHOWN &&
                         formula->symbols && formula->size <= MAX_SIZE;
        return fit ? layout_expr(formula) : NULL;
    }
    scope->session->scope = scope;
    return NULL;
}

static void fill_headings(Table *table, const Scope *scope, const Node *call, Sweep sweep) {
    const char **headings = SCRATCH(const char *, call->count);
    const Expr **formulas = SCRATCH(const Expr *, call->count);
    headings[0] = sweep.variable;
    formulas[0] = expr_symbol(sweep.variable);
    for (size_t i = 1; i < call->count; i++) {
        headings[i] = span_excerpt(call->children[i]->span);
        if (scope->session->settings.output.format == FORMAT_LATEX)
            formulas[i] = formula_of(scope, call->children[i], sweep.variable);
    }
    table->headings = headings;
    table->formulas = formulas;
}

static void fill_cells(Table *table, const Scope *scope, const Node *call, Sweep sweep,
                       bool plotted) {
    const Expr **cells = SCRATCH(const Expr *, table->rows * table->columns);
    const Pass pass = pass_begin(&scope->session->engine, table->rows);
    double bits = 0;
    size_t defined = 0;
    /* From the last row, which is likely the largest, so that a refusal comes at once. */
    for (size_t row = table->rows; row-- > 0;) {
        const Scope inner = sweep_scope(scope, sweep, row);
        const Expr **line = cells + row * table->columns;
        line[0] = scope_read(&inner, sweep.variable);
        for (size_t i = 1; i < table->columns; i++) {
            line[i] = cell_of(&inner, call->children[i], plotted, &table->conditions);
            defined += line[i] != NULL;
            bits += line[i] && line[i]->kind == EXPR_NUMBER ? number_bits(&line[i]->number) - 1 : 0;
        }
        require_list_bits(row + 1 == table->rows ? bits * (double)table->rows / 3 : bits);
        pass_advance(&pass, table->rows - row);
    }
    pass_end(&pass);
    if (defined == 0)
        fail_again();
    table->cells = cells;
}

bool run_grid(const Scope *scope, const Node *node) {
    const bool plotted = node->kind == NODE_CALL && strcmp(node->text, "plot") == 0;
    if (!plotted && (node->kind != NODE_CALL || strcmp(node->text, "table") != 0))
        return false;
    scope_at(scope, node->span);
    const Sweep sweep = sweep_of(scope, node);
    if (sweep.count == 0)
        fail(FAULT_INVALID, "this range is empty, so there is nothing to show");
    if (sweep.count > MAX_LIST_LENGTH / node->count)
        fail(FAULT_LIMIT, "too long: the limit is %d cells", MAX_LIST_LENGTH);
    Table table = {.rows = sweep.count, .columns = node->count};
    fill_cells(&table, scope, node, sweep, plotted);
    fill_headings(&table, scope, node, sweep);
    (plotted ? render_plot : render_table)(output_of(scope->session), &table);
    return true;
}
