/* What a token stands for, in the plain spelling that the tree holds. */
#ifndef GFS_LANG_LITERAL_H
#define GFS_LANG_LITERAL_H

#include <stdint.h>

#include "lang/lexer.h"
#include "lang/report.h"

/* The text belongs to the source. Reports a string that holds what it must not. */
const char *literal_text(Source *source, Token token, Report *report);

/* The ASCII character that a superscript raises, or '\0'. */
char literal_lowered(uint32_t code);

#endif
