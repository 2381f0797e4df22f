#include "eval/output.h"

#include "algebra/context.h"

const Output *output_of(const Session *session) {
    if (session->settings.before_output)
        session->settings.before_output();
    return &session->settings.output;
}

void print_sentence(const Session *session, LineKind kind, const Expr *sentence) {
    Line line = {0};
    EACH (i, *sentence)
        PUSH(line, i % 2 ? (Piece){.formula = sentence->parts[i]}
                         : (Piece){.text = sentence->parts[i]->text});
    render_line(output_of(session), kind, &line);
}

void print_note(const Session *session, const char *text) {
    Piece piece = {.text = text};
    render_line(output_of(session), LINE_NOTE, &(Line){&piece, 1, 1});
}

void print_steps(Session *session) {
    Record *record = &session->engine.record;
    if (!record->wanted)
        return;
    if (record->count == 0 && record->routes)
        REMARK(record, text_format("the sums were worked out item by item; routes: %s; `explain` "
                                   "of one sum shows its steps",
                                   record_routes(record)));
    if (record->count == 0)
        REMARK(record, "no sum had to be worked out: this takes only arithmetic and the rules of "
                       "the sequences");
    EACH (i, *record)
        print_sentence(session, LINE_STEP, record->items[i]);
    if (record->clipped)
        print_sentence(session, LINE_STEP,
                       SENTENCE("(the further steps are of the same kinds)", NULL));
    record->wanted = false;
}

static void print_diagnostic(const Session *session, Diagnostic diagnostic, const char *message,
                             const char *hint) {
    (void)snprintf(diagnostic.message, sizeof diagnostic.message, "%s", message);
    (void)snprintf(diagnostic.hint, sizeof diagnostic.hint, "%s", hint);
    render_diagnostic(output_of(session), &diagnostic);
}

void print_warning(const Session *session, Span place, const char *message, const char *hint) {
    print_diagnostic(session, (Diagnostic){.severity = SEVERITY_WARNING, .span = place}, message,
                     hint);
}

void print_fault(const Session *session) {
    const Fault *fault = &context()->fault;
    print_diagnostic(session, (Diagnostic){.severity = SEVERITY_ERROR, .span = session->place},
                     fault->message, fault->hint);
}
