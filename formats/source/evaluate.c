/* From tokens, and from definitions, to their values. */
#include "formats/source/parser.h"

static LsmParser start(LsmScope *scope, LsmSpan span)
{
    LsmSpan expanded = lsm_scope_expand(scope, span);
    LsmLanguage language = scope->source->options.language;

    return (LsmParser){scope, language == LSM_LANGUAGE_DEVICETREE ? LSM_LANGUAGE_C : language, expanded.begin,
                       expanded.end};
}

LsmConst lsm_const_evaluate_list(LsmScope *scope, LsmSpan span)
{
    LsmParser parser = start(scope, span);
    LsmConst list = lsm_parse_items(&parser, NULL, NULL);

    if (parser.at < parser.end)
        lsm_const_extend(scope, &list, lsm_const_bad(parser.at, "closes nothing"));
    return list;
}

LsmConst lsm_const_evaluate(LsmScope *scope, LsmSpan span)
{
    LsmParser parser = start(scope, span);

    /* A Python tuple needs no brackets. */
    if (parser.language == LSM_LANGUAGE_PYTHON && lsm_token_find(parser.at, parser.end, ",") < parser.end)
        return lsm_parse_items(&parser, NULL, NULL);

    LsmConst value = lsm_parse_expression(&parser);

    if (parser.at == parser.end || value.kind == LSM_CONST_BAD)
        return value;

    LsmConst rest = lsm_const_bad(parser.at, "is out of place");

    if (value.kind != LSM_CONST_LIST && value.kind != LSM_CONST_RECORD)
        return rest;

    /* It is still the table that it looks like, but one that cannot be read. */
    LsmConst spoilt = lsm_const_list(scope, value.kind, value.line);

    g_array_append_vals(spoilt.items, value.items->data, value.items->len);
    g_array_append_val(spoilt.items, rest);
    return spoilt;
}

static LsmConst appended(LsmScope *scope, const LsmDefinition *definition)
{
    static const LsmToken plus = {"+", 1, .kind = LSM_TOKEN_PUNCT};
    LsmConst before = lsm_const_evaluate(scope, definition->title),
             more = lsm_const_evaluate(scope, definition->body);

    if (definition->earlier && definition->earlier->name->indent != definition->name->indent)
        more = lsm_const_bad(definition->name,
                             "is extended in a loop or under a condition, which would have to be run");
    if (lsm_token_is(definition->body.begin - 1, "append")) {
        LsmConst one = lsm_const_list(scope, LSM_CONST_LIST, more.line);

        g_array_append_val(one.items, more);
        more = one;
    }
    return lsm_const_binary(scope, &plus, before, more);
}

static LsmConst value_of(LsmScope *scope, const LsmDefinition *definition)
{
    if (definition->kind == LSM_DEFINE_APPEND)
        return appended(scope, definition);
    if (definition->kind == LSM_DEFINE_MACRO)
        return lsm_token_find(definition->body.begin, definition->body.end, ",") < definition->body.end
                   ? lsm_const_evaluate_list(scope, definition->body)
                   : lsm_const_evaluate(scope, definition->body);
    if (definition->kind != LSM_DEFINE_ENUMERATOR)
        return lsm_const_shape(scope, lsm_const_evaluate(scope, definition->body), &definition->shape);

    LsmConst base = definition->body.begin < definition->body.end
                        ? lsm_const_evaluate(scope, definition->body)
                        : lsm_const_number(0, definition->line);

    if (base.kind == LSM_CONST_NUMBER &&
        __builtin_add_overflow(base.number, definition->offset, &base.number))
        return lsm_const_bad(definition->name, "is out of range");
    return base;
}

LsmConst lsm_const_of(LsmScope *scope, LsmDefinition *definition)
{
    guint line = scope->line;

    /* A macro means what its names mean where it is used, which is anywhere after it. */
    scope->line = definition->kind == LSM_DEFINE_MACRO ? scope->source->code.end->line : definition->line;
    definition->busy = TRUE;

    LsmConst value = value_of(scope, definition);

    definition->busy = FALSE;
    scope->line = line;
    return value;
}
