/* Expressions of C, Rust and Python, by precedence climbing. */
#include "formats/source/declarator.h"
#include "formats/source/literal.h"
#include "formats/source/parser.h"

#define POWER_PRECEDENCE 12

static LsmConst unary(LsmParser *parser);

/* 0 for a token that is no binary operator. C alone compares before it masks. */
static guint precedence(const LsmParser *parser)
{
    static const struct {
        const char *operators;
        guint in_c, elsewhere;
    } levels[] = {
        {"|", 3, 4},
        {"<< >>", 8, 8},
        {"+ -", 9, 9},
        {"* / // %", 10, 10},
        {"&", 5, 6},
        {"^", 4, 5},
        {"== !=", 6, 3},
        {"< > <= >=", 7, 3},
        {"&& and", 2, 2},
        {"|| or", 1, 1},
        {"**", 0, POWER_PRECEDENCE},
    };

    if (lsm_token_is(parser->at, ",") || lsm_token_nesting(parser->at))
        return 0;
    for (gsize i = 0; i < G_N_ELEMENTS(levels); i++) {
        if (lsm_token_among(parser->at, levels[i].operators))
            return parser->language == LSM_LANGUAGE_C ? levels[i].in_c : levels[i].elsewhere;
    }
    return 0;
}

static LsmConst binary(LsmParser *parser, guint lowest)
{
    LsmConst left = unary(parser);

    for (guint level; (level = precedence(parser)) >= lowest && lsm_scope_enter(parser->scope);) {
        const LsmToken *op = parser->at++;

        left = lsm_const_binary(parser->scope, op, left, binary(parser, level + (level != POWER_PRECEDENCE)));
        lsm_scope_leave(parser->scope);
    }
    return left;
}

/* Where the test is unknown, both results are kept, for the tables that they may be. */
static LsmConst choose(LsmParser *parser, const LsmToken *op, LsmConst test, LsmConst yes, LsmConst no)
{
    if (test.kind == LSM_CONST_NUMBER)
        return test.number ? yes : no;

    LsmConst both = lsm_const_list(parser->scope, LSM_CONST_RECORD, op->line);

    g_array_append_val(both.items, yes);
    g_array_append_val(both.items, no);
    both.culprit = test.why ? test.culprit : op;
    both.why = test.why ? test.why : "has a test that is not constant";
    return both;
}

LsmConst lsm_parse_expression(LsmParser *parser)
{
    if (!lsm_scope_enter(parser->scope))
        return lsm_const_bad(parser->at, "is past a limit");

    LsmConst first = binary(parser, 1);
    const LsmToken *op = parser->at;
    gboolean python = parser->language == LSM_LANGUAGE_PYTHON;

    if (lsm_parser_accept(parser, python ? "if" : "?")) {
        LsmConst second = lsm_parse_expression(parser);

        if (!lsm_parser_accept(parser, python ? "else" : ":"))
            first = lsm_const_bad(op, "has no second result");
        else
            first = choose(parser, op, python ? second : first, python ? first : second,
                           lsm_parse_expression(parser));
    }
    lsm_scope_leave(parser->scope);
    return first;
}

/* Arduino's B00101010, and the truth values. */
static gboolean predefined(const LsmToken *name, gint64 *value)
{
    *value = lsm_token_among(name, "true True");
    if (*value || lsm_token_among(name, "false False"))
        return TRUE;
    if (name->text[0] != 'B' || name->length < 2 || name->length > 9 ||
        strspn(name->text + 1, "01") < name->length - 1)
        return FALSE;
    for (guint i = 1; i < name->length; i++)
        *value = *value << 1 | (name->text[i] == '1');
    return TRUE;
}

static LsmConst named(LsmParser *parser, const LsmToken *name, const LsmToken *owner)
{
    const char *why = NULL;
    LsmDefinition *definition = lsm_scope_constant(parser->scope, name, owner, &why);
    gint64 number;

    if (!definition)
        return predefined(name, &number) ? lsm_const_number(number, name->line) : lsm_const_bad(name, why);
    if (definition->kind == LSM_DEFINE_FUNCTION ||
        (definition->kind == LSM_DEFINE_VALUE && definition->body.begin == definition->body.end))
        return lsm_const_bad(name, "is not a constant");

    LsmConst value = lsm_const_of(parser->scope, definition);

    definition->used = value.borrowed = TRUE;
    value.line = name->line;
    return value;
}

static LsmConst call(LsmParser *parser, const LsmToken *name, const LsmConst *receiver)
{
    const LsmToken *open = parser->at++;
    const char *why;
    LsmDefinition *function = receiver ? NULL : lsm_scope_constant(parser->scope, name, NULL, &why);

    if (!function || function->kind != LSM_DEFINE_FUNCTION)
        return lsm_const_call(parser->scope, name, receiver, lsm_parse_items(parser, open, NULL));

    const LsmToken *close = lsm_token_close(open, parser->end);
    LsmSpan body = lsm_scope_substitute(parser->scope, function, (LsmSpan){open + 1, close});

    parser->at = MIN(close + 1, parser->end);
    if (body.begin == body.end)
        return lsm_const_bad(name, "is called with other arguments than it takes");
    /* A call within its own arguments is fine, and one within its own body is not. */
    for (const LsmToken *at = function->body.begin; at < function->body.end; at++) {
        if (lsm_tokens_equal(at, name))
            return lsm_const_bad(name, "calls itself, and would have to be run");
    }
    return lsm_const_evaluate(parser->scope, body);
}

/* A path such as ns::Level::VSL or self.lut, and whatever makes it a call or a typed literal. */
static LsmConst path(LsmParser *parser)
{
    const LsmToken *name = parser->at++, *owner = NULL, *close;
    LsmShape shape = {0};

    while (parser->at[0].kind == LSM_TOKEN_PUNCT && parser->at[1].kind == LSM_TOKEN_NAME &&
           lsm_token_among(parser->at, parser->language == LSM_LANGUAGE_PYTHON ? "." : "::") &&
           !lsm_token_among(parser->at + 1, "to_bytes copy value")) {
        owner = name;
        name = parser->at + 1;
        parser->at += 2;
    }
    if (lsm_token_is(parser->at, "<") && lsm_token_among(name, "static_cast array to_array vector") &&
        (close = lsm_template_close(parser->at, parser->end)) < parser->end) {
        lsm_shape_read_template(&shape, parser->at, parser->end);
        parser->at = close + 1;
        if (lsm_token_is(name, "static_cast"))
            return lsm_const_cast(close - 1, unary(parser));
    }
    if (parser->language == LSM_LANGUAGE_RUST && lsm_parser_accept(parser, "!") && lsm_token_is(name, "vec"))
        return unary(parser);
    if (lsm_token_is(parser->at, "("))
        return call(parser, name, NULL);
    /* `new byte[] {…}` */
    if (lsm_type_is_integer(name, NULL) && lsm_token_is(parser->at, "["))
        parser->at = MIN(lsm_token_close(parser->at, parser->end) + 1, parser->end);
    if (parser->language == LSM_LANGUAGE_PYTHON || !lsm_token_is(parser->at, "{"))
        return named(parser, name, owner);
    shape.type = shape.type ? shape.type : name;
    shape.rank += !shape.rank && lsm_token_is(parser->at - 1, "]");
    return lsm_const_shape(parser->scope, lsm_parse_items(parser, parser->at++, NULL), &shape);
}

static LsmConst character(LsmParser *parser)
{
    const LsmToken *token = parser->at;
    LsmConst text = lsm_parse_strings(parser);

    return text.items->len == 1 ? *lsm_const_item(&text, 0) : lsm_const_bad(token, "is not one character");
}

static LsmConst primary(LsmParser *parser)
{
    const LsmToken *token = parser->at;
    LsmConst value = lsm_const_number(0, token->line);
    gboolean single;

    if (token->kind == LSM_TOKEN_NAME)
        return path(parser);
    if (token->kind == LSM_TOKEN_STRING)
        return lsm_parse_strings(parser);
    if (token->kind == LSM_TOKEN_CHAR)
        return character(parser);
    if (token == parser->end || lsm_token_nesting(token) < 0 || lsm_token_is(token, ","))
        return lsm_const_bad(token, "comes where a value should be");

    parser->at++;
    if (token->kind == LSM_TOKEN_BULK)
        return lsm_const_bad(token, "is a list past the limit of " G_STRINGIFY(LSM_MAX_ELEMENTS) " elements");
    if (token->kind == LSM_TOKEN_NUMBER) {
        const char *why = lsm_literal_number(token, parser->language, &value.number);

        return why ? lsm_const_bad(token, why) : value;
    }
    if (lsm_token_nesting(token) == 0)
        return lsm_const_bad(token, "is out of place");
    value = lsm_parse_items(parser, token, &single);
    if (!lsm_token_is(token, "("))
        return value;
    if (single)
        return *lsm_const_item(&value, 0);
    return parser->language == LSM_LANGUAGE_C ? lsm_const_bad(token, "does not hold one expression") : value;
}

static LsmConst postfix(LsmParser *parser)
{
    LsmConst value = primary(parser);

    for (const LsmToken *at = parser->at; at < parser->end; at = parser->at) {
        if (lsm_parser_accept(parser, "[")) {
            value = lsm_parse_subscript(parser, at, value);
        } else if (lsm_token_is(at, ".") && at[1].kind == LSM_TOKEN_NAME) {
            parser->at += 2;
            if (lsm_token_is(parser->at, "("))
                value = call(parser, at + 1, &value);
            else if (value.kind != LSM_CONST_BAD && !lsm_token_is(at + 1, "value"))
                value = lsm_const_bad(at + 1, "is a member, which is not followed");
        } else {
            break;
        }
    }
    return value;
}

/* The ) of a C cast that starts here, or NULL. `(NAME)` is one where a value follows that no operator could.
 */
static const LsmToken *cast_end(const LsmParser *parser)
{
    const LsmToken *at = parser->at + 1;
    gboolean typed = FALSE;

    if (parser->language != LSM_LANGUAGE_C || !lsm_token_is(parser->at, "("))
        return NULL;
    for (; at->kind == LSM_TOKEN_NAME || lsm_token_is(at, "::"); at++)
        typed |= lsm_type_is_integer(at, NULL);
    while (at > parser->at + 1 && lsm_token_among(at, "* [") && at < parser->end)
        at = MIN(lsm_token_close(at, parser->end) + 1, parser->end);
    if (at == parser->at + 1 || !lsm_token_is(at, ")"))
        return NULL;
    if (typed || lsm_token_is(at + 1, "{"))
        return at;
    /* With a constant's name in the brackets, it is a comma that is missing. */
    if (at[-1].kind == LSM_TOKEN_NAME && !lsm_scope_type(parser->scope, at - 1) &&
        g_hash_table_contains(parser->scope->source->names, at - 1))
        return NULL;
    return at[1].line == at->line && (at[1].kind == LSM_TOKEN_NAME || at[1].kind == LSM_TOKEN_NUMBER ||
                                      lsm_token_among(at + 1, "( ~"))
               ? at
               : NULL;
}

static LsmConst cast(LsmParser *parser, const LsmToken *close)
{
    const LsmToken *bracket = lsm_token_find(parser->at + 1, close, "[");
    LsmShape shape = {.type = bracket - 1};

    for (; bracket < close && lsm_token_is(bracket, "[") && shape.rank < LSM_MAX_DIMENSIONS;
         bracket = shape.sizes[shape.rank++].end + 1)
        shape.sizes[shape.rank] = (LsmSpan){bracket + 1, lsm_token_close(bracket, close)};
    parser->at = close + 1;
    if (lsm_token_is(parser->at, "{"))
        return lsm_const_shape(parser->scope, unary(parser), &shape);
    return lsm_const_cast(shape.type, unary(parser));
}

static LsmConst unary(LsmParser *parser)
{
    const LsmToken *token = parser->at, *close;
    LsmConst value;

    if (!lsm_scope_enter(parser->scope))
        return lsm_const_bad(token, "is past a limit");
    if (lsm_token_among(token, "- + ~ ! & * not")) {
        parser->at++;
        value = lsm_const_unary(parser->scope, token,
                                binary(parser, lsm_token_is(token, "not") ? 3 : POWER_PRECEDENCE));
    } else if (lsm_token_among(token, "new mut") && token[1].kind != LSM_TOKEN_END) {
        parser->at++;
        value = unary(parser);
    } else {
        value = (close = cast_end(parser)) ? cast(parser, close) : postfix(parser);
    }
    for (; lsm_token_is(parser->at, "as") && parser->at[1].kind == LSM_TOKEN_NAME; parser->at += 2)
        value = lsm_const_cast(parser->at + 1, value);
    lsm_scope_leave(parser->scope);
    return value;
}
