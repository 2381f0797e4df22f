#include "eval/hints.h"

#include <string.h>
#include <strings.h>

#include "algebra/context.h"
#include "algebra/sequence.h"
#include "algebra/symbols.h"
#include "eval/builtins.h"
#include "eval/library.h"
#include "eval/output.h"
#include "lang/spelling.h"

/* What other systems call things. */
static const struct {
    const char *theirs, *ours;
} habits[] = {
    {"fibonacci", "F[n]"},
    {"fib", "F[n]"},
    {"lucas", "L[n]"},
    {"lucasl", "L[n]"},
    {"luc", "L[n]"},
    {"choose", "binomial(n, k)"},
    {"C", "binomial(n, k)"},
    {"ncr", "binomial(n, k)"},
    {"comb", "binomial(n, k)"},
    {"factorial", "n!"},
    {"product", "prod(k=1..n, e)"},
    {"pow", "x^n"},
    {"N", "approx(x)"},
    {"evalf", "approx(x)"},
    {"float", "approx(x)"},
    {"ceiling", "ceil(x)"},
    {"summation", "sum(k=0..n, e)"},
    {"subs", "e where x = 1"},
    {"kroneckerdelta", "delta(a, b)"},
};

const char *first_symbol_name(const Expr *x) {
    const Expr *symbol = x->symbols->items[0];
    return symbol_is_key(symbol) ? text_format("a seed of %s", key_name(symbol)) : symbol->text;
}

const char *suggest_name(const char *name, TextList names) {
    const char *nearest = NULL;
    size_t least = 1 + (strlen(name) + 1) / 3;
    EACH (i, names) {
        const size_t distance = spelling_edits(name, strlen(name), names.items[i]).whole;
        if (distance < least && strcmp(name, names.items[i]) != 0) {
            nearest = names.items[i];
            least = distance;
        }
    }
    return nearest ? text_format("did you mean %s?", nearest) : "";
}

static void add_callable(TextList *names, const NameTable *table) {
    EACH (i, *table) {
        const Binding *binding = table->items[i].binding;
        if (binding_is_sequence(binding) || (binding && binding->kind == BINDING_FUNCTION))
            PUSH(*names, binding->name);
    }
}

static const char *advice_for(const Scope *scope, const char *name) {
    for (size_t i = 0; i < COUNT_OF(habits); i++)
        if ((strlen(name) == 1 ? strcmp : strcasecmp)(name, habits[i].theirs) == 0)
            return text_format("write %s", habits[i].ours);
    static const char *const inexact[] = {"sin", "cos",   "tan",  "exp",   "log",
                                          "ln",  "log10", "atan", "arctan"};
    for (size_t i = 0; i < COUNT_OF(inexact); i++)
        if (strcasecmp(name, inexact[i]) == 0)
            return "gfs has only functions with exact values";
    const char *module = module_defining(name);
    if (module)
        return text_format("`use %s` defines it", module);
    TextList names = {0};
    add_callable(&names, &scope->session->constants);
    add_callable(&names, &scope->session->user);
    add_callable(&names, &scope->session->library);
    builtin_add_names(&names);
    return suggest_name(name, names);
}

_Noreturn void fail_unknown_function(const Scope *scope, const Node *call) {
    const char *name = call->text;
    const char *advice = advice_for(scope, name);
    const bool bound = scope_find(scope, name) != NULL;
    if (call->count == 1 && (bound || strlen(name) == 1))
        fail_with_hint(FAULT_INVALID,
                       text_format("%s is not a function; for a product, write %s*(%s)", name, name,
                                   span_excerpt(call->children[0]->span)),
                       bound     ? ""
                       : *advice ? advice
                                 : text_format("%s(x) = ... defines a function", name));
    if (bound)
        fail(FAULT_INVALID, "%s is not a function", name);
    fail_with_hint(FAULT_INVALID,
                   text_format("unknown function %s%s%s", name, *advice ? "; " : "", advice),
                   *advice ? "" : "`help` lists the functions; all of them are exact");
}

_Noreturn void fail_unknown_sequence(const Scope *scope, const Node *name) {
    const char *text = name->text;
    scope_at(scope, name->span);
    if (scope_find(scope, text) || builtin_named(text))
        fail(FAULT_INVALID, "%s is not a sequence; a function takes round brackets: %s(...)", text,
             text);
    const bool glued =
        text[0] >= 'a' && text[0] <= 'z' && binding_is_sequence(scope_find(scope, text + 1));
    const char *advice = glued ? text_format("for a product, write %c*%s[...]", text[0], text + 1)
                               : advice_for(scope, text);
    fail_with_hint(
        FAULT_INVALID, text_format("unknown sequence %s%s%s", text, *advice ? "; " : "", advice),
        *advice
            ? ""
            : text_format("%s = seq(0, 1) or %s = seq() makes one that follows the Fibonacci rule",
                          text, text));
}

/* The index in F_10 or in a name with subscript digits; NULL if there is none. */
static const char *subscript_of(const char *name, size_t *stem) {
    static const char SUBSCRIPT_LEAD[] = "\xE2\x82";
    const char *mark = strchr(name, '_');
    if (mark && mark[1]) {
        *stem = (size_t)(mark - name);
        return mark + 1;
    }
    mark = strstr(name, SUBSCRIPT_LEAD);
    if (!mark)
        return NULL;
    *stem = (size_t)(mark - name);
    char *digits = SCRATCH(char, strlen(mark));
    for (size_t i = 0; strncmp(mark, SUBSCRIPT_LEAD, 2) == 0; mark += 3)
        digits[i++] = (char)('0' + (mark[2] & 0x0F));
    return digits;
}

static void check_glued_variable(const Scope *scope, const Node *node) {
    const char *name = node->text;
    Session *session = scope->session;
    if (strlen(name) != 2 ||
        (session->warned.source == node->span.source && session->warned.start == node->span.start))
        return;
    for (const Local *local = scope->lexical; local; local = local->outer) {
        const char *variable = local->binding->name;
        if (variable[1] != '\0' || !strchr(name, variable[0]) ||
            (name[1] >= '0' && name[1] <= '9') || name[0] == '_' || name[1] == '_')
            continue;
        session->warned = node->span;
        print_warning(session, node->span,
                      text_format("%s is one name, which does not depend on %s", name, variable),
                      text_format("for a product, write %c*%c", name[0], name[1]));
        return;
    }
}

/* G[0] for the name G_0, if G is a sequence; else NULL. */
static const char *term_spelled_by(const Scope *scope, const char *name) {
    size_t stem = 0;
    const char *index = subscript_of(name, &stem);
    if (!index || !binding_is_sequence(scope_find(scope, text_format("%.*s", (int)stem, name))))
        return NULL;
    return text_format("%.*s[%s]", (int)stem, name, index);
}

void check_new_name(const Scope *scope, const Node *target) {
    const char *term = term_spelled_by(scope, target->text);
    if (term && !scope->library && scope->depth == 0 && !scope->lexical &&
        !scope_find(scope, target->text))
        print_warning(scope->session, target->span,
                      text_format("%s is one name, and no term of a sequence", target->text),
                      text_format("to set the term, write %s = ...", term));
}

void check_leading_sign(const Scope *scope, const Statement *statement) {
    const char *text = source_text(statement->span.source);
    const char *first = text + statement->span.start;
    const char *line = first;
    while (line > text && (line[-1] == ' ' || line[-1] == '\t'))
        line--;
    const bool follows_code = line - text >= 2 && line[-1] == '\n' && line[-2] != '\n' &&
                              statement->lead.start == statement->lead.end;
    if (follows_code && (*first == '+' || *first == '-') && (line < first || first[1] == ' '))
        print_warning(scope->session, statement->span, "this line is a statement of its own",
                      text_format("to continue the one before, end that with '%c'", *first));
}

void check_symbol(const Scope *scope, const Node *node) {
    const char *name = node->text;
    const char *term = term_spelled_by(scope, name);
    if (term)
        fail(FAULT_INVALID, "%s is one name, with no value; the term is written %s", name, term);
    if (builtin_named(name))
        fail_with_hint(FAULT_INVALID,
                       text_format("%s is a function, and needs its arguments in brackets", name),
                       text_format("`help %s` shows how", name));
    if (strcasecmp(name, "infinity") == 0 || strcasecmp(name, "inf") == 0 ||
        strcmp(name, "oo") == 0)
        fail(FAULT_INVALID, "%s has no value; a series runs up to inf", name);
    if (strcmp(name, "ans") == 0)
        fail(FAULT_INVALID, "ans has no value yet: it is the last result");
    if (!scope->library)
        check_glued_variable(scope, node);
}
