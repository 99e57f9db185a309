/* Tells a call's buffer and length, or its bytes, from its other arguments. */
#include "formats/source/trace/roles.h"

/* A number this far beyond a buffer's length is a timeout, and no length. */
#define MAX_OVERRUN 160

int lsm_opcode_of(const LsmTracer *tracer, const LsmValue *value)
{
    if (lsm_value_is_undefined(value) && value->culprit->name)
        return lsm_guessed_opcode(tracer, value->culprit->name->text);
    return value->kind == LSM_VALUE_NUMBER && !value->is_flag && (guint64)value->number <= G_MAXUINT8
               ? (int)value->number
               : LSM_OPCODE_UNKNOWN;
}

/* Returns an argument with its choices made. Where one is open, the piece says so and the first is taken. */
static const LsmValue *argument(const LsmEvent *event, guint index, const LsmGuard *given, LsmPiece *piece)
{
    const LsmValue *value = index < event->count ? &event->arguments[index] : NULL;

    while (value && value->kind == LSM_VALUE_CHOICE) {
        LsmCertainty certainty = lsm_guard_given(value->choice->guard, given);

        if (certainty == LSM_MAYBE && !piece->open_choice)
            piece->open_choice = value->choice->guard;
        value = certainty == LSM_NEVER ? &value->choice->otherwise : &value->choice->then;
    }
    return value;
}

static gboolean is_buffer(const LsmValue *value)
{
    if (value && value->kind == LSM_VALUE_LIST)
        return !value->list->is_text && (!value->list->keys || value->list->is_ordered);
    return value && value->is_element && !value->is_scalar;
}

static gboolean is_number(const LsmValue *value)
{
    return value && value->kind == LSM_VALUE_NUMBER && !value->is_flag;
}

static void take_buffer(const LsmTracer *tracer, LsmPiece *piece, const LsmValue *buffer,
                        const LsmValue *length)
{
    gboolean is_c = tracer->machine->language == LSM_LANGUAGE_C;

    if (buffer->kind != LSM_VALUE_LIST) {
        piece->values = buffer->list->items;
        piece->count = buffer->list->count;
        piece->is_open = TRUE;
        return;
    }

    /* The log's lists never change, so one with rows is laid out only once. */
    if (!buffer->list->flat &&
        (buffer->list->keys || (buffer->list->count && buffer->list->items->kind == LSM_VALUE_LIST))) {
        LsmValue rows = lsm_value_flatten(tracer->machine, buffer->culprit, *buffer);

        buffer->list->flat = lsm_arena_copy(tracer->trace->arena, &rows, sizeof rows);
        lsm_machine_renew(tracer->machine);
    }

    LsmValue flat = buffer->list->flat ? *buffer->list->flat : *buffer;
    gint64 count = lsm_value_count(&flat);

    piece->values = count ? lsm_value_items(&flat) : NULL;
    piece->count = count;
    piece->is_open = is_c && length && length->kind == LSM_VALUE_UNKNOWN &&
                     (count > 16 || !lsm_value_is_undefined(length));
    /* In the other languages a buffer knows its length, and a number beside it is more often a delay. */
    if (!is_number(length) || length->number < (is_c ? 0 : count / 2 + 1) ||
        length->number > count + (is_c ? MAX_OVERRUN : 0))
        return;
    piece->count = MIN(length->number, count);
    piece->declared = buffer->list->width <= 1 ? length->number : 0;
}

static void take_parameters(const LsmTracer *tracer, const LsmItem *item, const LsmGuard *given, guint loop,
                            LsmPiece *piece)
{
    const LsmEvent *event = item->event;
    guint at = item->kind == LSM_ITEM_DATA && item->role.sends_command ? item->role.opcode_at
                                                                       : item->role.payload_at;
    const LsmValue *first = argument(event, at, given, piece);
    const LsmValue *second = first && !item->role.is_single ? argument(event, at + 1, given, piece) : NULL;

    if (is_buffer(first)) {
        const LsmValue *third =
            is_number(second) && second->number == 0 ? argument(event, at + 2, given, piece) : NULL;

        /* The arguments may be a buffer, an offset of 0 and a length. */
        take_buffer(tracer, piece, first,
                    is_number(third) && third->number * 2 > lsm_value_count(first) &&
                            lsm_value_count(first) > 16
                        ? third
                        : second);
    } else if (is_buffer(second)) {
        take_buffer(tracer, piece, second, first);
    } else if (first && first->is_element && event->loop != loop) {
        take_buffer(tracer, piece, first, NULL);
    } else if (first && first->kind == LSM_VALUE_UNKNOWN && !first->is_scalar && !item->role.is_scalar) {
        piece->values = first;
        piece->is_open = !is_number(second) || (guint64)second->number > LSM_MAX_ELEMENTS;
        piece->count = piece->is_open ? 1 : second->number;
        piece->is_uniform = TRUE;
    } else if (first) {
        const LsmValue *end = event->arguments + (item->role.is_single ? at + 1 : event->count),
                       *last = first;

        piece->values = event->arguments + at;
        for (; last && (last->kind == LSM_VALUE_UNKNOWN || is_number(last)) &&
               piece->values + piece->count < end;)
            last = ++piece->count + piece->values < end ? argument(event, at + piece->count, given, piece)
                                                        : NULL;
    }
    piece->is_open |= event->loop != loop;
}

LsmPiece lsm_piece_of(const LsmTracer *tracer, const LsmItem *item, const LsmGuard *given, guint loop)
{
    LsmPiece piece = {0};

    piece.opcode =
        item->kind == LSM_ITEM_COMMAND ? argument(item->event, item->role.opcode_at, given, &piece) : NULL;
    if (is_buffer(piece.opcode) && lsm_value_count(piece.opcode) &&
        (lsm_value_count(piece.opcode) > 1 || item->role.payload_at == LSM_NO_ARGUMENT)) {
        /* The opcode is the first byte of a buffer, and its parameters are the rest. */
        take_buffer(tracer, &piece, piece.opcode,
                    argument(item->event, item->role.opcode_at + 1, given, &piece));
        piece.opcode = piece.count ? piece.values++ : piece.opcode;
        piece.count -= piece.count > 0;
        piece.declared -= piece.declared > 0;
    } else {
        piece.opcode = is_buffer(piece.opcode) && lsm_value_count(piece.opcode)
                           ? lsm_value_items(piece.opcode)
                           : piece.opcode;
        take_parameters(tracer, item, given, loop, &piece);
    }
    piece.declared = MAX(piece.declared, piece.count);
    return piece;
}
