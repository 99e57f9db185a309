/* Works out list and string literals. */
#include "formats/source/values/machine.h"

#include "formats/source/syntax/literal.h"

/* A literal of this many tokens or characters may be a table even without a name. */
#define MIN_UNNAMED 20

static void note_unnamed(LsmMachine *machine, LsmNode *node, LsmValue value, gsize length)
{
    if (node->is_seen || length < MIN_UNNAMED || node->first->file || value.kind != LSM_VALUE_LIST)
        return;

    LsmWrittenList entry = lsm_machine_describe(machine, node, value);

    node->is_seen = TRUE;
    g_array_append_val(machine->unnamed, entry);
}

LsmValue lsm_value_list_of(LsmMachine *machine, const LsmToken *token, const GArray *items)
{
    LsmValue list = lsm_value_list(machine, token, items->len);

    for (guint i = 0; i < lsm_value_count(&list); i++) {
        list.list->items[i] = g_array_index(items, LsmValue, i);
        list.depth = MIN(list.depth, list.list->items[i].depth);
    }
    return list;
}

LsmValue lsm_eval_string(LsmMachine *machine, LsmNode *node)
{
    g_autoptr(GArray) bytes = g_array_new(FALSE, FALSE, sizeof(LsmStringByte));
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LsmValue));
    gboolean is_binary = FALSE;

    for (const LsmToken *token = node->first; token <= node->last && items->len <= LSM_MAX_ELEMENTS &&
                                              lsm_machine_spend(machine, token->length / 4);
         token++) {
        const char *fault =
            lsm_literal_string(token, machine->language, g_array_set_size(bytes, 0), &is_binary);
        LsmValue item = lsm_value_number(machine, 0, lsm_place_of(machine, token, LSM_WRITTEN_IN_STRING));

        LSM_EACH (const LsmStringByte, byte, bytes) {
            item.number = byte->byte;
            item.is_indentation = byte->is_indentation;
            if (!token->from_macro) {
                item.place.offset = token->offset + byte->start;
                item.place.length = byte->length;
                item.place.line = byte->line;
            }
            g_array_append_val(items, item);
        }
        if (fault) {
            LsmValue bad = lsm_value_unknown(machine, token, fault);

            bad.place.line = item.place.line;
            g_array_append_val(g_array_set_size(items, items->len - MIN(bytes->len, 1)), bad);
        }
    }

    LsmValue string = lsm_value_list_of(machine, node->token, items);

    if (string.kind == LSM_VALUE_LIST) {
        string.list->is_text = !is_binary;
        string.list->has_nul = machine->language == LSM_LANGUAGE_C;
        string.list->width = 1;
    }
    note_unnamed(machine, node, string, items->len);
    return string;
}

LsmValue lsm_value_padding(const LsmMachine *machine, const LsmToken *open)
{
    return lsm_value_number(machine, 0, lsm_place_of(machine, open + open->span, LSM_WRITTEN_PADDING));
}

typedef struct {
    GArray *items, *keys;
    guint next;
    gboolean is_indexed; /* Keys that are numbers give positions, as in C's `[4] = 1`. */
    LsmValue zero;
} Elements;

static void put(Elements *elements, LsmValue item, const LsmValue *key)
{
    while (elements->items->len <= elements->next)
        g_array_append_val(elements->items, elements->zero);
    if (key) {
        g_array_set_size(elements->keys, MAX(elements->keys->len, elements->next + 1));
        g_array_index(elements->keys, LsmValue, elements->next) = *key;
    }
    g_array_index(elements->items, LsmValue, elements->next++) = item;
}

static void put_pair(LsmMachine *machine, LsmNode *pair, Elements *elements)
{
    gboolean is_range = pair->a && pair->a->kind == LSM_NODE_RANGE;
    LsmValue key = pair->token
                       ? (LsmValue){.culprit = pair->token,
                                    .number = (gint64)lsm_tokens_hash(LSM_SPAN(pair->token, pair->token + 1))}
                       : lsm_eval(machine, is_range ? pair->a->a : pair->a);

    /* In a Go array, a name before the colon stands for its value. */
    if (pair->token && lsm_token_is(pair->token + 1, ":") && elements->is_indexed)
        key = lsm_eval_name(machine, pair->token);

    LsmValue last = is_range ? lsm_eval(machine, pair->a->b) : key, item = lsm_eval(machine, pair->b);

    if (!elements->is_indexed || (pair->token && key.kind != LSM_VALUE_NUMBER)) {
        put(elements, item, &key);
    } else if (key.kind != LSM_VALUE_NUMBER || last.kind != LSM_VALUE_NUMBER || key.number < 0 ||
               last.number > LSM_MAX_ELEMENTS) {
        put(elements,
            key.why ? key : lsm_value_unknown(machine, pair->first, "gives an index that is out of range"),
            NULL);
    } else {
        item.place.written = is_range ? LSM_WRITTEN_REPEAT : item.place.written;
        for (; key.number <= last.number && lsm_machine_spend(machine, 1); key.number++) {
            elements->next = key.number;
            put(elements, item, &key);
        }
    }
}

LsmValue lsm_eval_list(LsmMachine *machine, LsmNode *node)
{
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LsmValue));
    g_autoptr(GArray) keys = g_array_new(FALSE, TRUE, sizeof(LsmValue));
    Elements elements = {.items = items,
                         .keys = keys,
                         .zero = lsm_value_padding(machine, node->token),
                         .is_indexed =
                             machine->language == LSM_LANGUAGE_C || (node->type && node->type->rank)};

    for (LsmNode *child = node->children; child && items->len <= LSM_MAX_ELEMENTS; child = child->next) {
        if (child->kind == LSM_NODE_PAIR) {
            put_pair(machine, child, &elements);
            continue;
        }

        LsmValue item = lsm_eval(machine, child->kind == LSM_NODE_SPREAD ? child->a : child);

        gboolean is_many =
            item.kind == LSM_VALUE_LIST && (child->kind == LSM_NODE_SPREAD || child->kind == LSM_NODE_REPEAT);

        for (guint i = 0; i < (is_many ? lsm_value_count(&item) : 1); i++)
            put(&elements, is_many ? lsm_value_items(&item)[i] : item, NULL);
    }

    LsmValue list = lsm_value_list_of(machine, node->token, items);

    if (list.kind == LSM_VALUE_LIST && keys->len) {
        list.list->keys = lsm_arena_copy(machine->arena, g_array_set_size(keys, items->len)->data,
                                         items->len * sizeof list);
        list.list->is_ordered =
            g_array_index(keys, LsmValue, keys->len - 1).kind == LSM_VALUE_NUMBER && elements.is_indexed;
    }
    if (node->type)
        list = lsm_value_shape(machine, list, node->type, node->token);
    if (node->kind == LSM_NODE_LIST)
        note_unnamed(machine, node, list, node->last - node->first);
    return list;
}
