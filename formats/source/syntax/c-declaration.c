/* Parses the declarations of C, C++, Java and C#, which start with no keyword. What kind one is shows in its
 * head: the tokens before the first semicolon, brace, comma or equals sign. */
#include "formats/source/syntax/parser.h"

typedef struct {
    const LsmToken *stop;       /* the token after the head */
    const LsmToken *parameters; /* the bracket that may open a function's, or NULL */
    const LsmToken *keyword;    /* class, struct, enum and the like; or NULL */
    gboolean declares;          /* A name follows a type. */
} Head;

static gboolean is_attribute(const LsmToken *word)
{
    return lsm_token_among(word,
                           "__attribute__ __declspec alignas _Alignas noexcept throw __asm__ asm decltype");
}

static Head read_head(const LsmParser *parser)
{
    Head head = {0};
    gboolean after_type = FALSE, is_plain = TRUE, has_bases = FALSE;
    const LsmToken *at = parser->at;

    for (; at < parser->end; at += at->span + 1) {
        int op = lsm_token_op(at);
        const LsmToken *close = op == '<' ? lsm_template_close(at, parser->end) : NULL;

        /* A constructor's initialisers may have braces of their own, which follow a name. */
        if (op == ';' || op == '}' || (op == '{' && !(has_bases && head.parameters && at[-1].name)) ||
            (!has_bases && (op == ',' || op == '=')) || at->kind == LSM_TOKEN_MISSING)
            break;
        if (at->kind == LSM_TOKEN_NAME) {
            head.declares |= after_type && is_plain;
            after_type = !lsm_token_is(at + 1, "::");
            if (!head.parameters && !has_bases && (!head.keyword || !lsm_token_is(head.keyword, "enum")) &&
                lsm_token_among(at, "class struct union enum namespace interface"))
                head.keyword = at;
            at += lsm_token_is(at, "operator") && at + 1 < parser->end && !at[1].span;
        } else if (close) {
            at = close;
        } else if (op == ':') {
            has_bases = head.parameters || head.keyword;
            is_plain = FALSE;
        } else if (op != '(' || at == parser->at || !is_attribute(at - 1)) {
            head.parameters =
                op == '(' && at > parser->at && at[-1].name && !has_bases ? at : head.parameters;
            is_plain &= lsm_token_among(at, "* & ** ::") || (op == '[' && at->span == 1);
        }
    }
    head.stop = MIN(at, parser->end);
    return head;
}

static LsmName *qualifier_of(const LsmParser *parser, const LsmToken *name, const LsmToken *first)
{
    return name - first >= 2 && lsm_token_is(name - 1, "::") && name[-2].name ? name[-2].name : parser->owner;
}

/* Parses `a = 1, *b, c[2] = {…};`. The first declarator has the words of the type, unless `base` is given. */
static LsmNode *parse_declarators(LsmParser *parser, LsmType base, gboolean is_typedef)
{
    const LsmToken *start = parser->at;
    LsmChain all = {0};

    do {
        const LsmToken *first = parser->at;
        Head head = read_head(parser);
        LsmType *type = lsm_arena_copy(parser->build->trace->arena, &base, sizeof base);
        gboolean is_built = head.parameters && head.parameters + head.parameters->span + 1 == head.stop;
        const LsmToken *name =
            is_built ? NULL : lsm_parse_declarator(parser, LSM_SPAN(first, head.stop), type);
        LsmNode *value = NULL;

        parser->at = head.stop;
        if (is_built && parser->function) {
            name = head.parameters - 1;
        } else if (lsm_parser_accept(parser, "=") || lsm_parser_op(parser) == '{') {
            value = lsm_parse_expression(parser);
        }
        if (name) {
            LsmNode *node = LSM_NODE(parser, DECLARE, .token = name, .type = type, .b = value,
                                     .owner = qualifier_of(parser, name, first));

            node->kind = is_typedef ? LSM_NODE_TYPE : LSM_NODE_DECLARE;
            lsm_chain_add(&all, lsm_parser_define(parser, node));
        }
        base = *type;
        base.rank = 0;
        base.is_pointer = FALSE;
    } while (lsm_parser_accept(parser, ","));
    return LSM_NODE(parser, BLOCK, .token = start, .children = all.first, .flag = TRUE);
}

/* Parses a class, a struct, an enum or a namespace, and whatever is declared after its braces. */
static LsmNode *parse_compound(LsmParser *parser, const Head *head)
{
    const LsmToken *start = parser->at, *name = NULL;

    for (const LsmToken *at = head->keyword + 1;
         at < head->stop && !lsm_token_among(at, ": extends implements"); at += at->span + 1)
        name = at->name && !is_attribute(at) && !lsm_token_among(at, "final class struct") ? at : name;
    parser->at = head->stop;

    LsmName *owner = name ? name->name : parser->owner;
    LsmNode *body = lsm_token_is(head->keyword, "enum") ? lsm_parse_enum(parser, owner)
                                                        : lsm_parse_container(parser, owner);
    LsmType type = {.members = lsm_token_among(head->keyword, "struct class") ? body : NULL,
                    .is_const = lsm_token_find(LSM_SPAN(start, head->keyword), "const") < head->keyword};

    if (name)
        lsm_parser_define(parser,
                          LSM_NODE(parser, TYPE, .token = name,
                                   .type = lsm_arena_copy(parser->build->trace->arena, &type, sizeof type)));
    /* Java and C# put no semicolon after the braces. */
    if (parser->at < parser->end && !lsm_token_is(head->keyword, "namespace") &&
        (!parser->at->starts_line || lsm_token_is(start, "typedef")))
        body->next = parse_declarators(parser, type, lsm_token_is(start, "typedef"));
    return LSM_NODE(parser, BLOCK, .token = start, .children = body, .flag = TRUE);
}

static LsmNode *parse_alias(LsmParser *parser)
{
    const LsmToken *name = parser->at + 1, *end = lsm_token_find(lsm_parser_rest(parser), ";");

    parser->at = end;
    if (end - name < 3 || !name->name || !lsm_token_is(name + 1, "="))
        return LSM_NODE(parser, BLOCK, .token = name - 1);
    return lsm_parser_define(parser, LSM_NODE(parser, TYPE, .token = name,
                                              .type = lsm_parse_type(parser, LSM_SPAN(name + 2, end))));
}

LsmNode *lsm_parse_c_declaration(LsmParser *parser)
{
    const LsmToken *first = parser->at;

    if (lsm_parser_sees(parser, "using import package"))
        return parse_alias(parser);
    if (parser->function && (!first->name || lsm_token_among(first + 1, "( = . ->")) && !is_attribute(first))
        return NULL;

    Head head = read_head(parser);
    gboolean has_braces = head.stop < parser->end && lsm_token_op(head.stop) == '{';

    if (has_braces && head.stop - first == 2 && first[1].kind == LSM_TOKEN_STRING) {
        parser->at = head.stop;
        return lsm_parse_container(parser, parser->owner);
    }
    if (has_braces && head.keyword && !head.parameters && !lsm_token_is(head.stop - 1, "]"))
        return parse_compound(parser, &head);
    if (has_braces && head.parameters && !parser->function) {
        LsmName *outer = parser->owner;

        parser->owner = qualifier_of(parser, head.parameters - 1, first);
        parser->at = head.parameters;

        LsmNode *function = lsm_parse_function(parser, head.parameters - 1);

        parser->owner = outer;
        return function;
    }
    /* A macro that the file lacks may stand on a line of its own, without a semicolon. */
    if (parser->function && head.declares && first[1].starts_line && !lsm_type_read_integer(first, NULL) &&
        head.parameters == first + 2)
        return LSM_NODE(parser, NAME, .token = parser->at++);
    if (head.declares || (!parser->function && first->name && !head.parameters &&
                          (has_braces || lsm_token_is(head.stop, "="))))
        return parse_declarators(parser, (LsmType){0}, lsm_token_is(first, "typedef"));
    return NULL;
}
