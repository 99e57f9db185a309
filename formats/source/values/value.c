/* Makes values, lists and choices. */
#include "formats/source/values/machine.h"

#define MAX_HEIGHT 20
/* A function that makes a longer list than this by repeating is making a frame buffer. */
#define MAX_LOCAL_REPEAT 512

LsmSourcePlace lsm_place_of(const LsmMachine *machine, const LsmToken *token, LsmWritten written)
{
    return (LsmSourcePlace){
        .file = lsm_files_at(machine->build->files, token->file)->path,
        .offset = token->offset,
        .length = token->extent,
        .line = token->line,
        .written = token->from_macro ? LSM_WRITTEN_NAME : written,
    };
}

LsmSourcePlace lsm_place_of_node(const LsmMachine *machine, const LsmNode *node, LsmWritten written)
{
    const LsmToken *first = node->first, *last = node->last;
    LsmSourcePlace place =
        lsm_place_of(machine, node->token && node->token->from_macro ? node->token : first, written);

    if (first->file == last->file && first->offset <= place.offset &&
        last->offset >= place.offset + place.length) {
        place = lsm_place_of(machine, first, written);
        place.length = last->offset + last->extent - first->offset;
        place.written = written;
    }
    return place;
}

LsmValue lsm_value_number(const LsmMachine *machine, gint64 number, LsmSourcePlace place)
{
    return (LsmValue){.kind = LSM_VALUE_NUMBER,
                      .depth = machine->frame.depth,
                      .is_signed = TRUE,
                      .number = number,
                      .place = place};
}

LsmValue lsm_value_unknown(LsmMachine *machine, const LsmToken *culprit, const char *why)
{
    return (LsmValue){
        .depth = machine->frame.depth,
        .number = (gint64)lsm_mix(++machine->serial, 0),
        .culprit = culprit,
        .why = why,
        .place = lsm_place_of(machine, culprit, LSM_WRITTEN_NOWHERE),
    };
}

LsmValue lsm_value_list(LsmMachine *machine, const LsmToken *token, gint64 count)
{
    if (count < 0 || count > LSM_MAX_ELEMENTS)
        return lsm_value_unknown(machine, token, lsm_too_many_elements);
    if (!lsm_machine_spend(machine, count))
        return lsm_value_unknown(machine, token, "is past the limit of " G_STRINGIFY(LSM_MAX_STEPS) " steps");

    LsmValue *items = lsm_arena_alloc(machine->arena, count * sizeof *items);

    return (LsmValue){
        .kind = LSM_VALUE_LIST,
        .depth = machine->frame.depth,
        .list = LSM_ARENA_NEW(machine->arena, LsmList, .items = items, .count = count,
                              .run = machine->frame.function ? machine->run : 0),
        .culprit = token,
        .place = lsm_place_of(machine, token, LSM_WRITTEN_NOWHERE),
    };
}

LsmValue lsm_value_slice(LsmMachine *machine, const LsmToken *token, LsmValue list, gint64 from, gint64 to)
{
    gint64 count = lsm_value_count(&list);
    LsmValue slice = lsm_value_list(machine, token, 0);

    if (slice.kind != LSM_VALUE_LIST)
        return slice;
    from = CLAMP(from, 0, count);
    slice.depth = list.depth;
    slice.list->items = (LsmValue *)lsm_value_items(&list) + from;
    slice.list->count = CLAMP(to, from, count) - from;
    slice.list->width = list.list->width;
    slice.list->is_text = list.list->is_text;
    slice.list->is_shared = list.list->is_shared = TRUE;
    return slice;
}

static gboolean takes_part(const LsmValue *value)
{
    return value->kind == LSM_VALUE_LIST;
}

LsmValue lsm_value_join(LsmMachine *machine, const LsmToken *token, LsmValue first, LsmValue second)
{
    const LsmValue *parts[] = {&first, &second};
    guint counts[2], at = 0;

    /* What is no list stays as one element, which says why it cannot be read. */
    for (guint i = 0; i < 2; i++)
        counts[i] = takes_part(parts[i]) ? lsm_value_count(parts[i]) : 1;

    LsmValue joined = lsm_value_list(machine, token, counts[0] + counts[1]);

    for (guint i = 0; i < 2 && joined.kind == LSM_VALUE_LIST; at += counts[i++]) {
        memcpy(joined.list->items + at, takes_part(parts[i]) ? lsm_value_items(parts[i]) : parts[i],
               counts[i] * sizeof first);
        joined.list->is_text |= takes_part(parts[i]) && parts[i]->list->is_text;
    }
    joined.depth = MIN(first.depth, second.depth);
    return joined;
}

LsmValue lsm_value_repeat(LsmMachine *machine, const LsmNode *node, LsmValue list, LsmValue count)
{
    if (count.kind != LSM_VALUE_NUMBER)
        return count.why ? count : lsm_value_unknown(machine, node->token, "repeats by what is no number");

    guint length = lsm_value_count(&list);
    gint64 total = CLAMP(count.number, 0, G_MAXINT32) * length;
    LsmValue repeated = lsm_value_list(machine, node->token,
                                       machine->frame.function && total > MAX_LOCAL_REPEAT ? -1 : total);

    for (guint i = 0; i < lsm_value_count(&repeated); i++) {
        repeated.list->items[i] = lsm_value_items(&list)[i % length];
        repeated.list->items[i].place = lsm_place_of_node(machine, node, LSM_WRITTEN_REPEAT);
    }
    return repeated;
}

static void flatten_into(LsmMachine *machine, const LsmValue *list, GArray *out, guint depth)
{
    const LsmValue *items = lsm_value_items(list);

    for (guint i = 0;
         i < lsm_value_count(list) && out->len <= LSM_MAX_ELEMENTS && lsm_machine_spend(machine, 1); i++) {
        if (items[i].kind == LSM_VALUE_LIST && !items[i].list->is_text && depth < 8)
            flatten_into(machine, &items[i], out, depth + 1);
        else
            g_array_append_val(out, items[i]);
    }
    /* Members that are given by name may lie in any order. */
    if (list->list->keys && !list->list->is_ordered && out->len)
        g_array_index(out, LsmValue, out->len - 1) =
            lsm_value_unknown(machine, list->list->type ? list->list->type : list->culprit, lsm_not_defined);
}

LsmValue lsm_value_flatten(LsmMachine *machine, const LsmToken *token, LsmValue list)
{
    guint at = 0;

    while (at < lsm_value_count(&list) && lsm_value_items(&list)[at].kind != LSM_VALUE_LIST)
        at++;
    if (at == lsm_value_count(&list))
        return list;

    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LsmValue));

    flatten_into(machine, &list, items, 0);

    LsmValue flat = lsm_value_list(machine, token, items->len);

    if (lsm_value_count(&flat))
        memcpy(flat.list->items, items->data, items->len * sizeof flat);
    flat.depth = list.depth;
    return flat;
}

guint64 lsm_value_key(const LsmValue *value)
{
    guint64 key = 0;

    switch (value->kind) {
    case LSM_VALUE_LIST:
        /* A string has the key of the name that it spells. */
        for (guint i = 0; i < MIN(lsm_value_count(value), 200); i++)
            key = key * 131 + lsm_value_items(value)[i].number;
        return key;
    case LSM_VALUE_CHOICE:
        return GPOINTER_TO_SIZE(value->choice);
    default:
        return value->is_test ? lsm_mix(value->number, 2 * (guint64)value->compared + value->is_negated)
                              : (guint64)value->number;
    }
}

static guint height_of(const LsmValue *value)
{
    return value->kind == LSM_VALUE_CHOICE ? value->choice->height : 0;
}

LsmValue lsm_value_choose(LsmMachine *machine, const LsmGuard *guard, LsmValue then, LsmValue otherwise)
{
    while (otherwise.kind == LSM_VALUE_CHOICE &&
           lsm_guard_given(guard, otherwise.choice->guard) == LSM_ALWAYS)
        otherwise = otherwise.choice->otherwise;
    if (!guard || (then.kind == otherwise.kind && then.number == otherwise.number &&
                   then.list == otherwise.list && !then.is_test))
        return then;

    const LsmToken *culprit = then.culprit ? then.culprit : otherwise.culprit;
    LsmValue result = {.kind = LSM_VALUE_CHOICE,
                       .depth = MIN(then.depth, otherwise.depth),
                       .culprit = culprit,
                       .place = then.place};
    const LsmValue lost = {.number = (gint64)lsm_mix(++machine->serial, 0),
                           .why = "is given more than one value",
                           .culprit = culprit,
                           .place = then.place};

    then = height_of(&then) < MAX_HEIGHT ? then : lost;
    otherwise = height_of(&otherwise) < MAX_HEIGHT ? otherwise : lost;
    result.choice =
        LSM_ARENA_NEW(machine->arena, LsmChoice, .guard = guard, .then = then, .otherwise = otherwise,
                      .height = MAX(height_of(&then), height_of(&otherwise)) + 1);
    return result;
}

LsmValue lsm_value_given(LsmValue value, const LsmGuard *given)
{
    while (value.kind == LSM_VALUE_CHOICE) {
        LsmCertainty certainty = lsm_guard_given(value.choice->guard, given);
        guint8 depth = value.depth;

        if (certainty == LSM_MAYBE)
            break;
        value = certainty == LSM_ALWAYS ? value.choice->then : value.choice->otherwise;
        value.depth = MIN(value.depth, depth);
    }
    return value;
}

LsmDatum lsm_value_datum(LsmMachine *machine, const LsmValue *value)
{
    static const char *const faults[] = {
        [LSM_VALUE_LIST] = "is a list or a string where a number should be",
        [LSM_VALUE_CHOICE] = "is given more than one value",
        [LSM_VALUE_NOTHING] = "is no number",
        [LSM_VALUE_FUNCTION] = "is a function",
    };
    LsmDatum datum = {.value = value->number,
                      .place = value->place,
                      .buffer = value->buffer,
                      .is_indentation = value->is_indentation};
    const LsmToken *culprit = value->culprit;

    /* `word & 0xFF00` is no byte of the word until it is shifted. */
    if (datum.place.part > 2)
        datum.place = (LsmSourcePlace){.file = datum.place.file,
                                       .offset = datum.place.offset,
                                       .length = datum.place.length,
                                       .line = datum.place.line,
                                       .written = LSM_WRITTEN_EXPRESSION};
    if (value->kind == LSM_VALUE_NUMBER) {
        if ((value->bits == 8 && value->number < 0) ||
            (value->is_complemented && (gint32)value->number >> 8 == -1))
            datum.value &= G_MAXUINT8;
        return datum;
    }
    datum.value = 0;
    datum.why = value->kind == LSM_VALUE_UNKNOWN ? value->why : faults[value->kind];
    datum.why = datum.why ? datum.why : "has no value";
    datum.culprit =
        !culprit ? "the value"
        : culprit->name
            ? culprit->name->text
            : lsm_arena_take(machine->arena,
                             g_utf8_make_valid(culprit->text, MIN(culprit->length,
                                                                  culprit->kind == LSM_TOKEN_BULK ? 0 : 24)));
    return datum;
}
