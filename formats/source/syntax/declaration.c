/* Parses functions, enums and classes, and the declarations of the languages that start them with a keyword.
 */
#include "formats/source/syntax/parser.h"

/* A value of fewer tokens than this is no table, unless it has a string. */
#define MIN_TABLE_TOKENS 3

static const LsmToken *name_of(const LsmNode *node)
{
    if (node->kind != LSM_NODE_ASSIGN)
        return node->token;
    return node->a->kind == LSM_NODE_NAME || node->a->kind == LSM_NODE_MEMBER ? node->a->token : NULL;
}

LsmNode *lsm_parser_define(LsmParser *parser, LsmNode *node)
{
    const LsmToken *token = name_of(node);
    LsmName *name = token ? token->name : NULL;
    gboolean binds = node->kind == LSM_NODE_DECLARE || node->kind == LSM_NODE_ASSIGN;

    node->owner = node->owner ? node->owner : parser->owner;
    if (!parser->program || !name)
        return node;
    if (node->kind != LSM_NODE_FUNCTION && node->b && node->b->kind == LSM_NODE_FUNCTION && !node->b->token &&
        !parser->function) {
        node->b->token = token;
        lsm_parser_define(parser, node->b);
    }
    if (binds && node->b && token->file == 0 && !node->op &&
        (node->b->kind == LSM_NODE_STRING || node->b->last - node->b->first >= MIN_TABLE_TOKENS - 1))
        g_ptr_array_add(parser->program->bindings, node);
    if (node->kind == LSM_NODE_FUNCTION && token->file == 0)
        g_ptr_array_add(parser->program->functions, node);
    if (node->kind == LSM_NODE_DECLARE && parser->function) {
        name->now.owner = parser->function;
        return node;
    }
    /* In Python, an assignment makes a local, and those at the top of a file are followed in their order. */
    if (node->kind == LSM_NODE_ASSIGN && node->a->kind == LSM_NODE_NAME &&
        (lsm_language_has_hash_comments(parser->language) ||
         (parser->function && name->now.owner == parser->function)))
        return node;
    name->now.is_assigned |= node->kind == LSM_NODE_ASSIGN && parser->function;
    node->earlier = name->now.definitions;
    name->now.definitions = node;
    return node;
}

static LsmNode *parse_parameter(LsmParser *parser)
{
    const LsmToken *first = parser->at, *equals = lsm_token_find(lsm_parser_rest(parser), "="), *name = first;
    LsmParser fallback = lsm_parser_for(parser, LSM_SPAN(equals + 1, parser->end));
    LsmType *type = lsm_arena_alloc(parser->build->trace->arena, sizeof *type);

    if (parser->language == LSM_LANGUAGE_C) {
        name = lsm_parse_declarator(parser, LSM_SPAN(first, equals), type);
        if (!name || (lsm_token_is(name, "void") && name == first))
            return NULL;
    } else {
        while (name < equals && (!name->name || lsm_token_among(name, "mut comptime") || *name->text == '\''))
            name++;
        if (name == equals || lsm_token_among(name, "self cls") || lsm_token_is(first, "**"))
            return NULL;
        /* Python's annotations change no value. */
        if (parser->language != LSM_LANGUAGE_PYTHON)
            *type = *lsm_parse_type(parser, LSM_SPAN(name + 1, equals));
    }

    gboolean is_rest = parser->language != LSM_LANGUAGE_C &&
                       (lsm_token_among(first, "* ...") || lsm_token_is(name + 1, "..."));

    return lsm_parser_define(parser,
                             LSM_NODE(parser, DECLARE, .token = name, .type = type, .flag = is_rest,
                                      .b = equals < parser->end ? lsm_parse_expression(&fallback) : NULL));
}

/* Returns the brace that opens a function's body, or what ends a function that has none. */
static const LsmToken *find_body(const LsmParser *parser)
{
    gboolean has_initialisers = parser->language == LSM_LANGUAGE_C && lsm_parser_op(parser) == ':';
    const LsmToken *at = lsm_token_find(lsm_parser_rest(parser), "{ ; =>");

    while (at < parser->end && has_initialisers && lsm_token_is(at, "{") && at[-1].name)
        at = lsm_token_find(LSM_SPAN(at + at->span + 1, parser->end), "{ ;");
    return at;
}

LsmNode *lsm_parse_function(LsmParser *parser, const LsmToken *name)
{
    LsmNode *function = LSM_NODE(parser, FUNCTION, .token = name), *outer = parser->function;
    LsmChain parameters = {0};

    parser->function = function;
    if (lsm_parser_op(parser) == '(') {
        for (LsmParser list = lsm_parser_enter(parser); list.at < list.end;) {
            LsmParser one = lsm_parser_for(&list, LSM_SPAN(list.at, lsm_next_comma(lsm_parser_rest(&list))));

            lsm_chain_add(&parameters, parse_parameter(&one));
            list.at = one.end + 1;
        }
    }
    function->children = parameters.first;
    parser->at = find_body(parser);
    if (lsm_parser_accept(parser, "=>") || lsm_parser_op(parser) == '{')
        function->b =
            lsm_parser_op(parser) == '{' ? lsm_parse_statement(parser) : lsm_parse_expression(parser);
    function->last = MAX(function->first, parser->at - 1);
    parser->function = outer;
    return function->b ? lsm_parser_define(parser, function) : function;
}

LsmNode *lsm_parse_container(LsmParser *parser, LsmName *owner)
{
    LsmParser inside = lsm_parser_enter(parser);

    inside.owner = owner;
    inside.function = NULL;

    LsmNode *block = lsm_parse_statements(&inside);

    block->flag = TRUE;
    return block;
}

static LsmNode *define_counted(LsmParser *parser, const LsmToken *name, LsmNode *value, int count)
{
    static const LsmType constant = {.is_const = TRUE};
    LsmNode *node = LSM_NODE(parser, DECLARE, .token = name, .type = &constant, .b = value, .op = count + 1);

    return lsm_parser_define(parser, node);
}

LsmNode *lsm_parse_enum(LsmParser *parser, LsmName *owner)
{
    const LsmToken *open = parser->at;
    LsmParser inside = lsm_parser_enter(parser);
    LsmNode *value = NULL;

    inside.owner = owner;
    inside.function = NULL;
    for (int count = 0; inside.at < inside.end && inside.at->name; count++) {
        const LsmToken *name = inside.at++;

        if (lsm_parser_accept(&inside, "=")) {
            value = lsm_parse_expression(&inside);
            count = 0;
        }
        define_counted(&inside, name, value, count);
        inside.at = lsm_token_find(lsm_parser_rest(&inside), ",");
        lsm_parser_accept(&inside, ",");
    }
    return LSM_NODE(parser, BLOCK, .token = open, .flag = TRUE);
}

/* Parses `pattern: type = value`, after its keyword. */
static LsmNode *parse_binding(LsmParser *parser, gboolean is_const)
{
    lsm_parser_accept(parser, "mut");

    const LsmToken *first = parser->at, *stop = lsm_token_find(lsm_parser_rest(parser), "= := ;");
    const LsmToken *typed =
        parser->language == LSM_LANGUAGE_GO ? first + 1 : lsm_token_find(LSM_SPAN(first, stop), ":");

    while (typed < stop && lsm_token_is(typed, ","))
        typed += 2;

    LsmParser pattern = lsm_parser_for(parser, LSM_SPAN(first, MIN(typed, stop)));
    LsmType *type = (LsmType *)lsm_parse_type(parser, LSM_SPAN(typed, stop));
    gboolean is_name = first->name && pattern.end == first + 1;
    LsmNode *value = NULL;

    type->is_const = is_const;
    parser->at = stop;
    if (lsm_parser_accept(parser, "= :=")) {
        const LsmToken *brace = lsm_token_find(lsm_parser_rest(parser), "{ ;");

        if (is_name && parser->language == LSM_LANGUAGE_ZIG &&
            lsm_parser_sees(parser, "struct enum packed") && lsm_token_is(brace, "{")) {
            gboolean is_enum = lsm_parser_sees(parser, "enum");

            parser->at = brace;
            return is_enum ? lsm_parse_enum(parser, first->name) : lsm_parse_container(parser, first->name);
        }
        value = parser->language == LSM_LANGUAGE_GO ? lsm_parse_tuple(parser) : lsm_parse_expression(parser);
    }
    return lsm_parser_define(parser, LSM_NODE(parser, DECLARE, .token = is_name ? first : NULL,
                                              .first = first, .a = is_name ? NULL : lsm_parse_tuple(&pattern),
                                              .type = type, .b = value));
}

/* Parses Go's `const ( … )`, in which a name without a value repeats the expression before it. */
static LsmNode *parse_group(LsmParser *parser, gboolean is_const)
{
    const LsmToken *open = parser->at;
    LsmParser inside = lsm_parser_enter(parser);
    LsmChain all = {0};

    for (int iota = 1; inside.at < inside.end; iota++) {
        LsmNode *node = parse_binding(&inside, is_const);

        node->op = is_const ? -iota : 0;
        if (is_const && !node->b && all.last)
            node->b = all.last->b;
        lsm_chain_add(&all, node);
        inside.at = MIN(lsm_token_find(lsm_parser_rest(&inside), ";") + 1, inside.end);
    }
    return LSM_NODE(parser, BLOCK, .token = open, .children = all.first, .flag = TRUE);
}

static LsmNode *parse_named_function(LsmParser *parser)
{
    LsmName *outer = parser->owner;
    LsmNode *receiver = NULL;

    if (lsm_parser_op(parser) == '(') {
        LsmParser inside = lsm_parser_enter(parser);

        receiver = LSM_NODE(parser, NAME, .token = inside.at);
        parser->owner = inside.end[-1].name;
    }

    const LsmToken *name = parser->at;

    parser->at = lsm_token_find(lsm_parser_rest(parser), "( { ;");

    LsmNode *function = lsm_parse_function(parser, name->name ? name : NULL);

    function->a = receiver;
    parser->owner = outer;
    return function;
}

/* Parses a class, a module or an `impl`. Its name is the first word, or in Rust the type that it is for. */
static LsmNode *parse_named_container(LsmParser *parser, const LsmToken *keyword)
{
    const LsmToken *brace = lsm_token_find(lsm_parser_rest(parser), "{ ;");
    LsmName *owner = parser->at->name;
    int angles = 0;

    for (; lsm_token_is(keyword, "impl") && parser->at < brace && !lsm_parser_sees(parser, "where");
         parser->at++) {
        angles +=
            lsm_parser_sees(parser, "<") - lsm_parser_sees(parser, ">") - 2 * lsm_parser_sees(parser, ">>");
        owner = !angles && parser->at->name ? parser->at->name : owner;
    }
    parser->at = brace;
    if (lsm_parser_op(parser) != '{')
        return LSM_NODE(parser, BLOCK, .token = keyword);
    return lsm_token_is(keyword, "enum") ? lsm_parse_enum(parser, owner) : lsm_parse_container(parser, owner);
}

/* Parses Python's `from a import b as c` and `import a as c`, as declarations of the new names. */
static LsmNode *parse_import(LsmParser *parser, const LsmToken *keyword)
{
    const LsmToken *end = lsm_token_find(lsm_parser_rest(parser), ";");
    const LsmToken *word = lsm_token_find(LSM_SPAN(keyword, end), "import");
    LsmNode *module = word > keyword && word[-1].name ? LSM_NODE(parser, NAME, .token = word - 1) : NULL;
    LsmChain all = {0};

    for (const LsmToken *at = word + 1; at < end; at++) {
        const LsmToken *name = at + 2 < end && lsm_token_is(at + 1, "as") ? at + 2 : at;

        if (at->name && name->name && (module || name > at))
            lsm_chain_add(
                &all, lsm_parser_define(
                          parser, LSM_NODE(parser, DECLARE, .token = name,
                                           .b = module ? LSM_NODE(parser, MEMBER, .token = at, .a = module)
                                                       : LSM_NODE(parser, NAME, .token = at))));
        at = name;
    }
    parser->at = end;
    return LSM_NODE(parser, BLOCK, .token = keyword, .children = all.first, .flag = TRUE);
}

LsmNode *lsm_parse_declaration(LsmParser *parser)
{
    static const struct {
        const char *functions, *bindings, *containers, *ignored;
    } words[] = {
        [LSM_LANGUAGE_RUST] = {"fn", "const static let", "impl mod trait enum",
                               "use struct type macro_rules"},
        [LSM_LANGUAGE_GO] = {"func", "const var", "", "package import type defer go"},
        [LSM_LANGUAGE_ZIG] = {"fn", "const var", "", "test defer errdefer"},
        [LSM_LANGUAGE_JAVASCRIPT] = {"function", "const var let", "class enum namespace", "import interface"},
        [LSM_LANGUAGE_PYTHON] = {"def", "", "class", "@ global nonlocal del assert pass"},
        [LSM_LANGUAGE_ELIXIR] = {"def defp", "", "defmodule", "alias import use require defstruct"},
    };
    const LsmLanguage language = parser->language;

    while (parser->at + 1 < parser->end && (parser->at[1].name || lsm_parser_sees(parser, "pub")) &&
           (lsm_parser_accept(parser, "pub export default async unsafe inline") ||
            (lsm_token_among(parser->at + 1, "fn unsafe") && lsm_parser_accept(parser, "const")))) {
        if (lsm_parser_op(parser) == '(')
            lsm_parser_enter(parser);
    }

    const LsmToken *first = parser->at;

    if (first + 1 >= parser->end)
        return NULL;
    if (lsm_parser_accept(parser, words[language].functions))
        return parse_named_function(parser);
    if (lsm_parser_accept(parser, words[language].bindings))
        return language == LSM_LANGUAGE_GO && lsm_parser_op(parser) == '('
                   ? parse_group(parser, *first->text == 'c')
                   : parse_binding(parser, lsm_token_among(first, "const static"));
    if (lsm_parser_accept(parser, words[language].containers))
        return parse_named_container(parser, first);
    if (language == LSM_LANGUAGE_PYTHON && lsm_parser_accept(parser, "from import"))
        return parse_import(parser, first);
    if (lsm_parser_accept(parser, words[language].ignored)) {
        parser->at = lsm_token_find(lsm_parser_rest(parser), lsm_token_is(first, "use") ? ";" : "; {");
        if (lsm_parser_op(parser) == '{')
            lsm_parser_enter(parser);
        return LSM_NODE(parser, BLOCK, .token = first);
    }
    if (language == LSM_LANGUAGE_GO && lsm_token_is(lsm_token_find(lsm_parser_rest(parser), ":= ; {"), ":="))
        return parse_binding(parser, FALSE);
    if (language == LSM_LANGUAGE_JAVASCRIPT && parser->owner && !parser->function && first->name &&
        lsm_token_is(first + 1, "("))
        return lsm_parse_function(parser, parser->at++);
    return NULL;
}
