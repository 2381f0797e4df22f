#include "render/text.h"

#include <string.h>

#include "algebra/context.h"

static void write_bare(TextWriter writer, const Expr *x);

static void put(TextWriter writer, const char *text) {
    sheet_add(writer.sheet, text);
}

/* A line that ends in an operator or a comma goes on, so the breaks come after those. */
static void put_separator(TextWriter writer, const char *separator) {
    put(writer, separator);
    if (writer.breakable)
        sheet_allow_break(writer.sheet, writer.depth, "");
}

static TextWriter nested(TextWriter writer) {
    writer.depth++;
    return writer;
}

static TextWriter with_spaces(TextWriter writer) {
    writer.tight = false;
    return writer;
}

static TextWriter without_spaces(TextWriter writer) {
    writer.tight = true;
    return writer;
}

/* Indices, exponents and bounds stay on one line. */
static TextWriter in_script(TextWriter writer) {
    writer.breakable = false;
    return without_spaces(writer);
}

static void write_placed(TextWriter writer, const Expr *x, Level place) {
    const bool bracketed = place > LEVEL_WHERE && notation_level(x) < place;
    if (bracketed)
        put(writer, "(");
    write_bare(nested(writer), x);
    if (bracketed)
        put(writer, ")");
}

void text_write(TextWriter writer, const Expr *x, Level place) {
    const PoolMark mark = pool_mark();
    write_placed(writer, notation_of(x), place);
    pool_release(mark);
}

static void write_joined(TextWriter writer, const Expr *x, const char *separator, Level place) {
    EACH (i, *x) {
        if (i > 0)
            put_separator(writer, separator);
        text_write(writer, x->parts[i], place);
    }
}

static void tally_add(Tally *tally, size_t digits) {
    if (tally->count < TALLY_SIZE)
        tally->first[tally->count] = digits;
    tally->count++;
    tally->longest = FLINT_MAX(tally->longest, digits);
}

static void write_magnitude(TextWriter writer, const fmpz_t x) {
    size_t digits = 0;
    const char *ends = elided(writer.elision, x, &digits);
    if (!ends) {
        sheet_add_magnitude(writer.sheet, x);
        return;
    }
    put(writer, ends);
    if (writer.tally)
        tally_add(writer.tally, digits);
    else
        put(writer, text_format(" (%zu digits)", digits));
}

static void write_factors(TextWriter writer, FactorList factors, Level place) {
    EACH (i, factors) {
        if (i > 0)
            put_separator(writer, "*");
        if (factors.items[i].integer)
            write_magnitude(writer, factors.items[i].integer);
        else
            write_placed(writer, factors.items[i].formula, place);
    }
}

/* All of a fraction but its sign. */
static void write_unsigned(TextWriter writer, const Fraction *fraction) {
    if (fraction->above.count == 0)
        put(writer, "1");
    write_factors(nested(writer), fraction->above, LEVEL_PRODUCT);
    if (fraction->below.count == 0)
        return;
    put_separator(writer, "/");
    if (fraction->below.count == 1) {
        write_factors(writer, fraction->below, LEVEL_POWER);
        return;
    }
    put(writer, "(");
    write_factors(nested(writer), fraction->below, LEVEL_PRODUCT);
    put(writer, ")");
}

static void write_fraction(TextWriter writer, const Expr *x) {
    const Fraction fraction = notation_fraction(x);
    if (fraction.negative)
        put(writer, "-");
    write_unsigned(writer, &fraction);
}

static void write_sum(TextWriter writer, const Expr *x) {
    const ExprList terms = notation_terms(x);
    EACH (i, terms) {
        const PoolMark mark = pool_mark();
        const Fraction term = notation_fraction(terms.items[i]);
        if (i > 0 && writer.tight)
            put_separator(writer, term.negative ? "-" : "+");
        else if (i > 0)
            put_separator(writer, term.negative ? " - " : " + ");
        else if (term.negative)
            put(writer, "-");
        write_unsigned(nested(writer), &term);
        pool_release(mark);
    }
}

static void write_application(TextWriter writer, const char *name, const Expr *x) {
    put(writer, name);
    put(writer, "(");
    write_joined(writer, x, ", ", LEVEL_OR);
    put(writer, ")");
}

static void write_call(TextWriter writer, const Expr *x) {
    const Level level = notation_level(x);
    const char *name = function_name(x->function);
    if (level == LEVEL_ATOM) {
        writer.tight = x->function != FUNCTION_IF;
        write_application(writer, name, x);
    } else if (level == LEVEL_FACTORIAL) {
        text_write(writer, x->parts[0], LEVEL_ATOM);
        put(writer, "!");
    } else if (level == LEVEL_NOT) {
        put(writer, "not ");
        text_write(writer, x->parts[0], LEVEL_NOT);
    } else {
        write_joined(writer, x, text_format(" %s ", name),
                     level == LEVEL_COMPARISON ? LEVEL_SUM : level);
    }
}

static void write_loop(TextWriter writer, const Expr *x) {
    put(writer, x->kind == EXPR_SUM ? "sum(" : "prod(");
    put(writer, x->parts[LOOP_VARIABLE]->text);
    put(writer, "=");
    text_write(in_script(writer), x->parts[LOOP_LOW], LEVEL_SUM);
    put(writer, "..");
    text_write(in_script(writer), x->parts[LOOP_HIGH], LEVEL_SUM);
    put_separator(writer, ", ");
    text_write(with_spaces(writer), x->parts[LOOP_BODY], LEVEL_OR);
    put(writer, ")");
}

static void write_list(TextWriter writer, const Expr *x) {
    if (notation_is_definition(x)) {
        write_joined(writer, x, "; ", LEVEL_WHERE);
        return;
    }
    put(writer, "[");
    write_joined(writer, x, ", ", LEVEL_OR);
    put(writer, "]");
}

static void write_where(TextWriter writer, const Expr *x) {
    EACH (i, *x) {
        if (i > 0)
            put_separator(writer, i == 1 ? " where " : ", ");
        text_write(writer, x->parts[i], LEVEL_OR);
    }
}

static void write_string(TextWriter writer, const char *text) {
    put(writer, "\"");
    while (*text) {
        const size_t plain = strcspn(text, "\"\\\n\t");
        sheet_add_bytes(writer.sheet, text, plain);
        text += plain;
        if (*text) {
            put(writer, text_format("\\%c", *text == '\n' ? 'n' : *text == '\t' ? 't' : *text));
            text++;
        }
    }
    put(writer, "\"");
}

static void write_bare(TextWriter writer, const Expr *x) {
    require_stack();
    if (notation_is_fraction(x)) {
        write_fraction(writer, x);
        return;
    }
    switch (x->kind) {
    case EXPR_INFINITY:
        put(writer, "inf");
        break;
    case EXPR_TRUTH:
        put(writer, x->truth ? "true" : "false");
        break;
    case EXPR_STRING:
        write_string(writer, x->text);
        break;
    case EXPR_LIST:
        write_list(writer, x);
        break;
    case EXPR_ADD:
        write_sum(writer, x);
        break;
    case EXPR_POWER:
        text_write(writer, notation_base(x), LEVEL_FACTORIAL);
        put(writer, "^");
        text_write(in_script(writer), x->parts[1], LEVEL_POWER);
        break;
    case EXPR_TERM:
        put(writer, x->text);
        put(writer, "[");
        text_write(in_script(writer), x->parts[0], LEVEL_OR);
        put(writer, "]");
        break;
    case EXPR_CALL:
        write_call(writer, x);
        break;
    case EXPR_APPLY:
        write_application(without_spaces(writer), x->text, x);
        break;
    case EXPR_SUM:
    case EXPR_PRODUCT:
        write_loop(writer, x);
        break;
    case EXPR_SHOWN:
        put(writer, notation_decimal(x));
        break;
    case EXPR_WHERE:
        write_where(writer, x);
        break;
    case EXPR_DEFINE:
        text_write(in_script(writer), x->parts[0], LEVEL_OR);
        put(writer, " = ");
        text_write(writer, x->parts[1], LEVEL_OR);
        break;
    default: /* a symbol or a sequence */
        put(writer, x->text);
        break;
    }
}

Sheet *text_of(const Expr *x, Elision elision) {
    Sheet *sheet = sheet_new();
    text_write((TextWriter){.sheet = sheet, .elision = elision}, x, LEVEL_WHERE);
    return sheet;
}
