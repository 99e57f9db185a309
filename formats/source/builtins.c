/* The pure functions that tables are written with. */
#include "formats/source/constant.h"
#include "formats/source/declarator.h"

/* "80 48", "8048". Python's fromhex and Rust's hex! take the same. */
static LsmConst from_hex(LsmScope *scope, const LsmToken *name, const LsmConst *text)
{
    LsmConst bytes = lsm_const_list(scope, LSM_CONST_LIST, text->line);

    for (guint i = 0; i < lsm_const_length(text); i++) {
        const LsmConst *first = lsm_const_item(text, i);

        if (first->kind == LSM_CONST_NUMBER && g_ascii_isspace(first->number))
            continue;

        int high = g_ascii_xdigit_value(first->number);
        int low = i + 1 < lsm_const_length(text) ? g_ascii_xdigit_value(first[1].number) : -1;
        LsmConst byte = lsm_const_number(high * 16 + low, first->line);

        if (first->kind != LSM_CONST_NUMBER) {
            byte = *first;
        } else if (high < 0 || low < 0) {
            byte = lsm_const_bad(name, "is given something that is not a pair of hex digits");
            byte.line = first->line;
        }
        i += low >= 0;
        g_array_append_val(bytes.items, byte);
    }
    return bytes;
}

static gboolean is_text(const LsmConst *value, char initial)
{
    return value->kind == LSM_CONST_TEXT && value->items->len && lsm_const_item(value, 0)->number == initial;
}

static LsmConst to_bytes(LsmScope *scope, const LsmToken *name, gint64 number, const LsmConst *arguments)
{
    const LsmConst *size = lsm_const_length(arguments) ? lsm_const_item(arguments, 0) : NULL;
    gboolean little = lsm_const_length(arguments) > 1 && is_text(size + 1, 'l');
    LsmConst bytes = lsm_const_list(scope, LSM_CONST_LIST, name->line);
    gint64 count = size ? size->number : 1;

    if (count < 1 || count > 4 || number < 0 || number >> (8 * count))
        return lsm_const_bad(name, "cannot hold this number");
    for (gint64 i = 0; i < count; i++)
        lsm_const_extend(scope, &bytes,
                         lsm_const_number(number >> 8 * (little ? i : count - 1 - i) & 0xFF, name->line));
    return bytes;
}

static LsmConst join(LsmScope *scope, const LsmConst *separator, const LsmConst *parts)
{
    LsmConst joined = lsm_const_list(scope, separator->kind, parts->line);

    for (guint i = 0; i < lsm_const_length(parts); i++) {
        if (i)
            lsm_const_extend(scope, &joined, *separator);
        lsm_const_extend(scope, &joined, *lsm_const_item(parts, i));
    }
    return joined;
}

static gboolean is_flat(const LsmConst *list)
{
    for (guint i = 0; i < lsm_const_length(list); i++) {
        if (lsm_const_item(list, i)->kind != LSM_CONST_NUMBER)
            return FALSE;
    }
    return TRUE;
}

static gboolean call_method(LsmScope *scope, const LsmToken *name, const LsmConst *receiver,
                            const LsmConst *arguments, LsmConst *result)
{
    if (receiver->kind == LSM_CONST_NUMBER && lsm_token_is(name, "to_bytes"))
        *result = to_bytes(scope, name, receiver->number, arguments);
    else if (receiver->items && lsm_token_is(name, "join") && lsm_const_length(arguments) == 1 &&
             lsm_const_item(arguments, 0)->items)
        *result = join(scope, receiver, lsm_const_item(arguments, 0));
    else if (receiver->items && lsm_token_is(name, "len"))
        *result = lsm_const_number(receiver->items->len, name->line);
    else if (receiver->items && lsm_token_among(name, "copy clone to_vec to_owned as_slice as_ref into data"))
        *result = *receiver;
    else
        return FALSE;
    return TRUE;
}

static gboolean call_on_number(LsmScope *scope, const LsmToken *name, LsmConst number, LsmConst *result)
{
    LsmConst zero = lsm_const_list(scope, LSM_CONST_LIST, name->line);

    lsm_const_extend(scope, &zero, lsm_const_number(0, name->line));
    if (lsm_token_among(name, "bytes bytearray"))
        *result = lsm_const_repeat(scope, name, zero, number);
    else if (lsm_token_among(name, "const UINT8_C UINT16_C UINT32_C") || lsm_type_is_integer(name, NULL))
        *result = lsm_const_cast(name, number);
    else if (lsm_token_among(name, "BIT _BV bit") && number.number >= 0 && number.number < 32)
        *result = lsm_const_number(G_GINT64_CONSTANT(1) << number.number, name->line);
    else
        return FALSE;
    return TRUE;
}

static gboolean call_on_list(LsmScope *scope, const LsmToken *name, LsmConst list, LsmConst *result)
{
    if (lsm_token_among(name, "fromhex unhexlify a2b_hex hex"))
        *result = from_hex(scope, name, &list);
    else if (lsm_token_among(name, "bytes bytearray list tuple const memoryview array to_array Uint8Array"))
        *result = list;
    else if (lsm_token_among(name, "len ARRAY_SIZE") || (lsm_token_is(name, "sizeof") && is_flat(&list)))
        *result = lsm_const_number(list.items->len, name->line);
    else if (lsm_token_is(name, "ord") && list.items->len == 1)
        *result = *lsm_const_item(&list, 0);
    else if (lsm_token_among(name, "reversed sorted"))
        *result = lsm_const_bad(name, "would have to be run");
    else
        return FALSE;
    return TRUE;
}

LsmConst lsm_const_call(LsmScope *scope, const LsmToken *name, const LsmConst *receiver, LsmConst arguments)
{
    guint count = lsm_const_length(&arguments);
    const LsmConst *first = count ? lsm_const_item(&arguments, 0) : NULL;
    LsmConst result;

    if (receiver && call_method(scope, name, receiver, &arguments, &result))
        return result;
    if (count == 0 && lsm_token_among(name, "bytes bytearray list"))
        return lsm_const_list(scope, LSM_CONST_LIST, name->line);
    if (count == 1 && first->kind == LSM_CONST_NUMBER && call_on_number(scope, name, *first, &result))
        return result;
    if (count == 1 && first->items && first->kind != LSM_CONST_RECORD &&
        call_on_list(scope, name, *first, &result))
        return result;
    if (count == 2 && lsm_token_is(name, "array") && is_text(first, 'B'))
        return first[1];
    if (count == 1 && first->kind == LSM_CONST_BAD &&
        (lsm_token_among(name, "bytes bytearray const fromhex len sizeof") ||
         lsm_type_is_integer(name, NULL)))
        return *first;

    arguments.kind = LSM_CONST_RECORD;
    arguments.line = name->line;
    arguments.culprit = name;
    arguments.why = lsm_not_defined;
    return arguments;
}
