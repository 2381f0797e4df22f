#include "eval/statement.h"

#include <time.h>

#include "algebra/arith.h"

#include "eval/claims.h"
#include "eval/definition.h"
#include "eval/expression.h"
#include "eval/grid.h"
#include "eval/help.h"
#include "eval/hints.h"
#include "eval/library.h"
#include "eval/output.h"
#include "proof/helpers.h"
#include "proof/present.h"

static void run(const Scope *scope, const Statement *statement);

static void bind_globally(const Scope *scope, const Statement *statement, Binding *binding) {
    if (!binding)
        return;
    binding->library = scope->library;
    binding->statement = statement;
    table_set(scope->library ? &scope->session->library : &scope->session->user, binding->name,
              binding);
}

static void print_result(Session *session, Presentation shown) {
    const Result result = {shown.value, shown.conditions, record_routes(&session->engine.record)};
    if (session->engine.record.wanted) {
        print_steps(session);
        print_sentence(session, LINE_STEP, SENTENCE("result:", NULL));
    }
    render_result(output_of(session), &result);
}

static bool is_claim(const Expr *value) {
    if (!value->symbols || !expr_is_call(value, FUNCTION_AND))
        return value->symbols && expr_is_call(value, FUNCTION_EQUAL);
    EACH (i, *value)
        if (!expr_is_call(value->parts[i], FUNCTION_EQUAL))
            return false;
    return true;
}

/* Under `latex`, an equation is typeset rather than proved. */
static void show_claim(const Scope *scope, const Node *node, Claim claim, bool typeset) {
    if (typeset)
        print_result(scope->session, with_helpers(&scope->session->engine,
                                                  (Presentation){claim.test, claim.conditions},
                                                  (ExprList){0}, claim.test));
    else
        print_verdict(scope, node, claim);
}

static void show(const Scope *scope, const Statement *statement, bool typeset) {
    if (names_identity(scope, statement->node)) {
        show_claim(scope, statement->node, claim_of(scope, statement), typeset);
        return;
    }
    Scope inner = *scope;
    const Node *node = enter_wheres(&inner, statement->node);
    scope->session->scope = &inner;
    if (!run_grid(&inner, node)) {
        const Expr *value = evaluate(&inner, node);
        if (is_claim(value)) {
            show_claim(&inner, statement->node, (Claim){.test = value}, typeset);
        } else {
            print_result(scope->session, present(&scope->session->engine, value));
            bind_globally(scope, statement, binding_new(BINDING_VALUE, "ans", value));
        }
    }
    scope->session->scope = scope;
}

static void print_items(const Scope *scope, const Statement *statement) {
    Line line = {0};
    ExprList conditions = {0};
    EACH (i, *statement) {
        const Presentation shown =
            present(&scope->session->engine, evaluate(scope, statement->items[i]));
        if (i > 0)
            PUSH(line, (Piece){.text = " "});
        PUSH(line, shown.value->kind == EXPR_STRING ? (Piece){.text = shown.value->text}
                                                    : (Piece){.formula = shown.value});
        EACH (c, shown.conditions)
            PUSH(conditions, shown.conditions.items[c]);
    }
    line_add_conditions(&line, conditions);
    print_steps(scope->session);
    render_line(output_of(scope->session), LINE_PRINT, &line);
}

static void clear_names(const Scope *scope, const Statement *statement) {
    EACH (i, *statement) {
        scope_at(scope, statement->items[i]->span);
        require_changeable(scope, statement->items[i]->text);
    }
    EACH (i, *statement)
        table_set(&scope->session->user, statement->items[i]->text, NULL);
}

static double seconds_now(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void run_timed(const Scope *scope, const Statement *inner) {
    const double start = seconds_now();
    run(scope, inner);
    const double seconds = seconds_now() - start;
    print_note(scope->session, seconds < 1 ? text_format("time: %.3g ms", 1000 * seconds)
                                           : text_format("time: %.2f s", seconds));
}

static void run_in_latex(const Scope *scope, const Statement *inner) {
    Output *output = &scope->session->settings.output;
    const Format format = output->format;
    /* A program that reads JSON must still get JSON. */
    output->format = format == FORMAT_JSON ? format : FORMAT_LATEX;
    if (inner->kind == STATEMENT_SHOW)
        show(scope, inner, true);
    else
        run(scope, inner);
    output->format = format;
}

static void run(const Scope *scope, const Statement *statement) {
    Session *session = scope->session;
    scope_at(scope, statement->span);
    switch (statement->kind) {
    case STATEMENT_SHOW:
        check_leading_sign(scope, statement);
        show(scope, statement, false);
        break;
    case STATEMENT_DEFINE:
        bind_globally(scope, statement, binding_for(scope, statement->node, false));
        break;
    case STATEMENT_IDENTITY:
        bind_globally(scope, statement, identity_binding(scope, statement));
        break;
    case STATEMENT_PROVE:
        run_prove(scope, statement);
        break;
    case STATEMENT_ASSERT:
        run_assert(scope, statement);
        break;
    case STATEMENT_EXPLAIN:
        session->engine.record.wanted = true;
        run(scope, statement->inner);
        print_steps(session);
        break;
    case STATEMENT_LATEX:
        run_in_latex(scope, statement->inner);
        break;
    case STATEMENT_TIME:
        run_timed(scope, statement->inner);
        break;
    case STATEMENT_PRINT:
        print_items(scope, statement);
        break;
    case STATEMENT_CLEAR:
        clear_names(scope, statement);
        break;
    case STATEMENT_LOAD:
        load_file(scope, statement);
        break;
    case STATEMENT_USE:
        use_module(session, statement->text);
        break;
    case STATEMENT_HELP:
        print_help(scope, statement->text);
        break;
    case STATEMENT_VARS:
        print_variables(scope);
        break;
    case STATEMENT_SAVE:
        fail(FAULT_INVALID, "save works only at the prompt");
    case STATEMENT_QUIT:
        session->quitting = true;
    }
}

void run_statement(Session *session, const Statement *statement, bool library) {
    const Scope scope = {.session = session, .library = library};
    const Scope *outer = session->scope;
    session->scope = &scope;
    session->engine.method = session->settings.method;
    session->warned = (Span){0};
    record_clear(&session->engine.record);
    run(&scope, statement);
    session->scope = outer;
}
