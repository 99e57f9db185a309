/* What the parts of the parser share. Brackets are paired before it starts, so it always works within one
 * pair, and a fault inside that pair never spoils what follows. */
#pragma once

#include "formats/source/syntax/tree.h"

typedef struct {
    LsmBuild *build;
    LsmProgram *program; /* NULL for a lone expression */
    LsmLanguage language;
    const LsmToken *at, *end;
    guint depth;
    gboolean in_head;  /* of an if or a loop, where a brace opens the block and not a list */
    LsmName *owner;    /* the class or namespace around */
    LsmNode *function; /* the function around, or NULL */
} LsmParser;

/* Appends nodes to a list of siblings. */
typedef struct {
    LsmNode *first, *last;
} LsmChain;

static inline void lsm_chain_add(LsmChain *chain, LsmNode *node)
{
    if (node)
        chain->last = *(chain->last ? &chain->last->next : &chain->first) = node;
}

/* Returns a new node with these members. */
#define LSM_NODE(parser, node_kind, ...)                                                                     \
    lsm_parser_node(parser, &(LsmNode){.kind = LSM_NODE_##node_kind, __VA_ARGS__})
LsmNode *lsm_parser_node(LsmParser *parser, const LsmNode *model);

static inline int lsm_parser_op(const LsmParser *parser)
{
    return parser->at < parser->end ? lsm_token_op(parser->at) : 0;
}

/* These two take words that are separated by single spaces. The second steps over the one that it sees. */
static inline gboolean lsm_parser_sees(const LsmParser *parser, const char *words)
{
    return parser->at < parser->end && lsm_token_among(parser->at, words);
}

static inline gboolean lsm_parser_accept(LsmParser *parser, const char *words)
{
    gboolean found = lsm_parser_sees(parser, words);

    parser->at += found;
    return found;
}

static inline LsmSpan lsm_parser_rest(const LsmParser *parser)
{
    return LSM_SPAN(parser->at, parser->end);
}

/* Returns a parser for a part of the tokens. */
LsmParser lsm_parser_for(const LsmParser *parser, LsmSpan span);
/* Steps over the brackets that open here, and returns a parser for their inside. */
LsmParser lsm_parser_enter(LsmParser *parser);

/* expression.c */
LsmNode *lsm_parse_expression(LsmParser *parser);
LsmNode *lsm_parse_operand(LsmParser *parser);
/* Parses one expression, or several with commas between them. */
LsmNode *lsm_parse_tuple(LsmParser *parser);

/* primary.c */
LsmNode *lsm_parse_postfix(LsmParser *parser);
/* Parses all that is left to the parser as the elements of a list. */
LsmNode *lsm_parse_elements(LsmParser *parser, const LsmToken *open, const LsmType *type);

/* statement.c */
LsmNode *lsm_parse_statement(LsmParser *parser);
/* Parses all that is left to the parser as statements. */
LsmNode *lsm_parse_statements(LsmParser *parser);
/* Parses a branch, a loop or a jump. Returns NULL where none starts here. */
LsmNode *lsm_parse_control(LsmParser *parser);

/* declaration.c and c-declaration.c. The first two return NULL where no declaration starts here. */
LsmNode *lsm_parse_declaration(LsmParser *parser);
LsmNode *lsm_parse_c_declaration(LsmParser *parser);
/* Parses a function whose parameters open here. Its name may be NULL. */
LsmNode *lsm_parse_function(LsmParser *parser, const LsmToken *name);
/* These two parse the braces that open here, as the inside of a class or namespace and as an enum. */
LsmNode *lsm_parse_container(LsmParser *parser, LsmName *owner);
LsmNode *lsm_parse_enum(LsmParser *parser, LsmName *owner);
/* Enters a declaration, a type, a function, an assignment or a named element under its name, and returns it.
 */
LsmNode *lsm_parser_define(LsmParser *parser, LsmNode *node);

/* type.c */
/* Reads a C declarator such as `const uint8_t Epd::lut[153] PROGMEM` into `type`, and returns its name or
 * NULL. */
const LsmToken *lsm_parse_declarator(LsmParser *parser, LsmSpan span, LsmType *type);
/* Reads a type that stands by itself, such as `uint8_t *`, `&[u8; 153]` or `[...]byte`. */
const LsmType *lsm_parse_type(LsmParser *parser, LsmSpan span);
/* Returns the > that closes a template's <, or NULL where the < is no template's. */
const LsmToken *lsm_template_close(const LsmToken *open, const LsmToken *end);
/* Returns the next comma that is outside brackets and templates, or the span's end. */
const LsmToken *lsm_next_comma(LsmSpan span);
