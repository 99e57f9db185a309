/* Parses operators, by their precedence in each language. */
#include "formats/source/syntax/parser.h"

/* A longer chain of one operator is a font, and would make the tree too deep to walk. */
#define MAX_CHAIN 256

enum {
    RANK_NONE,
    RANK_RANGE,
    RANK_OR,
    RANK_AND,
    RANK_LOOSE_COMPARISON, /* in every language but C and JavaScript */
    RANK_BIT_OR,
    RANK_BIT_XOR,
    RANK_BIT_AND,
    RANK_EQUALITY,
    RANK_ORDER,
    RANK_SHIFT,
    RANK_SUM,
    RANK_PRODUCT,
    RANK_POWER,
};

LsmNode *lsm_parser_node(LsmParser *parser, const LsmNode *model)
{
    LsmNode *node = lsm_arena_copy(parser->build->trace->arena, model, sizeof *model);

    if (!node->first)
        node->first = node->a ? node->a->first : node->token ? node->token : parser->at - 1;
    node->last = MAX(node->first, parser->at - 1);
    return node;
}

LsmParser lsm_parser_for(const LsmParser *parser, LsmSpan span)
{
    LsmParser inner = *parser;

    inner.at = MIN(span.begin, span.end);
    inner.end = span.end;
    inner.in_head = FALSE;
    return inner;
}

LsmParser lsm_parser_enter(LsmParser *parser)
{
    const LsmToken *open = parser->at, *close = MIN(open + open->span, parser->end);

    parser->at = MIN(close + 1, parser->end);
    return lsm_parser_for(parser, LSM_SPAN(open + 1, close));
}

/* Returns the operator that comes next, with one spelling for each meaning. */
static int next_operator(const LsmParser *parser)
{
    int op = lsm_parser_op(parser);

    if (op == LSM_OP3('=', '=', '=') || op == LSM_OP3('!', '=', '='))
        return op & 0xFFFF;
    if (op == LSM_OP('+', '+'))
        return '+';
    if (op == LSM_OP('*', '*') && parser->language == LSM_LANGUAGE_ZIG)
        return '*';
    if (op || parser->at >= parser->end || !parser->at->name || parser->language == LSM_LANGUAGE_C)
        return op;
    if (lsm_parser_sees(parser, "and or"))
        return *parser->at->text == 'a' ? LSM_OP('&', '&') : LSM_OP('|', '|');
    if (parser->language != LSM_LANGUAGE_PYTHON || !lsm_parser_sees(parser, "is in not"))
        return 0;
    if (lsm_parser_sees(parser, "is"))
        return lsm_token_is(parser->at + 1, "not") ? LSM_OP('!', '=') : LSM_OP('=', '=');
    return LSM_OP(*parser->at->text, 'n');
}

static int rank_of(int op, LsmLanguage language)
{
    gboolean like_c = language == LSM_LANGUAGE_C || language == LSM_LANGUAGE_JAVASCRIPT ||
                      language == LSM_LANGUAGE_DEVICETREE;
    gboolean go = language == LSM_LANGUAGE_GO;

    switch (op) {
    case LSM_OP('.', '.'):
    case LSM_OP3('.', '.', '='):
        return RANK_RANGE;
    case LSM_OP('|', '|'):
        return RANK_OR;
    case LSM_OP('&', '&'):
        return RANK_AND;
    case '|':
        return go ? RANK_SUM : language == LSM_LANGUAGE_ZIG ? RANK_BIT_AND : RANK_BIT_OR;
    case '^':
        return go ? RANK_SUM : language == LSM_LANGUAGE_ZIG ? RANK_BIT_AND : RANK_BIT_XOR;
    case '&':
        return go ? RANK_PRODUCT : RANK_BIT_AND;
    case LSM_OP('=', '='):
    case LSM_OP('!', '='):
    case LSM_OP('i', 'n'):
    case LSM_OP('n', 'n'):
        return like_c ? RANK_EQUALITY : RANK_LOOSE_COMPARISON;
    case '<':
    case '>':
    case LSM_OP('<', '='):
    case LSM_OP('>', '='):
        return like_c ? RANK_ORDER : RANK_LOOSE_COMPARISON;
    case LSM_OP('<', '<'):
    case LSM_OP('>', '>'):
        return go ? RANK_PRODUCT : RANK_SHIFT;
    case '+':
    case '-':
        return RANK_SUM;
    case '*':
    case '/':
    case '%':
    case LSM_OP('/', '/'):
        return RANK_PRODUCT;
    default:
        return op == LSM_OP('*', '*') && language != LSM_LANGUAGE_C ? RANK_POWER : RANK_NONE;
    }
}

static LsmNode *too_deep(LsmParser *parser)
{
    const LsmToken *token = parser->at;

    parser->at = lsm_token_find(lsm_parser_rest(parser), ", ;");
    return LSM_NODE(parser, BAD, .token = token,
                    .why = "is nested past the limit of " G_STRINGIFY(LSM_MAX_NESTING) " levels");
}

static LsmNode *parse_binary(LsmParser *parser, int above);

static LsmNode *parse_prefixed(LsmParser *parser)
{
    const LsmToken *first = parser->at;
    int op = lsm_parser_op(parser);

    if (!op && parser->language != LSM_LANGUAGE_C && lsm_parser_accept(parser, "not")) {
        LsmNode *operand = parse_binary(parser, RANK_AND);

        return LSM_NODE(parser, UNARY, .op = '!', .token = first, .first = first, .a = operand);
    }
    if (!op && first[parser->at < parser->end].kind == LSM_TOKEN_NAME &&
        lsm_parser_accept(parser, parser->language == LSM_LANGUAGE_C ? "new await"
                                                                     : "new await try mut comptime move"))
        return lsm_parse_operand(parser);
    if (!op || !lsm_parser_accept(parser, "- + ! ~ ^ * & ++ --"))
        return lsm_parse_postfix(parser);

    /* Only Python's ** binds more tightly than a sign. */
    LsmNode *operand =
        parse_binary(parser, parser->language == LSM_LANGUAGE_PYTHON ? RANK_PRODUCT : RANK_POWER);

    if (op > G_MAXUINT8)
        return lsm_parser_define(
            parser, LSM_NODE(parser, ASSIGN, .op = op & 0xFF, .token = first, .first = first, .a = operand));
    return LSM_NODE(parser, UNARY, .op = op == '^' ? '~' : op, .token = first, .first = first, .a = operand);
}

LsmNode *lsm_parse_operand(LsmParser *parser)
{
    if (parser->depth > 2 * LSM_MAX_NESTING)
        return too_deep(parser);
    parser->depth++;

    LsmNode *node = parse_prefixed(parser);

    parser->depth--;
    return node;
}

static LsmNode *parse_cast(LsmParser *parser, LsmNode *operand)
{
    const LsmToken *word = parser->at;

    while (lsm_parser_accept(parser, "* & const mut"))
        continue;
    while (parser->at < parser->end && parser->at++->name && lsm_parser_accept(parser, "::"))
        continue;
    return LSM_NODE(parser, CAST, .token = word, .a = operand,
                    .type = lsm_parse_type(parser, LSM_SPAN(word, parser->at)));
}

/* Parses the operators that bind more tightly than `above`. */
static LsmNode *parse_binary(LsmParser *parser, int above)
{
    const LsmToken *first = parser->at;
    LsmNode *left =
        rank_of(lsm_parser_op(parser), parser->language) == RANK_RANGE ? NULL : lsm_parse_operand(parser);

    for (guint length = 0; length < MAX_CHAIN; length++) {
        const LsmToken *token = parser->at;
        int op = next_operator(parser), rank = op && op != ',' ? rank_of(op, parser->language) : RANK_NONE;

        if (!op && left && parser->language == LSM_LANGUAGE_RUST && above < RANK_POWER &&
            lsm_parser_accept(parser, "as")) {
            left = parse_cast(parser, left);
            continue;
        }
        if (left && rank <= above)
            return left;
        parser->at++;
        if (token->name && rank == RANK_LOOSE_COMPARISON)
            lsm_parser_accept(parser, "not in");
        if (parser->depth > 2 * LSM_MAX_NESTING)
            break;
        parser->depth++;

        gboolean is_open =
            rank == RANK_RANGE && (parser->at >= parser->end || lsm_parser_sees(parser, "{ ,"));
        LsmNode *right = is_open ? NULL : parse_binary(parser, rank - (rank == RANK_POWER));

        parser->depth--;
        if (rank == RANK_RANGE)
            left = LSM_NODE(parser, RANGE, .token = token, .first = first, .a = left, .b = right,
                            .flag = op > 0xFFFF || parser->language == LSM_LANGUAGE_ELIXIR);
        else
            left = LSM_NODE(parser, BINARY, .op = op, .token = token, .first = first, .a = left, .b = right);
    }
    return too_deep(parser);
}

static LsmNode *parse_conditional(LsmParser *parser, LsmNode *left)
{
    const LsmToken *token = parser->at++;
    gboolean is_python = parser->language == LSM_LANGUAGE_PYTHON;
    LsmNode *middle = is_python ? parse_binary(parser, RANK_NONE) : lsm_parse_expression(parser);
    LsmNode *other = lsm_parser_accept(parser, ": else") ? lsm_parse_expression(parser) : NULL;

    return LSM_NODE(parser, IF, .token = token, .first = left->first, .a = is_python ? middle : left,
                    .b = is_python ? left : middle, .c = other);
}

/* Returns whether an operator assigns, and stores the operation that it does first in `op`. */
static gboolean is_assignment(const LsmToken *token, int *op)
{
    if (token->text[token->length - 1] != '=' || lsm_token_among(token, "== != <= >= === !== ..="))
        return FALSE;
    *op = *token->text == ':' ? 0 : *op & ((1 << 8 * (token->length - 1)) - 1);
    return TRUE;
}

LsmNode *lsm_parse_expression(LsmParser *parser)
{
    if (parser->depth > 2 * LSM_MAX_NESTING)
        return too_deep(parser);

    LsmNode *node = parse_binary(parser, RANK_NONE);
    const LsmToken *token = parser->at;
    int op = lsm_parser_op(parser);

    parser->depth++;
    if (op == '?' || (!op && parser->language == LSM_LANGUAGE_PYTHON && lsm_parser_sees(parser, "if"))) {
        node = parse_conditional(parser, node);
    } else if (op && op != ',' && is_assignment(token, &op)) {
        parser->at++;

        LsmNode *value = lsm_parse_expression(parser);

        node = lsm_parser_define(parser,
                                 LSM_NODE(parser, ASSIGN, .op = op, .token = token, .a = node, .b = value));
    } else if (!op && parser->language == LSM_LANGUAGE_ZIG && lsm_parser_accept(parser, "catch orelse")) {
        parser->at = lsm_token_find(lsm_parser_rest(parser), ", ;");
    }
    parser->depth--;
    return node;
}

LsmNode *lsm_parse_tuple(LsmParser *parser)
{
    const LsmToken *first = parser->at;
    LsmChain items = {0};
    gboolean has_comma = FALSE;

    do {
        lsm_chain_add(&items, lsm_parse_expression(parser));
    } while (lsm_parser_accept(parser, ",") && (has_comma = TRUE) && parser->at < parser->end &&
             !lsm_parser_sees(parser, "; {"));
    if (!has_comma)
        return items.first;
    if (parser->language == LSM_LANGUAGE_C || parser->language == LSM_LANGUAGE_JAVASCRIPT)
        return LSM_NODE(parser, BLOCK, .token = first, .children = items.first, .flag = TRUE);
    return LSM_NODE(parser, LIST, .token = first, .children = items.first);
}

LsmNode *lsm_parse_span(LsmBuild *build, LsmSpan span)
{
    LsmParser parser = {
        .build = build, .language = build->files->options.language, .at = span.begin, .end = span.end};
    LsmNode *node = lsm_parse_expression(&parser);

    return parser.at < parser.end ? LSM_NODE(&parser, BAD, .token = parser.at, .why = "is out of place")
                                  : node;
}
