/* Makes and frees traces, and finds the array that a command's parameters come from. */
#include "core/trace/trace.h"

/* A table that is changed before it is sent is still found by one of this many of its elements. */
#define ANCHORS 4

const char lsm_not_defined[] = "is not defined in this file";
const char lsm_past_the_end[] = "reads past the end of its array";
const char lsm_given_by_caller[] = "is given by a caller that is not in this file";

LsmTrace *lsm_trace_new(const char *file)
{
    LsmTrace *trace = g_new(LsmTrace, 1);

    *trace = (LsmTrace){
        .arena = lsm_arena_new(),
        .file = g_intern_string(file),
        .runs = g_array_new(FALSE, FALSE, sizeof(LsmRun)),
        .arrays = g_array_new(FALSE, FALSE, sizeof(LsmArray)),
        .clues = g_array_new(FALSE, FALSE, sizeof(LsmClue)),
        .arms = g_array_new(FALSE, FALSE, sizeof(LsmArm)),
        .undefined = g_ptr_array_new(),
        .flips = g_ptr_array_new(),
    };
    return trace;
}

void lsm_trace_free(LsmTrace *trace)
{
    g_array_unref(trace->runs);
    g_array_unref(trace->arrays);
    g_array_unref(trace->clues);
    g_array_unref(trace->arms);
    g_ptr_array_unref(trace->undefined);
    g_ptr_array_unref(trace->flips);
    lsm_arena_free(trace->arena);
    g_free(trace);
}

void lsm_trace_add_array(LsmTrace *trace, LsmArray array)
{
    array.lowest = G_MAXUINT32;
    array.highest = 0;
    for (guint i = 0; i < array.count; i++) {
        array.lowest = MIN(array.lowest, array.items[i].place.offset);
        array.highest = MAX(array.highest, array.items[i].place.offset);
    }
    g_array_append_val(trace->arrays, array);
}

guint lsm_trace_line(const LsmTrace *trace, const LsmSourcePlace *place, guint otherwise)
{
    return place->file == trace->file ? place->line : otherwise;
}

int lsm_command_byte(const LsmWireCommand *command, guint index)
{
    const LsmDatum *datum = index < command->count ? &command->data[index] : NULL;

    /* A function that takes a byte drops the high bits of what is computed for it. */
    if (datum && !datum->why && datum->place.written == LSM_WRITTEN_EXPRESSION)
        return (guint8)datum->value;
    return datum && lsm_datum_is_byte(datum) ? (int)datum->value : -1;
}

static guint count_matches(const LsmDatum *items, guint left, const LsmDatum *data, guint count)
{
    guint matches = 0;

    for (guint i = 0; i < MIN(left, count); i++)
        matches += lsm_place_equal(&items[i].place, &data[i].place);
    return matches;
}

guint lsm_array_match(const LsmArray *array, const LsmDatum *data, guint count, guint *start)
{
    guint best = 0, tries = 0;

    for (guint k = 0; k < MIN(count, ANCHORS) && 2 * best < count; k++) {
        guint anchor = k * count / ANCHORS;

        if (data[anchor].place.offset < array->lowest || data[anchor].place.offset > array->highest)
            continue;
        for (guint at = anchor; at < array->count && best < count && tries < 16 * ANCHORS; at++) {
            if (!lsm_place_equal(&array->items[at].place, &data[anchor].place))
                continue;

            guint first = at - anchor;
            guint matches = count_matches(array->items + first, array->count - first, data, count);

            if (matches > best)
                *start = first;
            best = MAX(best, matches);
            tries++;
        }
    }
    return best;
}

const LsmArray *lsm_trace_find_array(const LsmTrace *trace, const LsmDatum *data, guint count, guint *start)
{
    const LsmArray *best = NULL;
    guint most = 0;

    LSM_EACH (const LsmArray, array, trace->arrays) {
        guint first = 0,
              matches = 2 * array->count >= count ? lsm_array_match(array, data, count, &first) : 0;

        /* An array comes after those that it is made from. */
        if (2 * matches >= count && matches > most) {
            best = array;
            most = matches;
            *start = first;
        }
    }
    return best;
}

const LsmArray *lsm_trace_original(const LsmTrace *trace, const LsmArray *array)
{
    guint start;

    for (const LsmArray *other = &g_array_index(trace->arrays, LsmArray, 0); other < array - array->parts;
         other++) {
        if (other->lowest <= array->lowest && other->highest >= array->highest &&
            other->count >= array->count &&
            lsm_array_match(other, array->items, array->count, &start) == array->count)
            return other;
    }
    return NULL;
}

char *lsm_datum_problem(const LsmDatum *datum)
{
    if (!datum->why)
        return g_strdup_printf("%" G_GINT64_FORMAT " does not fit in a byte", datum->value);
    return g_strdup_printf("“%s” %s", datum->culprit, datum->why);
}
