/* Reads and changes the elements of lists. */
#include "formats/source/values/machine.h"

/* Where the index is unknown, one of at most this many tables may be meant. */
#define MAX_ALTERNATIVES 20
#define MIN_TABLE 24

int lsm_list_find(const LsmList *list, const LsmValue *key)
{
    guint64 wanted = lsm_value_key(key);

    for (guint i = 0; list->keys && i < list->count; i++) {
        if ((list->keys[i].kind || list->keys[i].culprit) && lsm_value_key(&list->keys[i]) == wanted)
            return (int)i;
    }
    return -1;
}

static gboolean is_dictionary(const LsmList *list)
{
    return list->keys && !list->is_ordered;
}

/* Returns the position of an element within all of the list's, or -1. */
static gint64 position_of(const LsmMachine *machine, const LsmValue *list, const LsmValue *index)
{
    if (is_dictionary(list->list) || index->kind != LSM_VALUE_NUMBER)
        return lsm_list_find(list->list, index);

    gint64 at = list->number + CLAMP(index->number, G_MININT32, G_MAXINT32);

    at += at < 0 && machine->language == LSM_LANGUAGE_PYTHON ? list->list->count : 0;
    return at >= 0 && at < list->list->count ? at : -1;
}

static gboolean holds_tables(const LsmList *list)
{
    for (guint i = 0; i < list->count && list->count <= MAX_ALTERNATIVES; i++) {
        if (lsm_value_count(&list->items[i]) >= MIN_TABLE ||
            (list->items[i].kind == LSM_VALUE_LIST && list->items[i].list->keys))
            return TRUE;
    }
    return FALSE;
}

static LsmValue any_element(LsmMachine *machine, const LsmToken *token, LsmValue list, LsmValue index)
{
    const LsmList *all = list.list;
    LsmValue result = lsm_value_unknown(machine, index.culprit ? index.culprit : token,
                                        index.why ? index.why : "is out of range");

    result.depth = list.depth;
    if (!holds_tables(all)) {
        result.is_element = result.is_scalar = TRUE;
        result.list = list.list;
        return result;
    }
    for (guint i = all->count; i-- > 0;) {
        LsmGuard test = {.subject = lsm_value_key(&index),
                         .value = is_dictionary(all) ? lsm_value_key(&all->keys[i]) : i,
                         .holds = TRUE};

        result = i + 1 == all->count ? all->items[i]
                                     : lsm_value_choose(machine, lsm_guard_extend(machine->arena, NULL, test),
                                                        all->items[i], result);
    }
    result.depth = list.depth;
    return lsm_value_given(result, machine->guard);
}

typedef struct {
    const LsmToken *token;
    LsmValue other;
} Lookup;

static LsmValue apply_to_list(LsmMachine *machine, LsmValue list, gconstpointer data)
{
    const Lookup *lookup = data;

    return lsm_value_element(machine, lookup->token, list, lookup->other);
}

LsmValue lsm_value_element(LsmMachine *machine, const LsmToken *token, LsmValue list, LsmValue index)
{
    if (list.kind == LSM_VALUE_CHOICE)
        return lsm_for_each_choice(machine, list, apply_to_list, &(Lookup){.token = token, .other = index});
    if (list.kind != LSM_VALUE_LIST) {
        LsmValue result =
            list.kind == LSM_VALUE_UNKNOWN ? list : lsm_value_unknown(machine, token, "reads from memory");

        result.number = (gint64)lsm_mix(lsm_value_key(&list), lsm_value_key(&index));
        result.why = result.why == lsm_not_defined && machine->frame.function ? "is defined in another file"
                                                                              : result.why;
        result.is_scalar = machine->language == LSM_LANGUAGE_C || list.is_element || index.is_scalar;
        result.is_test = result.is_self = FALSE;
        result.list = list.is_element ? list.list : NULL;
        return result;
    }

    gint64 at = position_of(machine, &list, &index);

    if (at < 0 && index.kind == LSM_VALUE_NUMBER) {
        LsmValue beyond = lsm_value_unknown(machine, token, lsm_past_the_end);

        beyond.is_scalar = TRUE;
        beyond.depth = list.depth;
        return beyond;
    }
    if (at < 0)
        return any_element(machine, token, list, index);

    LsmValue item = lsm_value_given(list.list->items[at], machine->guard);

    item.depth = list.depth;
    item.is_scalar |= item.kind == LSM_VALUE_UNKNOWN && !list.list->keys && list.list->width;
    return item;
}

/* Makes the list's items its own, and notes how to undo what an entry point does to a list from before it. */
static void prepare_change(LsmMachine *machine, LsmList *list)
{
    if (machine->frame.function && list->run != machine->run) {
        LsmChange change = {.list = list, .before = *list};

        g_array_append_val(machine->changes, change);
        list->run = machine->run;
        list->is_shared = TRUE;
    }
    if (list->is_shared) {
        lsm_machine_spend(machine, list->count / 4);
        list->items = lsm_arena_copy(machine->arena, list->items, list->count * sizeof *list->items);
    }
    list->is_shared = FALSE;
    machine->assignments++;
}

void lsm_value_store(LsmMachine *machine, const LsmToken *token, LsmValue list, LsmValue index,
                     LsmValue value)
{
    LsmList *all = list.list;
    gint64 at = position_of(machine, &list, &index);

    if (at < 0 && (index.kind == LSM_VALUE_NUMBER || all->keys))
        return;
    prepare_change(machine, all);
    if (all->entry && !all->keys) {
        LsmWrittenList *entry = &g_array_index(machine->tables, LsmWrittenList, all->entry - 1);

        entry->modified_line = entry->modified_line ? entry->modified_line : token->line;
    }
    if (at < 0)
        value = lsm_value_unknown(machine, token, "sets an element at run time");
    value = lsm_value_convert(value, 8 * all->width, FALSE);
    value.buffer = all->name ? all->name : "a buffer";
    if (at >= 0)
        all->items[at] = lsm_value_choose(machine, machine->guard, value, all->items[at]);
    for (guint i = 0; at < 0 && i < all->count && lsm_machine_spend(machine, i % 4 == 0); i++, value.number++)
        all->items[i] = value;
}

void lsm_value_extend(LsmMachine *machine, const LsmToken *token, LsmValue list, LsmValue more)
{
    static const char must_run[] = "would have to be run";
    LsmList *all = list.list;

    /* How long a list gets in a loop, or under an open test, is not for the reader to say. */
    if (machine->in_loops ||
        (all->entry &&
         g_array_index(machine->tables, LsmWrittenList, all->entry - 1).guard != machine->guard)) {
        if (all->count && all->items[all->count - 1].why == must_run)
            return;
        more = lsm_value_unknown(machine, token, must_run);
        more.buffer = all->name;
    }

    LsmValue longer = lsm_value_join(machine, token, list, more);

    if (longer.kind != LSM_VALUE_LIST)
        longer = lsm_value_join(machine, token, lsm_value_slice(machine, token, list, 0, 1), longer);
    if (longer.kind != LSM_VALUE_LIST || all->keys)
        return;
    prepare_change(machine, all);
    all->items = longer.list->items;
    all->count = longer.list->count;
    all->is_shared = TRUE;

    LsmWrittenList *entry =
        all->entry ? &g_array_index(machine->tables, LsmWrittenList, all->entry - 1) : NULL;

    if (entry && entry->run == (machine->frame.function ? machine->run : 0))
        entry->value = longer;
}
