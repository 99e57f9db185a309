#include "formats/source/calls.h"

#include "formats/source/literal.h"

static gboolean name_has(const LsmToken *name, const char *part)
{
    gsize length = strlen(part);

    for (gsize i = 0; i + length <= name->length; i++) {
        if ((name->text[i] | 0x20) == *part && g_ascii_strncasecmp(name->text + i, part, length) == 0)
            return TRUE;
    }
    return FALSE;
}

static void classify(LsmCalls *calls, guint index)
{
    const LsmSpan span = lsm_calls_statement(calls, index)->span;
    LsmCall *call = &calls->calls[index];
    const LsmToken *name = span.begin;

    while (name + 1 < span.end && !(name->kind == LSM_TOKEN_NAME && lsm_token_is(name + 1, "(")))
        name++;
    if (name + 1 >= span.end)
        return;
    call->name = name;
    call->is_command = name_has(name, "cmd") || name_has(name, "comm") || name_has(name, "reg");
    call->is_data = !call->is_command && name_has(name, "dat");
    if (!call->is_data && !call->is_command)
        call->callee = GPOINTER_TO_UINT(g_hash_table_lookup(calls->by_name, name));
}

LsmCalls *lsm_calls_new(LsmSource *source)
{
    LsmCalls *calls = g_new(LsmCalls, 1);

    *calls = (LsmCalls){source, g_array_sized_new(FALSE, FALSE, sizeof(LsmStatement), 256),
                        g_array_new(FALSE, FALSE, sizeof(LsmFunction)), lsm_token_table_new()};
    lsm_source_statements(source, calls->statements, calls->functions);
    for (guint i = 1; i < calls->functions->len; i++) {
        const LsmToken *name = lsm_calls_function(calls, i)->name;

        if (name)
            g_hash_table_insert(calls->by_name, (gpointer)name,
                                GUINT_TO_POINTER(g_hash_table_contains(calls->by_name, name) ? 0 : i));
    }
    calls->calls = g_new0(LsmCall, calls->statements->len + 1);
    for (guint i = 0; i < calls->statements->len; i++)
        classify(calls, i);
    return calls;
}

void lsm_calls_free(LsmCalls *calls)
{
    for (guint i = 0; i < calls->statements->len; i++)
        g_clear_pointer(&calls->calls[i].data, g_array_unref);
    g_free(calls->calls);
    g_hash_table_unref(calls->by_name);
    g_array_unref(calls->functions);
    g_array_unref(calls->statements);
    g_free(calls);
}

static const LsmToken *arguments_end(const LsmCalls *calls, guint index)
{
    return lsm_token_close(calls->calls[index].name + 1, lsm_calls_statement(calls, index)->span.end);
}

static int opcode_of(LsmSource *source, LsmSpan argument)
{
    LsmConst value = lsm_const_number(0, argument.begin->line);

    if (argument.end - argument.begin == 1 && argument.begin->kind == LSM_TOKEN_NUMBER)
        return lsm_literal_number(argument.begin, source->options.language, &value.number)
                   ? LSM_OP_UNKNOWN
                   : lsm_stream_opcode(&value);
    if (argument.end - argument.begin > 8)
        return LSM_OP_UNKNOWN;

    g_autoptr(LsmScope) scope = lsm_scope_new(source, argument.begin->branch, argument.begin->line);

    value = lsm_const_evaluate(scope, argument);
    if (value.kind == LSM_CONST_LIST && value.items->len == 1)
        value = *lsm_const_item(&value, 0);
    return lsm_scope_has_choices(scope) ? LSM_OP_UNKNOWN : lsm_stream_opcode(&value);
}

int lsm_calls_opcode(LsmCalls *calls, guint index)
{
    LsmCall *call = &calls->calls[index];

    if (!call->is_command)
        return LSM_OP_UNKNOWN;
    if (call->evaluated)
        return call->opcode;

    const LsmToken *end = arguments_end(calls, index);

    /* A bus or a device may come first. Anything else there is an opcode that is not known. */
    call->evaluated = TRUE;
    call->opcode = LSM_OP_UNKNOWN;
    call->rest = call->name + 2;
    for (guint i = 0; i < 2 && call->opcode == LSM_OP_UNKNOWN && call->rest < end; i++) {
        LsmSpan argument = {call->rest, lsm_token_find(call->rest, end, ",")};

        call->opcode = opcode_of(calls->source, argument);
        call->rest = argument.end + 1;
        if (argument.begin == argument.end || !g_ascii_islower(argument.end[-1].text[0]))
            break;
    }
    return call->opcode;
}

/* Results outlive their scope, so only numbers are kept. */
static void add_values(LsmCalls *calls, LsmSpan span, gboolean may_have_handle, GArray *data)
{
    if (span.begin >= span.end)
        return;

    g_autoptr(LsmScope) scope = lsm_scope_new(calls->source, span.begin->branch, span.begin->line);
    LsmConst arguments = lsm_const_evaluate_list(scope, span),
             values = lsm_const_list(scope, LSM_CONST_LIST, 0);
    guint count = arguments.items->len;

    /* A buffer may have its length behind it, and a byte may have a handle in front of it. */
    for (guint i = 0; i < count; i++) {
        const LsmConst *argument = lsm_const_item(&arguments, i);
        gboolean handle = may_have_handle && i == 0 && count == 2 && argument->kind == LSM_CONST_BAD &&
                          span.begin + 3 == span.end && span.begin[2].length == 4 &&
                          span.begin[2].text[1] == 'x';

        if (!handle)
            lsm_const_extend(scope, &values, *argument);
        if (argument->items || (argument->kind == LSM_CONST_BAD && !handle))
            break;
    }
    for (guint i = 0; i < values.items->len; i++) {
        LsmConst value = *lsm_const_item(&values, i);

        if (value.kind != LSM_CONST_NUMBER || lsm_scope_has_choices(scope))
            value = lsm_const_bad(span.begin, "is not a constant");
        g_array_append_val(data, value);
    }
}

LsmSent lsm_calls_command(LsmCalls *calls, guint index)
{
    const LsmStatement *statement = lsm_calls_statement(calls, index);
    LsmCall *call = &calls->calls[index];
    int opcode = lsm_calls_opcode(calls, index);

    if (!call->data) {
        call->data = g_array_sized_new(FALSE, FALSE, sizeof(LsmConst), 4);
        add_values(calls, (LsmSpan){call->rest, arguments_end(calls, index)}, FALSE, call->data);
        for (guint i = index + 1;
             i < lsm_calls_function(calls, statement->function)->end && calls->calls[i].is_data &&
             lsm_calls_statement(calls, i)->depth == statement->depth && call->data->len <= LSM_MAX_ELEMENTS;
             i++)
            add_values(calls, (LsmSpan){calls->calls[i].name + 2, arguments_end(calls, i)}, TRUE, call->data);
    }
    return (LsmSent){opcode, statement->span.begin->line, &g_array_index(call->data, LsmConst, 0),
                     call->data->len, call->data->len};
}
