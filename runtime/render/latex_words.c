#include "render/latex_words.h"

#include <string.h>

#include "render/glyph.h"

enum { DELETE = 0x7F, SUBSCRIPT_ZERO = 0x2080, SUBSCRIPT_NINE = 0x2089 };

/* A character and the control word that sets it in maths mode. */
typedef struct {
    const char *character, *word;
} Spelling;

static const Spelling greek[] = {
    {"α", "alpha"},    {"β", "beta"},  {"γ", "gamma"}, {"δ", "delta"},   {"ε", "epsilon"},
    {"ζ", "zeta"},     {"η", "eta"},   {"θ", "theta"}, {"ι", "iota"},    {"κ", "kappa"},
    {"λ", "lambda"},   {"μ", "mu"},    {"ν", "nu"},    {"ξ", "xi"},      {"π", "pi"},
    {"ρ", "rho"},      {"σ", "sigma"}, {"τ", "tau"},   {"υ", "upsilon"}, {"φ", "phi"},
    {"ϕ", "phi"},      {"χ", "chi"},   {"ψ", "psi"},   {"ω", "omega"},   {"ς", "varsigma"},
    {"ϑ", "vartheta"}, {"Γ", "Gamma"}, {"Δ", "Delta"}, {"Θ", "Theta"},   {"Λ", "Lambda"},
    {"Ξ", "Xi"},       {"Π", "Pi"},    {"Σ", "Sigma"}, {"Υ", "Upsilon"}, {"Φ", "Phi"},
    {"Ψ", "Psi"},      {"Ω", "Omega"},
};

static const Spelling signs[] = {
    {"×", "times"}, {"·", "cdot"},  {"⋅", "cdot"}, {"÷", "div"},    {"±", "pm"},
    {"≤", "le"},    {"≥", "ge"},    {"≠", "ne"},   {"≈", "approx"}, {"∞", "infty"},
    {"√", "surd"},  {"…", "ldots"}, {"→", "to"},   {"∑", "Sigma"},
};

/* Greek letters that look like Latin ones have no control word. */
static const char GREEK_TWINS[] = "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧXοo";
/* Characters that LaTeX's default fonts set as they are. */
static const char TEXT_CHARACTERS[] = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
                                      "ĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŰűŹźŻżŽž¡¿§°¹²³–—‘’“”";

static const char *const ascii_escapes[FIRST_NON_ASCII] = {
    ['#'] = "\\#",
    ['$'] = "\\$",
    ['%'] = "\\%",
    ['&'] = "\\&",
    ['_'] = "\\_",
    ['{'] = "\\{",
    ['}'] = "\\}",
    ['\\'] = "\\textbackslash{}",
    ['^'] = "\\textasciicircum{}",
    ['~'] = "\\textasciitilde{}",
    ['<'] = "\\textless{}",
    ['>'] = "\\textgreater{}",
    ['|'] = "\\textbar{}",
    ['"'] = "''",
    ['`'] = "{`}",
};

static const char *word_for(const Spelling *spellings, size_t count, const char *character) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(spellings[i].character, character) == 0)
            return spellings[i].word;
    return NULL;
}

static bool is_subscript_digit(uint32_t code) {
    return code >= SUBSCRIPT_ZERO && code <= SUBSCRIPT_NINE;
}

/* A character that the fonts lack is shown by its number, as an error would stop the document. */
static const char *beyond_ascii(const char *text, Character glyph) {
    if (glyph.code == REPLACEMENT_CHARACTER)
        return "?";
    const char *character = text_format("%.*s", (int)glyph.size, text);
    const char *word = word_for(greek, COUNT_OF(greek), character);
    if (!word)
        word = word_for(signs, COUNT_OF(signs), character);
    if (word)
        return text_format("$\\%s$", word);
    if (is_subscript_digit(glyph.code))
        return text_format("${}_%u$", (unsigned)(glyph.code - SUBSCRIPT_ZERO));
    if (strcmp(character, "−") == 0)
        return "$-$";
    const char *twin = strstr(GREEK_TWINS, character);
    if (twin)
        return text_format("%c", twin[glyph.size]);
    return strstr(TEXT_CHARACTERS, character) ? character
                                              : text_format("{[U+%04X]}", (unsigned)glyph.code);
}

void latex_add_text(Sheet *sheet, const char *text) {
    const PoolMark mark = pool_mark();
    while (*text) {
        const Character glyph = glyph_at(text);
        if (glyph.code >= FIRST_NON_ASCII)
            sheet_add_markup(sheet, beyond_ascii(text, glyph), 1);
        else if (ascii_escapes[glyph.code])
            sheet_add_markup(sheet, ascii_escapes[glyph.code], 1);
        else
            sheet_add_bytes(sheet, glyph.code < ' ' || glyph.code == DELETE ? " " : text, 1);
        text += glyph.size;
    }
    pool_release(mark);
}

/* A name such as x1, x_1 or x₁ is a stem and the digits of a subscript. */
typedef struct {
    const char *stem, *digits;
} Name;

static Name split_name(const char *name) {
    char *digits = SCRATCH(char, strlen(name) + 1);
    size_t count = 0;
    size_t stem = 0;
    for (size_t i = 0; name[i];) {
        const Character glyph = glyph_at(name + i);
        i += glyph.size;
        if (is_subscript_digit(glyph.code)) {
            digits[count++] = (char)('0' + glyph.code - SUBSCRIPT_ZERO);
        } else if (glyph.code >= '0' && glyph.code <= '9') {
            digits[count++] = (char)glyph.code;
        } else {
            count = 0;
            stem = i;
        }
    }
    digits[count] = '\0';
    if (count > 0 && stem > 1 && name[stem - 1] == '_')
        stem--;
    /* The helpers of the Q2 form go by the paper's symbols. */
    const bool delta = strcmp(name, "D1") == 0 || strcmp(name, "D2") == 0;
    return (Name){delta ? "Delta" : text_format("%.*s", (int)stem, name), digits};
}

static void add_stem(Sheet *sheet, const char *stem) {
    for (size_t i = 0; i < COUNT_OF(greek); i++) {
        if (strcmp(stem, greek[i].character) == 0 || strcmp(stem, greek[i].word) == 0) {
            sheet_add_markup(sheet, text_format("\\%s", greek[i].word), 1);
            return;
        }
    }
    const size_t size = strlen(stem);
    if (size == 1 && glyph_at(stem).code < FIRST_NON_ASCII && !ascii_escapes[(int)stem[0]]) {
        sheet_add_markup(sheet, stem, stem[0] >= 'A' && stem[0] <= 'Z' ? 2 : 1);
        return;
    }
    const bool ascii = display_width(stem, size) == size;
    sheet_add_markup(sheet, ascii ? "\\mathrm{" : "\\text{", 0);
    latex_add_text(sheet, stem);
    sheet_add_markup(sheet, "}", 0);
}

bool latex_has_subscript(const char *name) {
    return split_name(name).digits[0] != '\0';
}

void latex_add_name(Sheet *sheet, const char *name) {
    const Name parts = split_name(name);
    add_stem(sheet, parts.stem);
    const size_t count = strlen(parts.digits);
    if (count > 0)
        sheet_add_markup(sheet, text_format(count == 1 ? "_%s" : "_{%s}", parts.digits), count);
}
