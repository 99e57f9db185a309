/* Gives values the shape that their declarations call for: widths, rows, members and the compiler's zeros. */
#include "formats/source/values/machine.h"

#define MAX_ALIASES 8
/* A longer array without values is a frame buffer, whose elements do not matter. */
#define MAX_BUFFER 512

/* A type with its other names resolved. */
typedef struct {
    guint rank;
    LsmNode *sizes[LSM_MAX_DIMENSIONS];
    guint bits;
    gboolean is_signed, is_pointer;
    const LsmNode *members;
    const LsmToken *word;
} Shape;

static const LsmType *alias_of(const LsmType *type)
{
    const LsmNode *node =
        type->word && type->word->name && !type->bits ? type->word->name->now.definitions : NULL;

    for (guint i = 0; node && i < 64; node = node->earlier, i++) {
        if (node->kind == LSM_NODE_TYPE && node->type != type && node->type->word != type->word &&
            (node->type->members || !node->type->word || node->type->word->name != type->word->name))
            return node->type;
    }
    return NULL;
}

static Shape resolve(const LsmType *type)
{
    Shape shape = {.word = type ? type->word : NULL};

    for (guint i = 0; type && i < MAX_ALIASES && !shape.is_pointer; i++, type = alias_of(type)) {
        for (guint k = 0; k < type->rank && shape.rank < LSM_MAX_DIMENSIONS; k++)
            shape.sizes[shape.rank++] = type->sizes[k];
        shape.is_pointer = type->is_pointer;
        shape.bits = type->is_pointer ? 0 : type->bits;
        shape.is_signed = type->is_signed;
        shape.members = type->is_pointer ? NULL : type->members;
    }
    return shape;
}

guint lsm_type_bits(const LsmType *type, gboolean *is_signed)
{
    Shape shape = resolve(type);

    *is_signed = shape.is_signed;
    return shape.rank ? 0 : shape.bits;
}

/* The elements of an initialiser that are still to be given their places. */
typedef struct {
    const LsmValue *list;
    guint at;
    const LsmToken *name;
} Cursor;

static LsmValue shape_value(LsmMachine *machine, LsmValue value, Shape shape, const LsmToken *name);
static LsmValue take_aggregate(LsmMachine *machine, Cursor *cursor, Shape shape);

/* Takes one element or member. C lets the braces of an inner one be left out. */
static LsmValue take(LsmMachine *machine, Cursor *cursor, Shape shape)
{
    const LsmValue *item =
        cursor->at < lsm_value_count(cursor->list) ? &lsm_value_items(cursor->list)[cursor->at] : NULL;

    if (!shape.rank && !shape.members)
        return item ? lsm_value_items(cursor->list)[cursor->at++]
                    : lsm_value_padding(machine, cursor->list->culprit);
    if (item && (item->kind == LSM_VALUE_LIST ||
                 (item->kind != LSM_VALUE_NUMBER && machine->language != LSM_LANGUAGE_C)))
        return shape_value(machine, lsm_value_items(cursor->list)[cursor->at++], shape, cursor->name);
    return take_aggregate(machine, cursor, shape);
}

static void take_members(LsmMachine *machine, Cursor *cursor, const LsmNode *node, GArray *items,
                         GArray *keys)
{
    for (; node && lsm_machine_spend(machine, 1); node = node->next) {
        if (node->kind == LSM_NODE_BLOCK && node->flag)
            take_members(machine, cursor, node->children, items, keys);
        if (node->kind != LSM_NODE_DECLARE || node->type->is_static)
            continue;

        const LsmList *given = cursor->list->list;
        LsmValue key = {.culprit = node->token,
                        .number = (gint64)lsm_tokens_hash(LSM_SPAN(node->token, node->token + 1))};
        int index = lsm_list_find(given, &key);
        gboolean is_other = cursor->at < given->count && given->keys && given->keys[cursor->at].culprit;

        cursor->at = index >= 0 ? (guint)index : is_other ? given->count : cursor->at;

        LsmValue item = take(machine, cursor, resolve(node->type));

        g_array_append_val(items, item);
        g_array_append_val(keys, key);
    }
    cursor->at = cursor->list->list->keys ? cursor->list->list->count : cursor->at;
}

static LsmValue take_aggregate(LsmMachine *machine, Cursor *cursor, Shape shape)
{
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LsmValue));
    g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(LsmValue));
    LsmValue size = shape.rank && shape.sizes[0] ? lsm_eval(machine, shape.sizes[0])
                                                 : (LsmValue){.kind = LSM_VALUE_NOTHING};
    gboolean is_sized = size.kind == LSM_VALUE_NUMBER;
    Shape inner = shape;

    if ((is_sized && (size.number < 0 || size.number > LSM_MAX_ELEMENTS)) ||
        machine->nesting > 2 * LSM_MAX_NESTING) {
        cursor->at = lsm_value_count(cursor->list);
        return lsm_value_list(machine, cursor->name, -1);
    }
    machine->nesting += 16;
    if (shape.rank)
        memmove(inner.sizes, shape.sizes + 1, --inner.rank * sizeof *shape.sizes);
    else
        take_members(machine, cursor, shape.members, items, keys);
    while (shape.rank && (is_sized ? items->len < size.number : cursor->at < lsm_value_count(cursor->list)) &&
           lsm_machine_spend(machine, 1)) {
        LsmValue item = take(machine, cursor, inner);

        g_array_append_val(items, item);
    }
    machine->nesting -= 16;

    LsmValue result = lsm_value_list_of(machine, cursor->list->culprit, items);

    if (result.kind == LSM_VALUE_LIST) {
        const LsmList *given = cursor->list->list;

        result.list->keys = keys->len ? lsm_arena_copy(machine->arena, keys->data, keys->len * sizeof size)
                            : given->count == items->len && given->is_ordered ? given->keys
                                                                              : NULL;
        result.list->is_ordered = TRUE;
        result.list->width = shape.bits / 8;
        result.list->size =
            size.kind == LSM_VALUE_UNKNOWN ? lsm_arena_copy(machine->arena, &size, sizeof size) : NULL;
        result.list->is_text = given->is_text;
        result.list->has_nul = given->has_nul && !is_sized;
    }
    return result;
}

static LsmValue shape_value(LsmMachine *machine, LsmValue value, Shape shape, const LsmToken *name)
{
    guint count = lsm_value_count(&value);

    if (value.kind != LSM_VALUE_LIST || value.list->entry)
        return shape.rank ? value : lsm_value_convert(value, shape.bits, shape.is_signed);
    value.list->type = shape.word;
    if (!shape.rank && !shape.members)
        return shape.bits && count == 1
                   ? lsm_value_convert(*lsm_value_items(&value), shape.bits, shape.is_signed)
                   : value;
    /* A std::array may have a second pair of braces. */
    if (shape.rank == 1 && shape.bits && count == 1 && lsm_value_items(&value)->kind == LSM_VALUE_LIST)
        return shape_value(machine, *lsm_value_items(&value), shape, name);

    Cursor cursor = {.list = &value, .name = name};
    LsmValue shaped = take_aggregate(machine, &cursor, shape);
    guint declared = lsm_value_count(&shaped);
    gboolean pads = machine->language == LSM_LANGUAGE_C || machine->language == LSM_LANGUAGE_GO;
    const LsmValue *last = count ? &lsm_value_items(&value)[count - 1] : NULL;

    if (declared && shape.rank && (cursor.at < count || (declared > count && !pads)) &&
        !(last && last->why)) {
        char *why = g_strdup_printf("declares %u elements, and %u are written", declared, count);

        shaped.list->items[declared - 1] =
            lsm_value_unknown(machine, name, lsm_arena_take(machine->arena, why));
    } else if (declared && cursor.at < count && last->why) {
        shaped.list->items[declared - 1] = *last;
    }
    return shaped;
}

LsmValue lsm_value_shape(LsmMachine *machine, LsmValue value, const LsmType *type, const LsmToken *name)
{
    return shape_value(machine, value, resolve(type), name);
}

LsmValue lsm_value_blank(LsmMachine *machine, const LsmType *type, const LsmToken *name)
{
    Shape shape = resolve(type);
    gboolean is_constant = type && type->is_const && !type->is_pointer;
    LsmValue blank = lsm_value_unknown(
        machine, name, is_constant ? "is given its value in another file" : "is set at run time");
    LsmValue size =
        shape.rank == 1 && shape.sizes[0] && !is_constant ? lsm_eval(machine, shape.sizes[0]) : blank;

    /* A declaration of a pattern starts with a token that is no name. */
    const char *text = name->name ? name->name->text : NULL;

    blank.is_scalar = shape.bits && !shape.rank;
    blank.buffer = shape.rank && !is_constant ? text : NULL;
    if (size.kind != LSM_VALUE_NUMBER || size.number > MAX_BUFFER)
        return blank;

    LsmValue buffer = lsm_value_list(machine, name, size.number);

    blank.is_scalar = TRUE;
    for (guint i = 0; i < lsm_value_count(&buffer); i++, blank.number++)
        buffer.list->items[i] = blank;
    if (buffer.kind == LSM_VALUE_LIST) {
        buffer.list->name = text;
        buffer.list->width = shape.bits / 8;
    }
    return buffer;
}
