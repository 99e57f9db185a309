/* The functions of the languages and their usual libraries that tables are written and read with. */
#include "formats/source/values/machine.h"

#define MAX_RANGE 1024

typedef struct {
    LsmMachine *machine;
    const LsmNode *node;
    const LsmToken *name;
    const LsmValue *arguments;
    guint count;
    LsmValue result;
} Call;

static gboolean give(Call *call, LsmValue result)
{
    call->result = result;
    return TRUE;
}

static LsmValue number(const Call *call, gint64 value)
{
    return lsm_value_number(call->machine, value,
                            lsm_place_of_node(call->machine, call->node, LSM_WRITTEN_EXPRESSION));
}

static LsmValue copy_of(const Call *call, LsmValue list)
{
    return lsm_value_slice(call->machine, call->name, list, 0, G_MAXINT);
}

static LsmValue single(const Call *call, LsmValue item)
{
    LsmValue list = lsm_value_list(call->machine, call->name, 1);

    if (list.kind == LSM_VALUE_LIST)
        list.list->items[0] = item;
    list.depth = item.depth;
    return list;
}

static gboolean is_number(const Call *call, guint index)
{
    return index < call->count && call->arguments[index].kind == LSM_VALUE_NUMBER;
}

static int initial(const LsmValue *text)
{
    return lsm_value_count(text) && text->list->is_text ? (int)lsm_value_items(text)->number : 0;
}

/* Reads "80 48" and "8048", as Python's fromhex and Rust's hex! do. */
static LsmValue from_hex(const Call *call, const LsmValue *text)
{
    g_autoptr(GArray) bytes = g_array_new(FALSE, FALSE, sizeof(LsmValue));
    const LsmValue *at = lsm_value_items(text), *end = at + lsm_value_count(text);

    for (; at < end; at++) {
        LsmValue byte = *at;
        int high = g_ascii_xdigit_value((char)at->number),
            low = at + 1 < end ? g_ascii_xdigit_value((char)at[1].number) : -1;

        if (at->kind == LSM_VALUE_NUMBER && g_ascii_isspace(at->number))
            continue;
        if (at->kind == LSM_VALUE_NUMBER && (high < 0 || low < 0)) {
            byte = lsm_value_unknown(call->machine, call->name,
                                     "is given something that is not a pair of hex digits");
            byte.place = at->place;
        } else if (at->kind == LSM_VALUE_NUMBER) {
            byte.number = high * 16 + low;
            byte.place.length = 2;
            byte.place.written =
                at[1].place.offset == at->place.offset + 1 ? LSM_WRITTEN_HEX_DIGITS : LSM_WRITTEN_EXPRESSION;
        }
        at += low >= 0;
        g_array_append_val(bytes, byte);
    }
    return lsm_value_list_of(call->machine, call->name, bytes);
}

static LsmValue byte_of(LsmValue word, guint index)
{
    if (word.kind == LSM_VALUE_NUMBER) {
        word.number = word.number >> 8 * index & 0xFF;
        word.place.written = word.place.part || index > 1 ? LSM_WRITTEN_EXPRESSION : word.place.written;
        word.place.part = index + 1;
    }
    word.is_scalar = TRUE;
    return word;
}

static LsmValue to_bytes(const Call *call, LsmValue word, gint64 size, gboolean is_little)
{
    if (size < 1 || size > 4 || (word.kind == LSM_VALUE_NUMBER && (guint64)word.number >> (8 * size)))
        return lsm_value_unknown(call->machine, call->name, "cannot hold this number");

    LsmValue bytes = lsm_value_list(call->machine, call->name, size);

    for (guint i = 0; i < lsm_value_count(&bytes); i++)
        bytes.list->items[i] = size == 1 ? word : byte_of(word, is_little ? i : size - 1 - i);
    bytes.depth = word.depth;
    return bytes;
}

/* Follows struct.pack() for formats of bytes and 16-bit words. */
static gboolean pack(Call *call)
{
    const LsmValue *format = call->arguments, *codes = lsm_value_items(format);
    gboolean is_big = initial(format) == '>' || initial(format) == '!';
    LsmValue packed = lsm_value_list(call->machine, call->name, 0);
    guint next = 1;

    for (guint i = is_big || initial(format) == '<'; i < lsm_value_count(format); i++) {
        if ((codes[i].number != 'B' && codes[i].number != 'H') || next == call->count)
            return FALSE;
        packed =
            lsm_value_join(call->machine, call->name, packed,
                           to_bytes(call, call->arguments[next++], codes[i].number == 'B' ? 1 : 2, !is_big));
    }
    return give(call, packed);
}

static LsmValue range(const Call *call)
{
    gint64 from = call->count > 1 ? call->arguments[0].number : 0,
           to = call->arguments[call->count > 1].number;
    gint64 step = call->count > 2 ? call->arguments[2].number : 1;
    gint64 count = step ? MAX((to - from + step - (step > 0 ? 1 : -1)) / step, 0) : -1;
    LsmValue list = lsm_value_list(call->machine, call->name, count > MAX_RANGE ? -1 : count);

    for (guint i = 0; i < lsm_value_count(&list); i++)
        list.list->items[i] = number(call, from + i * step);
    return list;
}

static LsmValue enumerate(const Call *call, const LsmValue *list)
{
    LsmValue pairs = lsm_value_list(call->machine, call->name, lsm_value_count(list));

    for (guint i = 0; i < lsm_value_count(&pairs); i++) {
        LsmValue key =
            list->list->keys && lsm_token_is(call->name, "items") ? list->list->keys[i] : number(call, i);

        pairs.list->items[i] = lsm_value_join(call->machine, call->name, single(call, key),
                                              single(call, lsm_value_items(list)[i]));
    }
    pairs.depth = list->depth;
    return pairs;
}

static LsmValue join(const Call *call, const LsmValue *separator, const LsmValue *parts)
{
    LsmValue joined = lsm_value_list(call->machine, call->name, 0);

    for (guint i = 0; i < lsm_value_count(parts) && joined.kind == LSM_VALUE_LIST; i++) {
        joined = i ? lsm_value_join(call->machine, call->name, joined, *separator) : joined;
        joined = lsm_value_join(call->machine, call->name, joined, lsm_value_items(parts)[i]);
    }
    return joined;
}

/* Follows memcpy() and memset(). A length that is unknown leaves every element unknown. */
static gboolean fill(Call *call, LsmValue target, LsmValue source, LsmValue length, gboolean is_copy)
{
    gint64 count = MIN(length.number / MAX(target.list->width, 1), lsm_value_count(&target));

    if (length.kind != LSM_VALUE_NUMBER)
        lsm_value_store(call->machine, call->name, target, length, source);
    for (gint64 i = 0; length.kind == LSM_VALUE_NUMBER && i < count && lsm_machine_spend(call->machine, 1);
         i++)
        lsm_value_store(call->machine, call->name, target, number(call, i),
                        is_copy ? lsm_value_element(call->machine, call->name, source, number(call, i))
                                : source);
    return give(call, target);
}

static gboolean call_method(Call *call, const LsmValue *receiver)
{
    const LsmToken *name = call->name;
    const LsmValue *first = call->arguments;

    if (lsm_token_is(name, "to_bytes") && (receiver->kind == LSM_VALUE_NUMBER || is_number(call, 0)))
        return give(call, to_bytes(call, *receiver, call->count ? first->number : 1,
                                   call->count > 1 && initial(first + 1) == 'l'));
    if (lsm_token_among(name, "to_be_bytes to_le_bytes") && receiver->bits)
        return give(call, to_bytes(call, *receiver, receiver->bits / 8, name->text[3] == 'l'));
    if (!call->count &&
        (receiver->kind != LSM_VALUE_UNKNOWN || call->machine->language == LSM_LANGUAGE_RUST) &&
        lsm_token_among(name,
                        "iter into_iter copied cloned as_slice as_ref as_ptr into data begin unwrap values"))
        return give(call, *receiver);
    if (receiver->kind != LSM_VALUE_LIST)
        return FALSE;
    if (lsm_token_among(name, "len size"))
        return give(call, number(call, lsm_value_count(receiver)));
    if (!call->count && lsm_token_among(name, "copy clone to_vec to_owned slice"))
        return give(call, copy_of(call, *receiver));
    if (!call->count && lsm_token_among(name, "enumerate items"))
        return give(call, enumerate(call, receiver));
    if (call->count == 1 && lsm_token_is(name, "join") && first->kind == LSM_VALUE_LIST)
        return give(call, join(call, receiver, first));
    if (call->count == 1 && lsm_token_among(name, "get at"))
        return give(call, lsm_value_element(call->machine, name, *receiver, *first));
    if (call->count == 1 && lsm_token_is(name, "copy_from_slice"))
        return fill(call, *receiver, *first, number(call, lsm_value_count(receiver)), TRUE);
    if (call->count != 1 || !lsm_token_among(name, "extend extend_from_slice append push push_back"))
        return FALSE;
    lsm_value_extend(call->machine, name, *receiver, *name->text == 'e' ? *first : single(call, *first));
    return give(call, *receiver);
}

static gboolean call_on_one(Call *call, LsmValue value)
{
    const LsmToken *name = call->name;
    gboolean is_list = value.kind == LSM_VALUE_LIST,
             is_python = call->machine->language == LSM_LANGUAGE_PYTHON;
    LsmType type = {0};

    if (lsm_type_read_integer(name, &type))
        return give(call, lsm_value_convert(value, is_python ? 0 : type.bits, type.is_signed));
    if (lsm_token_among(name,
                        "const Some Ok UINT8_C UINT16_C UINT32_C memoryview intCast intFromEnum truncate"))
        return give(call, value);
    if (g_str_has_prefix(name->name->text, "pgm_read_"))
        return give(call, lsm_value_element(call->machine, name, value, number(call, 0)));
    if (lsm_token_among(name, "highByte lowByte"))
        return give(call, byte_of(value, *name->text == 'h'));
    if (value.kind == LSM_VALUE_NUMBER && lsm_token_among(name, "bytes bytearray Uint8Array"))
        return give(call, lsm_value_repeat(call->machine, call->node, single(call, number(call, 0)), value));
    if (value.kind == LSM_VALUE_NUMBER && lsm_token_among(name, "BIT _BV bit") && (guint64)value.number < 32)
        return give(call, number(call, G_GINT64_CONSTANT(1) << value.number));
    if (lsm_token_among(name, "bytes bytearray list tuple array to_array Uint8Array from toUint8Array") &&
        value.kind != LSM_VALUE_NUMBER)
        return give(call, is_list ? copy_of(call, value) : value);
    if (lsm_token_among(name, "reversed sorted"))
        return give(call, lsm_value_unknown(call->machine, name, "would have to be run"));
    if (!is_list)
        return FALSE;
    if (lsm_token_among(name, "fromhex unhexlify a2b_hex hex"))
        return give(call, from_hex(call, &value));
    if (lsm_token_among(name, "len size byte_size ARRAY_SIZE count_of countof _countof"))
        return give(call, number(call, lsm_value_count(&value)));
    if (lsm_token_is(name, "enumerate"))
        return give(call, enumerate(call, &value));
    return lsm_token_is(name, "ord") && lsm_value_count(&value) == 1 && give(call, *lsm_value_items(&value));
}

static gboolean call_on_several(Call *call)
{
    const LsmToken *name = call->name;
    const LsmValue *first = call->arguments, *second = first + 1;

    if (call->count == 2 && lsm_token_among(name, "min max MIN MAX") && is_number(call, 0) &&
        is_number(call, 1))
        return give(call, (first->number < second->number) == (g_ascii_tolower(name->text[1]) == 'i')
                              ? *first
                              : *second);
    if (call->count == 2 &&
        (lsm_token_is(name, "as") || (lsm_token_is(name, "array") && initial(first) == 'B')))
        return give(call, *second);
    if (call->count == 2 && lsm_token_is(name, "isinstance") && first->kind != LSM_VALUE_UNKNOWN &&
        first->kind != LSM_VALUE_CHOICE && second->culprit && lsm_token_is(second->culprit, "int"))
        return give(call, number(call, first->kind == LSM_VALUE_NUMBER));
    if (first->kind != LSM_VALUE_LIST)
        return FALSE;
    if (call->count == 3 && lsm_token_among(name, "memcpy memcpy_P memmove memset"))
        return fill(call, *first, *second, second[1], !lsm_token_is(name, "memset"));
    return lsm_token_is(name, "pack") && initial(first) && pack(call);
}

gboolean lsm_call_builtin(LsmMachine *machine, const LsmNode *node, const LsmValue *receiver,
                          LsmValue arguments, LsmValue *result)
{
    Call call = {.machine = machine,
                 .node = node,
                 .name = node->token,
                 .arguments = lsm_value_items(&arguments),
                 .count = lsm_value_count(&arguments)};
    gboolean is_known, are_small = call.count <= 3;

    for (guint i = 0; i < call.count; i++)
        are_small &= is_number(&call, i) && call.arguments[i].number < G_MAXINT32 &&
                     call.arguments[i].number > G_MININT32;
    if (receiver && call_method(&call, receiver))
        is_known = TRUE;
    else if (receiver && !lsm_value_is_undefined(receiver))
        is_known = FALSE;
    else if (call.count == 0)
        is_known = lsm_token_among(call.name, "bytes bytearray list") &&
                   give(&call, lsm_value_list(machine, call.name, 0));
    else if (are_small && lsm_token_among(call.name, "range xrange"))
        is_known = give(&call, range(&call));
    else
        is_known = call.count == 1 ? call_on_one(&call, *call.arguments) : call_on_several(&call);
    *result = call.result;
    return is_known;
}
