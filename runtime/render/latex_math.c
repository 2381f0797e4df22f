#include "render/latex_math.h"

#include <string.h>

#include "algebra/context.h"
#include "render/latex_words.h"

enum {
    /* A long number may be broken after every so many digits. */
    DIGIT_GROUP = 10,
    /* Of an operator with the space round it, and of a large one. */
    OPERATOR_WIDTH = 3,
    /* Scripts are set in about this many tenths of the full size. */
    SCRIPT_TENTHS = 7,
    /* A break between digits is the last resort. */
    DIGIT_DEPTH = 1000,
};

typedef struct {
    size_t width;
    bool tall; /* holds a fraction or a large operator */
} Extent;

typedef struct {
    Sheet *sheet;
    MathStyle style;
    Extent *trial;  /* not NULL while the formula is only being measured */
    bool breakable; /* false inside any of TeX's groups */
    bool script;    /* in an index or an exponent, where a fraction is written with a slash */
    size_t depth;
} MathWriter;

typedef void WriteFormula(MathWriter writer, const Expr *x);

typedef struct {
    const char *open, *close;
} Fence;

static const Fence ROUND = {"(", ")"};
static const Fence SQUARE = {"[", "]"};
static const Fence FLOOR = {"\\lfloor ", "\\rfloor"};
static const Fence CEILING = {"\\lceil ", "\\rceil"};
static const Fence BARS = {"\\lvert ", "\\rvert"};

static void write_bare(MathWriter writer, const Expr *x);

static void put(MathWriter writer, const char *markup, size_t width) {
    sheet_add_markup(writer.sheet, markup, width);
}

static void allow_break(MathWriter writer, const char *lead) {
    if (writer.breakable)
        sheet_allow_break(writer.sheet, writer.depth, lead);
}

static void set_tall(MathWriter writer) {
    if (writer.trial)
        writer.trial->tall = true;
}

/* A trial stops once the answer is "too wide", so measuring takes bounded time. */
static bool has_overflowed(MathWriter writer) {
    return writer.trial && writer.sheet->column > 2 * writer.style.width;
}

static MathWriter nested(MathWriter writer) {
    writer.depth++;
    return writer;
}

static MathWriter in_group(MathWriter writer) {
    writer.breakable = false;
    return writer;
}

static MathWriter begin_trial(MathWriter writer, Extent *extent) {
    writer.sheet = sheet_new();
    writer.trial = extent;
    return in_group(writer);
}

static Extent measure(MathWriter writer, const Expr *x, WriteFormula *write) {
    Extent extent = {0};
    if (writer.trial)
        return extent;
    const MathWriter trial = begin_trial(writer, &extent);
    write(trial, x);
    extent.width = trial.sheet->column;
    return extent;
}

/* \left and \right make a group, so what has to be broken gets brackets of a fixed size. */
static void write_fenced(MathWriter writer, Fence fence, const Expr *x,
                         WriteFormula *write_inside) {
    const Extent extent = measure(writer, x, write_inside);
    const bool wide = writer.breakable && extent.width > writer.style.width;
    const char *left = extent.tall ? "\\left" : "";
    const char *right = extent.tall ? "\\right" : "";
    if (wide) {
        left = extent.tall ? "\\biggl" : "\\bigl";
        right = extent.tall ? "\\biggr" : "\\bigr";
    }
    put(writer, text_format("%s%s", left, fence.open), 1);
    write_inside(wide || !extent.tall ? nested(writer) : in_group(writer), x);
    put(writer, text_format("%s%s", right, fence.close), 1);
}

static void write_placed(MathWriter writer, const Expr *x, Level place) {
    if (notation_level(x) < place)
        write_fenced(writer, ROUND, x, write_bare);
    else
        write_bare(nested(writer), x);
}

static void write_part(MathWriter writer, const Expr *x, Level place) {
    const PoolMark mark = pool_mark();
    write_placed(writer, notation_of(x), place);
    pool_release(mark);
}

/* Writes one or two formulas as a subscript or superscript. */
static void write_script(MathWriter writer, const char *mark, const Expr *first,
                         const char *separator, const Expr *second) {
    const size_t start = writer.sheet->column;
    writer.script = true;
    put(writer, text_format("%s{", mark), 0);
    write_part(in_group(writer), first, LEVEL_OR);
    if (second) {
        put(writer, separator, 1);
        write_part(in_group(writer), second, LEVEL_OR);
    }
    put(writer, "}", 0);
    writer.sheet->column = start + ((writer.sheet->column - start) * SCRIPT_TENTHS + 9) / 10;
}

static void write_digits(MathWriter writer, const char *digits, size_t count) {
    const bool split = writer.breakable && count > writer.style.width;
    writer.depth += DIGIT_DEPTH;
    for (; split && count > DIGIT_GROUP; digits += DIGIT_GROUP, count -= DIGIT_GROUP) {
        sheet_add_bytes(writer.sheet, digits, DIGIT_GROUP);
        put(writer, writer.style.running ? "\\allowbreak\n" : "", 0);
        allow_break(writer, "");
    }
    sheet_add_bytes(writer.sheet, digits, count);
}

static void write_magnitude(MathWriter writer, const fmpz_t x) {
    size_t count = 0;
    const char *ends = elided(writer.style.elision, x, &count);
    const size_t estimate = fmpz_sizeinbase(x, 10);
    if (ends) {
        const int each = (int)strcspn(ends, ".");
        const char *size = text_format("(%zu digits)", count);
        put(writer,
            text_format("%.*s\\ldots%s\\;\\text{%s}", each, ends, strrchr(ends, '.') + 1, size),
            strlen(ends) + strlen(size));
    } else if (writer.trial) {
        put(writer, "", estimate);
    } else if (estimate <= writer.style.width) {
        sheet_add_magnitude(writer.sheet, x);
    } else {
        Sheet *digits = sheet_new();
        sheet_add_magnitude(digits, x);
        write_digits(writer, digits->bytes, digits->size);
    }
}

static void write_decimal(MathWriter writer, const Expr *x) {
    const char *decimal = notation_decimal(x);
    const size_t mantissa = strcspn(decimal, "e");
    write_digits(writer, decimal, mantissa);
    if (decimal[mantissa])
        put(writer, text_format(" \\times 10^{%s}", decimal + mantissa + 1),
            OPERATOR_WIDTH + strlen(decimal + mantissa) + 1);
}

static bool starts_with_digit(Factor factor) {
    if (factor.integer)
        return true;
    const Expr *x = factor.formula;
    if (x->kind == EXPR_POWER || expr_is_call(x, FUNCTION_FACTORIAL))
        x = notation_of(x->parts[0]);
    if (x->kind == EXPR_MUL && notation_level(x) == LEVEL_PRODUCT) {
        const Fraction product = notation_fraction(x);
        return product.above.count == 0 || starts_with_digit(product.above.items[0]);
    }
    return (x->kind == EXPR_NUMBER || x->kind == EXPR_SHOWN) && notation_level(x) == LEVEL_ATOM;
}

/* A large operator reaches to the right, so it is closed off before anything there. */
static void write_closed(MathWriter writer, const Expr *x, Level place) {
    if (x->kind == EXPR_SUM || x->kind == EXPR_PRODUCT)
        write_fenced(writer, ROUND, x, write_bare);
    else
        write_placed(writer, x, place);
}

/* A factor that stands alone needs no brackets above or below a bar. */
static void write_factors(MathWriter writer, FactorList factors, Level alone) {
    if (factors.count == 0)
        put(writer, "1", 1);
    for (size_t i = 0; i < factors.count && !has_overflowed(writer); i++) {
        const Factor factor = factors.items[i];
        if (i > 0) {
            const bool dotted = starts_with_digit(factor);
            allow_break(writer, dotted ? "" : " \\times");
            put(writer, dotted ? " \\cdot " : " ", dotted ? 2 : 0);
        }
        if (factor.integer)
            write_magnitude(writer, factor.integer);
        else if (i + 1 < factors.count)
            write_closed(writer, factor.formula, LEVEL_PRODUCT);
        else
            write_placed(writer, factor.formula, factors.count == 1 ? alone : LEVEL_PRODUCT);
    }
}

static bool is_too_wide(MathWriter writer, FactorList factors) {
    if (!writer.breakable)
        return false;
    Extent extent = {0};
    const MathWriter trial = begin_trial(writer, &extent);
    write_factors(trial, factors, LEVEL_SUM);
    return trial.sheet->column > writer.style.width;
}

static void write_stacked(MathWriter writer, FactorList above, FactorList below) {
    const size_t start = writer.sheet->column;
    set_tall(writer);
    put(writer, "\\frac{", 0);
    write_factors(in_group(writer), above, LEVEL_SUM);
    const size_t end = writer.sheet->column;
    writer.sheet->column = start;
    put(writer, "}{", 0);
    write_factors(in_group(writer), below, LEVEL_SUM);
    writer.sheet->column = FLINT_MAX(writer.sheet->column, end);
    put(writer, "}", 1);
}

static void write_slashed(MathWriter writer, const Fraction *fraction) {
    const bool several = fraction->below.count > 1;
    write_factors(nested(writer), fraction->above, LEVEL_PRODUCT);
    allow_break(writer, "");
    put(writer, writer.script ? "/" : " \\bigm/ ", writer.script ? 1 : OPERATOR_WIDTH);
    put(writer, several ? "\\bigl(" : "", several);
    write_factors(nested(writer), fraction->below, LEVEL_POWER);
    put(writer, several ? "\\bigr)" : "", several);
}

/* All of a fraction but its sign. What is too wide for a bar comes out from under it. */
static void write_unsigned(MathWriter writer, const Fraction *fraction) {
    if (fraction->below.count == 0) {
        write_factors(writer, fraction->above, LEVEL_PRODUCT);
    } else if (writer.script || is_too_wide(writer, fraction->below)) {
        write_slashed(writer, fraction);
    } else if (is_too_wide(writer, fraction->above)) {
        const bool dotted = starts_with_digit(fraction->above.items[0]);
        write_stacked(writer, (FactorList){0}, fraction->below);
        allow_break(writer, dotted ? "" : " \\times");
        put(writer, dotted ? " \\cdot " : " ", dotted ? 2 : 0);
        write_factors(writer, fraction->above, LEVEL_PRODUCT);
    } else {
        write_stacked(writer, fraction->above, fraction->below);
    }
}

static void write_term(MathWriter writer, const Expr *x, bool first) {
    const PoolMark mark = pool_mark();
    const Fraction term = notation_fraction(x);
    if (first) {
        put(writer, term.negative ? "-" : "", term.negative ? 2 : 0);
    } else if (writer.script) {
        put(writer, term.negative ? "-" : "+", 2);
    } else {
        allow_break(writer, "");
        put(writer, term.negative ? " - " : " + ", OPERATOR_WIDTH);
    }
    write_unsigned(nested(writer), &term);
    pool_release(mark);
}

static void write_sum(MathWriter writer, const Expr *x) {
    const ExprList terms = notation_terms(x);
    for (size_t i = 0; i < terms.count && !has_overflowed(writer); i++)
        write_term(writer, terms.items[i], i == 0);
}

/* Writes the parts from `first` on between commas. */
static void write_series(MathWriter writer, const Expr *x, size_t first, const char *comma) {
    for (size_t i = first; i < x->count && !has_overflowed(writer); i++) {
        if (i > first) {
            put(writer, comma, strlen(comma) > 2 ? OPERATOR_WIDTH : 1);
            put(writer, writer.style.running && writer.breakable ? "\\allowbreak " : "", 0);
            allow_break(writer, "");
        }
        write_part(writer, x->parts[i], LEVEL_OR);
    }
}

static void write_arguments(MathWriter writer, const Expr *x) {
    write_series(writer, x, 0, ", ");
}

static void write_fenced_parts(MathWriter writer, Fence fence, const Expr *x) {
    write_fenced(writer, fence, x, write_arguments);
}

static void write_infix(MathWriter writer, const Expr *x, const char *symbol, Level place) {
    EACH (i, *x) {
        if (i > 0) {
            allow_break(writer, "");
            put(writer, symbol, place == LEVEL_SUM ? OPERATOR_WIDTH : 2 * OPERATOR_WIDTH);
        }
        write_part(writer, x->parts[i], place);
    }
}

static void write_binomial(MathWriter writer, const Expr *x) {
    const size_t start = writer.sheet->column;
    set_tall(writer);
    put(writer, "\\binom{", 0);
    write_part(in_group(writer), x->parts[0], LEVEL_OR);
    const size_t end = writer.sheet->column;
    writer.sheet->column = start;
    put(writer, "}{", 0);
    write_part(in_group(writer), x->parts[1], LEVEL_OR);
    writer.sheet->column = FLINT_MAX(writer.sheet->column, end);
    put(writer, "}", OPERATOR_WIDTH);
}

/* A chain of `if`s is one brace, with a row for each case. */
static void write_cases(MathWriter writer, const Expr *x) {
    const size_t start = writer.sheet->column;
    size_t end = start;
    set_tall(writer);
    put(writer, "\\begin{cases} ", 0);
    for (; expr_is_call(x, FUNCTION_IF); x = notation_of(x->parts[2])) {
        write_part(in_group(writer), x->parts[1], LEVEL_OR);
        put(writer, " & \\text{if } ", 2 * OPERATOR_WIDTH);
        write_part(in_group(writer), x->parts[0], LEVEL_OR);
        put(writer, " \\\\{} ", 0);
        end = FLINT_MAX(end, writer.sheet->column);
        writer.sheet->column = start;
    }
    write_part(in_group(writer), x, LEVEL_OR);
    put(writer, " & \\text{otherwise} \\end{cases}", strlen("otherwise") + OPERATOR_WIDTH);
    writer.sheet->column = FLINT_MAX(writer.sheet->column, end);
}

static void write_named_call(MathWriter writer, const Expr *x) {
    const char *name = function_name(x->function);
    const bool standard =
        x->function == FUNCTION_GCD || x->function == FUNCTION_MIN || x->function == FUNCTION_MAX;
    put(writer, text_format(standard ? "\\%s" : "\\operatorname{%s}", name), strlen(name));
    write_fenced_parts(writer, ROUND, x);
}

static void write_remainder(MathWriter writer, const Expr *x) {
    write_part(writer, x->parts[0], LEVEL_POWER);
    put(writer, " \\bmod ", strlen(" mod "));
    write_part(writer, x->parts[1], LEVEL_POWER);
}

static void write_operator(MathWriter writer, const Expr *x) {
    static const char *const symbols[] = {[FUNCTION_EQUAL] = " = ",
                                          [FUNCTION_UNEQUAL] = " \\ne ",
                                          [FUNCTION_LESS] = " < ",
                                          [FUNCTION_AT_MOST] = " \\le ",
                                          [FUNCTION_GREATER] = " > ",
                                          [FUNCTION_AT_LEAST] = " \\ge ",
                                          [FUNCTION_AND] = " \\text{ and } ",
                                          [FUNCTION_OR] = " \\text{ or } "};
    const Level level = notation_level(x);
    if (level == LEVEL_FACTORIAL) {
        write_closed(writer, notation_of(x->parts[0]), LEVEL_ATOM);
        put(writer, "!", 1);
    } else if (level == LEVEL_NOT) {
        put(writer, "\\text{not } ", strlen("not "));
        write_part(writer, x->parts[0], LEVEL_NOT);
    } else {
        write_infix(writer, x, symbols[x->function], level == LEVEL_COMPARISON ? LEVEL_SUM : level);
    }
}

static void write_function(MathWriter writer, const Expr *x) {
    switch (x->function) {
    case FUNCTION_IF:
        write_cases(writer, x);
        break;
    case FUNCTION_BINOMIAL:
        write_binomial(writer, x);
        break;
    case FUNCTION_DELTA:
        put(writer, "\\delta", 1);
        write_script(writer, "_", x->parts[0], ",", x->parts[1]);
        break;
    case FUNCTION_FLOOR:
        write_fenced_parts(writer, FLOOR, x);
        break;
    case FUNCTION_CEIL:
        write_fenced_parts(writer, CEILING, x);
        break;
    case FUNCTION_ABS:
        write_fenced_parts(writer, BARS, x);
        break;
    case FUNCTION_SQRT:
        put(writer, "\\sqrt{", 2);
        write_part(in_group(writer), x->parts[0], LEVEL_OR);
        put(writer, "}", 0);
        break;
    case FUNCTION_MOD:
        write_fenced(writer, ROUND, x, write_remainder);
        break;
    default:
        write_named_call(writer, x);
        break;
    }
}

static void write_loop(MathWriter writer, const Expr *x) {
    const size_t start = writer.sheet->column;
    set_tall(writer);
    put(writer, x->kind == EXPR_SUM ? "\\sum" : "\\prod", 0);
    write_script(writer, "_", x->parts[LOOP_VARIABLE], "=", x->parts[LOOP_LOW]);
    const size_t end = FLINT_MAX(writer.sheet->column, start + OPERATOR_WIDTH);
    writer.sheet->column = start;
    write_script(writer, "^", x->parts[LOOP_HIGH], NULL, NULL);
    writer.sheet->column = FLINT_MAX(writer.sheet->column, end);
    put(writer, " ", 1);
    write_part(writer, x->parts[LOOP_BODY], LEVEL_QUOTIENT);
}

static void write_power(MathWriter writer, const Expr *x) {
    const Expr *base = notation_of(notation_base(x));
    if (base->kind == EXPR_SHOWN) /* which may end in a power of ten */
        write_fenced(writer, ROUND, base, write_bare);
    else
        write_closed(writer, base, LEVEL_ATOM);
    write_script(writer, "^", x->parts[1], NULL, NULL);
}

static void write_sequence_term(MathWriter writer, const Expr *x) {
    const bool subscripted = latex_has_subscript(x->text);
    put(writer, subscripted ? "(" : "", subscripted);
    latex_add_name(writer.sheet, x->text);
    put(writer, subscripted ? ")" : "", subscripted);
    write_script(writer, "_", x->parts[0], NULL, NULL);
}

static void write_where(MathWriter writer, const Expr *x) {
    write_part(writer, x->parts[0], LEVEL_OR);
    allow_break(writer, "");
    put(writer, " \\text{ where } ", strlen(" where "));
    write_series(writer, x, 1, ",\\; ");
}

static void write_leaf(MathWriter writer, const Expr *x) {
    if (x->kind == EXPR_INFINITY) {
        put(writer, "\\infty", 2);
    } else if (x->kind == EXPR_TRUTH) {
        put(writer, x->truth ? "\\text{true}" : "\\text{false}", strlen("false"));
    } else if (x->kind == EXPR_STRING) {
        put(writer, "\\text{``", 1);
        latex_add_text(writer.sheet, x->text);
        put(writer, "''}", 1);
    } else {
        latex_add_name(writer.sheet, x->text);
    }
}

static void write_bare(MathWriter writer, const Expr *x) {
    require_stack();
    if (has_overflowed(writer))
        return;
    if (notation_is_fraction(x)) {
        write_term(writer, x, true);
        return;
    }
    switch (x->kind) {
    case EXPR_LIST:
        if (notation_is_definition(x))
            write_series(writer, x, 0, ",\\quad ");
        else
            write_fenced_parts(writer, SQUARE, x);
        break;
    case EXPR_ADD:
        write_sum(writer, x);
        break;
    case EXPR_POWER:
        write_power(writer, x);
        break;
    case EXPR_TERM:
        write_sequence_term(writer, x);
        break;
    case EXPR_CALL:
        (notation_level(x) == LEVEL_ATOM ? write_function : write_operator)(writer, x);
        break;
    case EXPR_APPLY:
        latex_add_name(writer.sheet, x->text);
        write_fenced_parts(writer, ROUND, x);
        break;
    case EXPR_SUM:
    case EXPR_PRODUCT:
        write_loop(writer, x);
        break;
    case EXPR_SHOWN:
        write_decimal(writer, x);
        break;
    case EXPR_WHERE:
        write_where(writer, x);
        break;
    case EXPR_DEFINE:
        write_part(writer, x->parts[0], LEVEL_OR);
        put(writer, " = ", OPERATOR_WIDTH);
        write_part(writer, x->parts[1], LEVEL_OR);
        break;
    default:
        write_leaf(writer, x);
        break;
    }
}

void latex_add_math(Sheet *sheet, MathStyle style, const Expr *x, Level place) {
    write_part((MathWriter){.sheet = sheet, .style = style, .breakable = true}, x, place);
}
