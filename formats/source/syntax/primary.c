/* Parses what operators work on: literals, names, brackets, lists, calls and members. */
#include "formats/source/syntax/parser.h"

#define MAX_POSTFIX 64

static LsmNode *parse_element(LsmParser *parser, int bracket)
{
    const LsmToken *first = parser->at;
    gboolean is_c = parser->language == LSM_LANGUAGE_C;
    const LsmToken *name = NULL;
    LsmNode *key = NULL;

    if (lsm_parser_op(parser) &&
        lsm_parser_accept(parser, parser->language == LSM_LANGUAGE_PYTHON ? "* **" : "...")) {
        LsmNode *list = lsm_parse_expression(parser);

        return LSM_NODE(parser, SPREAD, .token = first, .a = list);
    }
    if (lsm_parser_op(parser) == '.' && parser->end - first > 2 && first[1].name &&
        lsm_token_among(first + 2, "= {")) {
        name = first + 1;
        parser->at += 2 + lsm_token_is(first + 2, "=");
    } else if (is_c && lsm_parser_op(parser) == '[' && first + first->span + 1 < parser->end &&
               lsm_token_is(first + first->span + 1, "=")) {
        LsmParser index = lsm_parser_enter(parser);

        key = lsm_parse_expression(&index);
        if (lsm_parser_accept(&index, "...")) {
            LsmNode *last = lsm_parse_expression(&index);

            key = LSM_NODE(&index, RANGE, .token = first, .a = key, .b = last, .flag = TRUE);
        }
        parser->at++;
    } else if (first->name && parser->end - first > 2 &&
               lsm_token_op(first + 1) == (parser->language == LSM_LANGUAGE_PYTHON ? '=' : ':')) {
        name = first;
        parser->at += 2;
    } else if (parser->language == LSM_LANGUAGE_JAVASCRIPT && bracket == '{' && first->name &&
               lsm_token_is(first + 1, "(")) {
        return lsm_parse_function(parser, parser->at++);
    }

    LsmNode *value = lsm_parse_expression(parser);

    if (!name && !key && bracket == '{' && lsm_parser_accept(parser, ": =>")) {
        key = value;
        value = lsm_parse_expression(parser);
    }
    if (!name && !key)
        return value;
    return lsm_parser_define(parser,
                             LSM_NODE(parser, PAIR, .token = name, .first = first, .a = key, .b = value));
}

LsmNode *lsm_parse_elements(LsmParser *parser, const LsmToken *open, const LsmType *type)
{
    LsmChain items = {0};

    while (parser->at < parser->end) {
        LsmNode *item = parse_element(parser, lsm_token_op(open));

        if (parser->language == LSM_LANGUAGE_RUST && !items.first && lsm_parser_accept(parser, ";")) {
            LsmNode *count = lsm_parse_expression(parser);

            item = LSM_NODE(parser, REPEAT, .token = open, .a = item, .b = count);
        } else if (lsm_parser_sees(parser, "for async")) {
            const LsmToken *word = parser->at;

            parser->at = parser->end;
            return LSM_NODE(parser, BAD, .token = word, .first = open, .why = "would have to be run");
        }
        if (lsm_parser_op(parser) == ';' && parser->at + 1 == parser->end)
            parser->at++;
        if (parser->at < parser->end && lsm_parser_op(parser) != ',') {
            const LsmToken *stray = parser->at;

            parser->at = lsm_token_find(lsm_parser_rest(parser), ",");
            if (item->kind != LSM_NODE_BAD)
                item = LSM_NODE(parser, BAD, .token = stray,
                                .why = "follows a value with no comma between them");
        }
        parser->at += parser->at < parser->end;
        lsm_chain_add(&items, item);
    }
    if (lsm_token_nesting(open) > 0 && open->span && open[open->span].kind == LSM_TOKEN_END)
        lsm_chain_add(&items, LSM_NODE(parser, BAD, .token = open, .why = "is never closed"));

    LsmNode *list = LSM_NODE(parser, LIST, .token = open, .children = items.first, .type = type);

    list->last = parser->end;
    return list;
}

static LsmNode *parse_list(LsmParser *parser, const LsmType *type)
{
    const LsmToken *open = parser->at;
    LsmParser inside = lsm_parser_enter(parser);

    return lsm_parse_elements(&inside, open, type);
}

static gboolean names_type(const LsmToken *word)
{
    const LsmNode *definition = word->name ? word->name->now.definitions : NULL;

    return lsm_type_read_integer(word, NULL) ||
           lsm_token_among(word, "void float double bool struct enum const") ||
           (definition && definition->kind == LSM_NODE_TYPE) ||
           (word->name && g_str_has_suffix(word->name->text, "_t"));
}

/* Returns whether the round brackets that open here hold a type of C. */
static gboolean holds_type(const LsmParser *parser)
{
    const LsmToken *open = parser->at, *close = open + open->span, *next = close + 1;
    gboolean is_known = FALSE;

    if (close >= parser->end || !open[1].name)
        return FALSE;
    for (const LsmToken *at = open + 1; at < close; at += at->span + 1) {
        gboolean is_star = lsm_token_among(at, "* &") && (!at[1].name || lsm_token_is(at + 1, "const")) &&
                           at[1].kind != LSM_TOKEN_NUMBER;

        if (!at->name && !is_star && !lsm_token_among(at, ":: ["))
            return FALSE;
        is_known |= is_star || (names_type(at) && !lsm_token_is(at + 1, "::"));
    }
    return is_known ||
           (next < parser->end && (next->kind != LSM_TOKEN_PUNCT || lsm_token_among(next, "{ ~ !")));
}

static LsmNode *parse_round(LsmParser *parser)
{
    const LsmToken *open = parser->at, *close = open + open->span;

    if (parser->language == LSM_LANGUAGE_JAVASCRIPT && close + 1 < parser->end &&
        lsm_token_is(close + 1, "=>"))
        return lsm_parse_function(parser, NULL);
    if (parser->language == LSM_LANGUAGE_C && holds_type(parser)) {
        const LsmType *type = lsm_parse_type(parser, LSM_SPAN(open + 1, close));

        parser->at = close + 1;
        if (lsm_parser_op(parser) == '{')
            return parse_list(parser, type);

        LsmNode *operand = lsm_parse_operand(parser);

        return LSM_NODE(parser, CAST, .token = open, .first = open, .a = operand, .type = type);
    }

    LsmNode *list = parse_list(parser, NULL), *only = list->children;

    if (only && !only->next && only->kind != LSM_NODE_SPREAD && !lsm_token_is(list->last - 1, ","))
        return only;
    if (list->kind == LSM_NODE_LIST && parser->language == LSM_LANGUAGE_C) {
        list->kind = LSM_NODE_BLOCK;
        list->flag = TRUE;
    }
    return list;
}

static LsmNode *parse_square(LsmParser *parser)
{
    const LsmToken *open = parser->at;

    if (parser->language == LSM_LANGUAGE_C && open + open->span + 1 < parser->end &&
        lsm_token_among(open + open->span + 1, "( {")) {
        lsm_parser_enter(parser);
        return lsm_parse_function(parser, NULL);
    }
    if (parser->language != LSM_LANGUAGE_GO && parser->language != LSM_LANGUAGE_ZIG)
        return parse_list(parser, NULL);

    /* These two write an array's type in front of its braces. */
    while (parser->at < parser->end && (parser->at->name || lsm_parser_sees(parser, "[ * .")))
        parser->at = MIN(parser->at + parser->at->span + 1, parser->end);

    const LsmType *type = lsm_parse_type(parser, LSM_SPAN(open, parser->at));

    if (lsm_parser_op(parser) == '{')
        return parse_list(parser, type);

    LsmNode *operand = lsm_parser_op(parser) == '(' ? parse_round(parser) : NULL;

    return LSM_NODE(parser, CAST, .token = open, .first = open, .a = operand, .type = type);
}

static LsmNode *parse_name(LsmParser *parser)
{
    const LsmToken *name = parser->at;
    LsmLanguage language = parser->language;

    if (language == LSM_LANGUAGE_RUST || language == LSM_LANGUAGE_ZIG || language == LSM_LANGUAGE_ELIXIR) {
        LsmNode *control = lsm_parse_control(parser);

        if (control)
            return control;
    }
    parser->at++;
    if (language == LSM_LANGUAGE_C && lsm_token_is(name, "sizeof") && parser->at < parser->end) {
        const LsmToken *open = parser->at;

        if (lsm_token_is(open, "(") && holds_type(parser) && names_type(open + 1)) {
            LsmParser inside = lsm_parser_enter(parser);

            return LSM_NODE(parser, SIZEOF, .token = name,
                            .type = lsm_parse_type(parser, lsm_parser_rest(&inside)));
        }

        LsmNode *operand = lsm_token_is(open, "(") ? parse_round(parser) : lsm_parse_operand(parser);

        return LSM_NODE(parser, SIZEOF, .token = name, .first = name, .a = operand);
    }
    if (language != LSM_LANGUAGE_C && lsm_token_among(name, "function func") &&
        lsm_token_among(parser->at + !!parser->at->name, "("))
        return lsm_parse_function(parser, parser->at->name ? parser->at++ : NULL);
    return LSM_NODE(parser, NAME, .token = name);
}

static const char *fault_of(const LsmToken *token)
{
    switch (token->kind) {
    case LSM_TOKEN_BULK:
        return "starts a list that is past the limit of " G_STRINGIFY(LSM_MAX_ELEMENTS) " elements";
    case LSM_TOKEN_MISSING:
        return "is included here, and is not to be found";
    case LSM_TOKEN_OVERFLOW:
        return "expands past the limit of " G_STRINGIFY(LSM_MAX_STEPS) " steps or " G_STRINGIFY(LSM_MAX_NESTING) " levels";
    default:
        return "stands where a value should be";
    }
}

static LsmNode *parse_primary(LsmParser *parser)
{
    const LsmToken *token = parser->at;
    int op = lsm_parser_op(parser);

    switch (token < parser->end ? token->kind : LSM_TOKEN_END) {
    case LSM_TOKEN_NAME:
        return parse_name(parser);
    case LSM_TOKEN_NUMBER:
    case LSM_TOKEN_CHAR:
        parser->at++;
        return LSM_NODE(parser, NUMBER, .token = token);
    case LSM_TOKEN_STRING:
        while (parser->at < parser->end && parser->at->kind == LSM_TOKEN_STRING)
            parser->at++;
        return LSM_NODE(parser, STRING, .token = token);
    default:
        break;
    }
    if (op == '(')
        return parse_round(parser);
    if (op == '[')
        return parse_square(parser);
    if (op == '{' &&
        (token->opens_block || parser->language == LSM_LANGUAGE_RUST || parser->language == LSM_LANGUAGE_ZIG))
        return lsm_parse_statement(parser);
    parser->at += op == '.' && lsm_token_is(token + 1, "{");
    if (lsm_parser_op(parser) == '{')
        return parse_list(parser, NULL);
    /* These marks start Zig's enum values and built-in functions, Elixir's atoms and C++'s global names. */
    if (op && token + 1 < parser->end && token[1].name && lsm_parser_accept(parser, ". @ : ::"))
        return parse_name(parser);
    parser->at += token < parser->end && op != ',' && op != ';';
    return LSM_NODE(parser, BAD, .token = token, .why = fault_of(token));
}

static LsmNode *parse_subscript(LsmParser *parser, LsmNode *array)
{
    const LsmToken *open = parser->at;
    LsmParser inside = lsm_parser_enter(parser);
    LsmNode *parts[3] = {0};
    guint colons = 0;

    do {
        if (inside.at < inside.end && !lsm_parser_sees(&inside, ": ::"))
            parts[colons] = lsm_parse_expression(&inside);
        colons += lsm_parser_sees(&inside, ": ::") ? inside.at->length : 0;
    } while (colons < 3 && lsm_parser_accept(&inside, ": ::"));

    LsmNode *index =
        colons ? LSM_NODE(&inside, RANGE, .token = open, .a = parts[0], .b = parts[1], .c = parts[2])
               : parts[0];

    return LSM_NODE(parser, INDEX, .token = open, .a = array, .b = inside.at < inside.end ? NULL : index);
}

/* Returns whether braces after this node make a value of the type that it names. */
static gboolean takes_braces(const LsmParser *parser, const LsmNode *node)
{
    while (node->kind == LSM_NODE_INDEX && parser->language == LSM_LANGUAGE_C)
        node = node->a;
    return !parser->in_head && !parser->at->opens_block && parser->language != LSM_LANGUAGE_JAVASCRIPT &&
           (node->kind == LSM_NODE_NAME || node->kind == LSM_NODE_MEMBER);
}

/* Steps over a template's arguments where a call, a list or a member follows them. */
static LsmNode *parse_template(LsmParser *parser, LsmNode *node)
{
    const LsmToken *open = parser->at, *close = lsm_template_close(open, parser->end);

    if (!close || close + 1 >= parser->end || !lsm_token_among(close + 1, "( { ::"))
        return NULL;
    parser->at = close + 1;
    if (!node->token->name || !g_str_has_suffix(node->token->name->text, "_cast") ||
        lsm_parser_op(parser) != '(')
        return node;

    LsmNode *operand = parse_round(parser);

    return LSM_NODE(parser, CAST, .token = open, .first = node->first, .a = operand,
                    .type = lsm_parse_type(parser, LSM_SPAN(open + 1, close)));
}

/* Returns the node with one more call, index or member applied to it, or NULL where none follows. */
static LsmNode *parse_suffix(LsmParser *parser, LsmNode *node)
{
    const LsmToken *token = parser->at;
    gboolean is_rust = parser->language == LSM_LANGUAGE_RUST, has_next = token + 1 < parser->end;
    gboolean is_named = node->kind == LSM_NODE_NAME || node->kind == LSM_NODE_MEMBER;

    switch (lsm_parser_op(parser)) {
    case '(': {
        LsmNode *list = parse_list(parser, NULL);

        if (is_named && node->token->name && node->token->file == 0)
            node->token->name->now.is_called = TRUE;
        return LSM_NODE(parser, CALL, .token = node->token, .a = node,
                        .children = list->kind == LSM_NODE_LIST ? list->children : list);
    }
    case '[':
        return parse_subscript(parser, node);
    case '{':
        return takes_braces(parser, node)
                   ? parse_list(parser, lsm_parse_type(parser, LSM_SPAN(node->first, token)))
                   : NULL;
    case '<':
        return is_named && (parser->language == LSM_LANGUAGE_C || lsm_token_is(token - 1, "::"))
                   ? parse_template(parser, node)
                   : NULL;
    case LSM_OP('-', '>'):
    case LSM_OP(':', ':'):
    case '.':
        if (!has_next || (*token->text == '-' && parser->language != LSM_LANGUAGE_C))
            return NULL;
        parser->at += lsm_token_is(token + 1, "<") || token[1].span ? 1 : 2;
        if (token[1].kind == LSM_TOKEN_NUMBER)
            return LSM_NODE(parser, INDEX, .token = token, .a = node,
                            .b = LSM_NODE(parser, NUMBER, .token = token + 1));
        return token[1].name && !lsm_token_is(token + 1, "await")
                   ? LSM_NODE(parser, MEMBER, .token = token + 1, .a = node)
                   : node;
    case LSM_OP('+', '+'):
    case LSM_OP('-', '-'):
        if (parser->language == LSM_LANGUAGE_ZIG || parser->language == LSM_LANGUAGE_ELIXIR)
            return NULL;
        parser->at++;
        return lsm_parser_define(
            parser, LSM_NODE(parser, ASSIGN, .op = *token->text, .token = token, .a = node, .flag = TRUE));
    case '!':
        if (!is_rust || !is_named || !has_next || !token[1].span)
            return NULL;
        parser->at++;
        return lsm_parser_op(parser) == '(' ? node : parse_list(parser, NULL);
    case '?':
        return is_rust && lsm_parser_accept(parser, "?") ? node : NULL;
    default:
        return NULL;
    }
}

LsmNode *lsm_parse_postfix(LsmParser *parser)
{
    LsmNode *node = parse_primary(parser);

    for (guint i = 0; i < MAX_POSTFIX && node->kind != LSM_NODE_BAD; i++) {
        LsmNode *longer = parse_suffix(parser, node);

        if (!longer)
            break;
        node = longer;
    }
    return node;
}
