/* What the two halves of the expression parser share: operators in expression.c, brackets in list.c. */
#pragma once

#include "formats/source/constant.h"

typedef struct {
    LsmScope *scope;
    LsmLanguage language;
    const LsmToken *at, *end; /* `end` is an LSM_TOKEN_END, which is never passed */
} LsmParser;

LsmConst lsm_parse_expression(LsmParser *parser);
/* The items after an opening bracket, and its closing one. With NULL, those up to the end. `single` is
 * set where there is one item and no comma, and may be NULL. */
LsmConst lsm_parse_items(LsmParser *parser, const LsmToken *open, gboolean *single);
/* Adjacent string literals. */
LsmConst lsm_parse_strings(LsmParser *parser);
/* `[index]` or `[from:to]` of a value, after the opening bracket. */
LsmConst lsm_parse_subscript(LsmParser *parser, const LsmToken *open, LsmConst value);

static inline gboolean lsm_parser_accept(LsmParser *parser, const char *text)
{
    gboolean found = lsm_token_is(parser->at, text);

    parser->at += found;
    return found;
}
