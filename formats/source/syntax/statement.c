/* Parses blocks, branches and loops. By now every language has braces and semicolons. */
#include "formats/source/syntax/parser.h"

static gboolean brackets_heads(const LsmParser *parser)
{
    return parser->language == LSM_LANGUAGE_C || parser->language == LSM_LANGUAGE_JAVASCRIPT ||
           parser->language == LSM_LANGUAGE_ZIG;
}

/* Steps over the head of a branch or a loop, and returns a parser for it. */
static LsmParser enter_head(LsmParser *parser)
{
    const LsmToken *first = parser->at;

    if (brackets_heads(parser) && lsm_parser_op(parser) == '(')
        return lsm_parser_enter(parser);
    for (; parser->at < parser->end; parser->at = MIN(parser->at + parser->at->span + 1, parser->end)) {
        gboolean is_list =
            lsm_language_has_hash_comments(parser->language)
                ? !parser->at->opens_block
                : parser->at - first > 2 && lsm_token_is(parser->at - 2, "]") && parser->at[-1].name;

        if ((lsm_parser_op(parser) == '{' && !is_list) ||
            (lsm_parser_op(parser) == ';' && parser->language != LSM_LANGUAGE_GO))
            break;
    }
    return lsm_parser_for(parser, LSM_SPAN(first, parser->at));
}

/* Parses the head's part up to its next semicolon. Returns NULL where that is empty. */
static LsmNode *parse_clause(LsmParser *head, gboolean is_test)
{
    LsmParser clause = lsm_parser_for(head, LSM_SPAN(head->at, lsm_token_find(lsm_parser_rest(head), ";")));

    head->at = MIN(clause.end + 1, head->end);
    if (clause.at == clause.end)
        return NULL;
    return is_test && !lsm_parser_sees(&clause, "let") ? lsm_parse_expression(&clause)
                                                       : lsm_parse_statement(&clause);
}

static gboolean has_clauses(const LsmParser *head)
{
    return lsm_token_find(lsm_parser_rest(head), ";") < head->end;
}

/* Returns the statement, within a block that starts with `start` where there is one. */
static LsmNode *after(LsmParser *parser, LsmNode *start, LsmNode *statement)
{
    if (!start)
        return statement;
    start->next = statement;
    return LSM_NODE(parser, BLOCK, .token = statement->token, .children = start);
}

/* Parses Zig's |a, b|, or returns NULL. */
static LsmNode *parse_capture(LsmParser *parser)
{
    if (parser->language != LSM_LANGUAGE_ZIG || !lsm_parser_accept(parser, "|"))
        return NULL;

    LsmParser names =
        lsm_parser_for(parser, LSM_SPAN(parser->at, lsm_token_find(lsm_parser_rest(parser), "|")));

    parser->at = MIN(names.end + 1, parser->end);
    return lsm_parse_tuple(&names);
}

static LsmNode *parse_if(LsmParser *parser, const LsmToken *word)
{
    lsm_parser_accept(parser, "constexpr");

    LsmParser head = enter_head(parser);
    LsmNode *start = has_clauses(&head) ? parse_clause(&head, FALSE) : NULL,
            *test = parse_clause(&head, TRUE);

    parse_capture(parser);

    LsmNode *then = lsm_parse_statement(parser), *other = NULL;

    if (lsm_parser_op(parser) == ';' && parser->at + 1 < parser->end && lsm_token_is(parser->at + 1, "else"))
        parser->at++;
    if (lsm_parser_accept(parser, "else") || lsm_parser_sees(parser, "elif"))
        other = lsm_parse_statement(parser);
    return after(parser, start,
                 LSM_NODE(parser, IF, .token = word, .first = word, .a = test, .b = then, .c = other));
}

static LsmNode *parse_each(LsmParser *parser, LsmParser *head, const LsmToken *word, const LsmToken *mark)
{
    gboolean is_go = parser->language == LSM_LANGUAGE_GO;
    LsmParser names = lsm_parser_for(head, LSM_SPAN(head->at, mark - (is_go && mark > head->at)));
    LsmParser list = lsm_parser_for(head, LSM_SPAN(mark + 1, head->end));

    if (brackets_heads(parser) && mark > head->at && !mark[-1].span && mark[-1].name)
        names.at = mark - 1;

    LsmNode *pattern = lsm_parse_tuple(&names), *values = lsm_parse_tuple(&list),
            *body = lsm_parse_statement(parser);

    return LSM_NODE(parser, EACH, .token = word, .first = word, .a = pattern, .b = body, .c = values,
                    .flag = is_go);
}

static LsmNode *parse_loop(LsmParser *parser, const LsmToken *word)
{
    LsmParser head = enter_head(parser);
    const LsmToken *mark = lsm_token_find(lsm_parser_rest(&head), "in of range :");
    LsmNode *start = NULL, *test = NULL, *step = NULL;

    if (has_clauses(&head)) {
        start = parse_clause(&head, FALSE);
        test = parse_clause(&head, TRUE);
        step = parse_clause(&head, FALSE);
    } else if (*word->text == 'f' && mark < head.end) {
        return parse_each(parser, &head, word, mark);
    } else {
        test = parse_clause(&head, TRUE);
    }

    LsmNode *pattern = parse_capture(parser);

    if (parser->language == LSM_LANGUAGE_ZIG && lsm_parser_accept(parser, ":"))
        step = lsm_parse_operand(parser);

    LsmNode *body = lsm_parse_statement(parser);

    if (pattern && *word->text == 'f')
        return LSM_NODE(parser, EACH, .token = word, .first = word, .a = pattern, .b = body, .c = test);
    return after(parser, start,
                 LSM_NODE(parser, LOOP, .token = word, .first = word, .a = test, .b = body, .c = step));
}

static LsmNode *parse_do(LsmParser *parser, const LsmToken *word)
{
    LsmNode *body = lsm_parse_statement(parser);

    lsm_parser_accept(parser, ";");
    lsm_parser_accept(parser, "while");

    LsmNode *test = lsm_parse_operand(parser);

    return LSM_NODE(parser, LOOP, .token = word, .first = word, .a = test, .b = body, .flag = TRUE);
}

/* Parses the values of a case up to `end`. A case for any other value has none. */
static LsmNode *parse_labels(LsmParser *parser, const LsmToken *end)
{
    LsmChain labels = {0};

    while (parser->at < end && !lsm_parser_sees(parser, "_ else default")) {
        LsmParser one = lsm_parser_for(
            parser, LSM_SPAN(parser->at, lsm_token_find(LSM_SPAN(parser->at, end),
                                                        brackets_heads(parser) ? "," : ", |")));
        LsmNode *label = lsm_parse_expression(&one);

        lsm_chain_add(&labels,
                      one.at < one.end ? LSM_NODE(&one, BAD, .token = one.at, .why = "is a pattern") : label);
        parser->at = one.end + 1;
    }
    parser->at = MIN(end + !lsm_token_is(end, "{"), parser->end);
    return labels.first;
}

static LsmNode *parse_case(LsmParser *parser)
{
    const LsmToken *first = parser->at;
    gboolean has_arrows = parser->language == LSM_LANGUAGE_RUST || parser->language == LSM_LANGUAGE_ZIG;

    lsm_parser_accept(parser, "case");

    LsmNode *labels =
        parse_labels(parser, lsm_token_find(lsm_parser_rest(parser), has_arrows ? "=>" : ": {"));
    LsmChain body = {0};

    if (has_arrows) {
        lsm_chain_add(&body, lsm_parser_op(parser) == '{' ? lsm_parse_statement(parser)
                                                          : lsm_parse_expression(parser));
        lsm_parser_accept(parser, ",");
    }
    while (!has_arrows && parser->at < parser->end && !lsm_parser_sees(parser, "case default"))
        lsm_chain_add(&body, lsm_parse_statement(parser));
    return LSM_NODE(parser, CASE, .token = first, .children = labels,
                    .b = LSM_NODE(parser, BLOCK, .token = first, .children = body.first, .flag = TRUE));
}

static LsmNode *parse_switch(LsmParser *parser, const LsmToken *word)
{
    LsmParser head = enter_head(parser);
    LsmNode *start = has_clauses(&head) ? parse_clause(&head, FALSE) : NULL,
            *subject = parse_clause(&head, TRUE);
    LsmChain cases = {0};

    if (lsm_parser_op(parser) == '{') {
        for (LsmParser inside = lsm_parser_enter(parser); inside.at < inside.end;) {
            if (!lsm_parser_accept(&inside, ";"))
                lsm_chain_add(&cases, parse_case(&inside));
        }
    }
    return after(
        parser, start,
        LSM_NODE(parser, SWITCH, .token = word, .first = word, .a = subject, .children = cases.first,
                 .flag = parser->language == LSM_LANGUAGE_C || parser->language == LSM_LANGUAGE_JAVASCRIPT));
}

/* What handles an exception is parsed for its definitions, and is not followed. */
static LsmNode *parse_guarded(LsmParser *parser, const LsmToken *word)
{
    enter_head(parser);

    LsmNode *body = lsm_parse_statement(parser);

    return lsm_token_among(word, "catch except") ? LSM_NODE(parser, BLOCK, .token = word) : body;
}

LsmNode *lsm_parse_control(LsmParser *parser)
{
    const LsmToken *word = parser->at;
    LsmLanguage language = parser->language;
    gboolean is_python = language == LSM_LANGUAGE_PYTHON;
    gboolean heads_block = is_python && lsm_token_among(word, "match with") &&
                           lsm_token_find(lsm_parser_rest(parser), "{ ;")->opens_block;

    if (lsm_parser_accept(parser, "if elif"))
        return parse_if(parser, word);
    if (lsm_parser_accept(parser, language == LSM_LANGUAGE_RUST ? "for while loop" : "for while foreach"))
        return parse_loop(parser, word);
    if (brackets_heads(parser) && lsm_parser_accept(parser, "do"))
        return parse_do(parser, word);
    if (lsm_parser_accept(parser, language == LSM_LANGUAGE_RUST || heads_block ? "match"
                                  : is_python                                  ? ""
                                                                               : "switch"))
        return parse_switch(parser, word);
    if (language != LSM_LANGUAGE_ZIG &&
        lsm_parser_accept(parser, heads_block ? "with" : "try catch except finally unsafe else"))
        return parse_guarded(parser, word);
    if (!lsm_parser_accept(parser, "return break continue goto throw raise"))
        return NULL;

    gboolean has_value = parser->at < parser->end && !lsm_parser_sees(parser, "; ,");
    LsmNode *value = !has_value                      ? NULL
                     : language == LSM_LANGUAGE_RUST ? lsm_parse_expression(parser)
                                                     : lsm_parse_tuple(parser);
    LsmNode *jump = LSM_NODE(parser, RETURN, .token = word, .first = word, .a = value);

    jump->kind = *word->text == 'b'   ? LSM_NODE_BREAK
                 : *word->text == 'c' ? LSM_NODE_CONTINUE
                                      : LSM_NODE_RETURN;
    return jump;
}

/* Parses an expression, or an assignment with several targets, several values or a type on its left. */
static LsmNode *parse_simple(LsmParser *parser)
{
    const LsmToken *first = parser->at;
    gboolean has_tuples = parser->language == LSM_LANGUAGE_PYTHON || parser->language == LSM_LANGUAGE_GO;
    const LsmToken *equals = has_tuples ? lsm_token_find(lsm_parser_rest(parser), "= ; lambda") : parser->end;

    if (equals == parser->end || !lsm_token_is(equals, "="))
        return lsm_parse_tuple(parser);

    LsmParser left = lsm_parser_for(parser, LSM_SPAN(first, equals));
    LsmNode *target = lsm_parse_tuple(&left);

    parser->at = equals + 1;
    parser->depth += 2;

    LsmNode *value =
        parser->depth > 2 * LSM_MAX_NESTING ? lsm_parse_expression(parser) : parse_simple(parser);

    parser->depth -= 2;
    return lsm_parser_define(parser, LSM_NODE(parser, ASSIGN, .token = equals, .a = target, .b = value));
}

static LsmNode *parse_any(LsmParser *parser)
{
    const LsmToken *first = parser->at;
    gboolean is_c = parser->language == LSM_LANGUAGE_C;

    if (first >= parser->end || lsm_parser_accept(parser, ";") ||
        (first->kind == LSM_TOKEN_MISSING && parser->at++))
        return LSM_NODE(parser, BLOCK, .token = first, .flag = TRUE);
    if (lsm_parser_op(parser) == '{' &&
        (!is_c || parser->function ||
         lsm_token_find(LSM_SPAN(first + 1, first + first->span), "; if for") < first + first->span)) {
        LsmParser inside = lsm_parser_enter(parser);

        return lsm_parse_statements(&inside);
    }
    /* A label, or C++'s `public:`. */
    if (first->name && first + 1 < parser->end && lsm_token_op(first + 1) == ':' &&
        parser->language != LSM_LANGUAGE_PYTHON) {
        parser->at += 2;
        return LSM_NODE(parser, BLOCK, .token = first, .flag = TRUE);
    }

    LsmNode *node = first->name ? lsm_parse_control(parser) : NULL;

    if (!node)
        node = is_c ? lsm_parse_c_declaration(parser) : lsm_parse_declaration(parser);
    if (node)
        return node;
    node = parse_simple(parser);
    if (parser->at >= parser->end || lsm_parser_sees(parser, "; { else") || parser->at->starts_line ||
        lsm_token_is(parser->at - 1, "}"))
        return node;

    /* What cannot be parsed is left out, up to the end of the statement or the start of a block. */
    const LsmToken *stray = parser->at;

    parser->at = lsm_token_find(lsm_parser_rest(parser), "; {");
    if (node->kind == LSM_NODE_ASSIGN && node->b && node->b->kind != LSM_NODE_BAD)
        node->b = LSM_NODE(parser, BAD, .token = stray, .first = node->b->first, .why = "is out of place");
    return node;
}

LsmNode *lsm_parse_statement(LsmParser *parser)
{
    const LsmToken *first = parser->at;

    if (parser->depth > 2 * LSM_MAX_NESTING) {
        parser->at = parser->end;
        return LSM_NODE(parser, BAD, .token = first, .why = "is nested too deeply");
    }
    parser->depth++;

    LsmNode *node = parse_any(parser);

    parser->depth--;
    parser->at += parser->at == first && first < parser->end;
    return node;
}

LsmNode *lsm_parse_statements(LsmParser *parser)
{
    const LsmToken *first = parser->at;
    LsmChain all = {0};

    while (parser->at < parser->end) {
        if (!lsm_parser_accept(parser, ";"))
            lsm_chain_add(&all, lsm_parse_statement(parser));
    }
    return LSM_NODE(parser, BLOCK, .token = first, .children = all.first);
}

/* A file of nothing but elements and commas is the inside of a list, to be included somewhere. */
static gboolean is_fragment(LsmSpan code)
{
    return lsm_token_find(code, "; = {") == code.end && lsm_token_find(code, ",") < code.end;
}

void lsm_program_parse(LsmProgram *program, LsmBuild *build)
{
    LsmLanguage language = build->files->options.language;

    *program = (LsmProgram){
        .units = g_ptr_array_new(),
        .functions = g_ptr_array_new(),
        .bindings = g_ptr_array_new(),
        .tokens = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
    };
    for (guint i = language == LSM_LANGUAGE_C ? 1 : build->files->list->len; i-- > 0;) {
        GArray *tokens = lsm_build_tokens(build, i);
        LsmSpan code = lsm_tokens_span(tokens);
        LsmParser parser = {
            .build = build, .program = program, .language = language, .at = code.begin, .end = code.end};

        g_ptr_array_add(program->tokens, tokens);
        if (!build->refusal && code.begin < code.end)
            g_ptr_array_add(program->units, language == LSM_LANGUAGE_C && is_fragment(code)
                                                ? lsm_parse_elements(&parser, code.begin, NULL)
                                                : lsm_parse_statements(&parser));
    }
}

void lsm_program_clear(LsmProgram *program)
{
    g_clear_pointer(&program->units, g_ptr_array_unref);
    g_clear_pointer(&program->functions, g_ptr_array_unref);
    g_clear_pointer(&program->bindings, g_ptr_array_unref);
    g_clear_pointer(&program->tokens, g_ptr_array_unref);
}
