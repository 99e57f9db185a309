/* Compares all that a driver sends and stores before and after a patch. A macro may expand to more than the
 * table's bytes, and an expression may serve other commands too, so reading the table back is not enough once
 * one of them is replaced. */
#include "core/chips/registry.h"
#include "core/waveform/codec.h"
#include "formats/patch/private.h"
#include "formats/source/source.h"

#include <string.h>

/* Counts and opcodes are kept apart from the values that may change by being negative. */
static void append_structure(GArray *out, gint64 number)
{
    gint64 marked = G_MININT64 / 2 + number;

    g_array_append_val(out, marked);
}

static void append_data(GArray *out, const LsmDatum *data, guint count)
{
    append_structure(out, count);
    for (const LsmDatum *datum = data; datum < data + count; datum++) {
        if (datum->why)
            append_structure(out, -1);
        else
            g_array_append_val(out, datum->value);
    }
}

/* Returns the commands and the named arrays of every build as one list of gint64. */
static GArray *flatten(const LsmInput *input)
{
    g_autoptr(LsmSource) source =
        input->text ? lsm_source_new(input, lsm_trace_readers(), FALSE, NULL) : NULL;
    GArray *out = g_array_new(FALSE, FALSE, sizeof(gint64));

    for (LsmTrace *trace; source && (trace = lsm_source_next_build(source, FALSE, NULL));
         lsm_trace_free(trace)) {
        LSM_EACH_COMMAND (trace, run, command) {
            if (run->kind == LSM_RUN_STREAM)
                continue;
            append_structure(out, command->opcode);
            append_data(out, command->data, command->count);
        }
        /* A stream is among these. A row such as luts[1] is left out, since its table has the same bytes. */
        LSM_EACH (const LsmArray, array, trace->arrays) {
            if (array->symbol && g_ascii_isalnum(array->symbol[strlen(array->symbol) - !!*array->symbol]))
                append_data(out, array->items, array->count);
        }
    }
    return out;
}

static gboolean is_meant(const LsmPlan *plan, int before, int after)
{
    for (guint i = 0; before != after && i < plan->targets->len; i++) {
        const LsmTarget *target = plan->targets->pdata[i];

        for (guint index = 0; target->is_selected && index < target->held.count; index++) {
            if (target->held.bytes[index] == before && lsm_target_result(target, index) == after)
                return TRUE;
        }
    }
    return before == after;
}

gboolean lsm_plan_keeps_wire(const LsmPlan *plan, const LsmPatchText *driver)
{
    g_autoptr(GArray) before = flatten(driver->input);
    g_autoptr(GArray) after = flatten(driver->patched);

    for (guint i = 0; i < MIN(before->len, after->len); i++) {
        gint64 old = g_array_index(before, gint64, i), now = g_array_index(after, gint64, i);

        if (old != now &&
            ((guint64)(old | now) > G_MAXUINT16 || !is_meant(plan, (int)(old >> 8), (int)(now >> 8)) ||
             !is_meant(plan, (int)(old & G_MAXUINT8), (int)(now & G_MAXUINT8))))
            return FALSE;
    }
    return before->len == after->len;
}

static gboolean is_own_command(const LsmTarget *target, int opcode)
{
    const LsmWaveform *wf = target->wf;
    LsmLutCommand commands[LSM_MAX_LUT_COMMANDS];
    guint count = wf ? wf->chip->family->codec->lut_commands(wf->chip, wf->mode, commands) : 0;
    gboolean is_own = opcode == LSM_OPCODE_UNKNOWN;

    for (guint i = 0; i < count; i++)
        is_own |= commands[i].command == opcode;
    for (guint i = 0; i < target->held.count; i++)
        is_own |= target->cells[i].command == opcode;
    return is_own;
}

static gboolean takes_changed_value(const LsmTarget *target, const LsmWireCommand *command)
{
    for (guint index = 0; index < target->held.count; index++) {
        for (guint i = 0; i < command->count && lsm_target_changes(target, index); i++) {
            if (lsm_place_equal(&command->data[i].place, &target->cells[index].place))
                return TRUE;
        }
    }
    return FALSE;
}

void lsm_plan_report_other_commands(LsmPlan *plan, const LsmPatchText *driver)
{
    g_autoptr(LsmSource) source =
        driver->input->text ? lsm_source_new(driver->input, lsm_trace_readers(), FALSE, NULL) : NULL;
    g_autoptr(LsmTrace) trace = source ? lsm_source_next_build(source, FALSE, NULL) : NULL;

    for (guint i = 0; trace && i < plan->targets->len; i++) {
        const LsmTarget *target = plan->targets->pdata[i];

        LSM_EACH_COMMAND (trace, run, command) {
            if (target->is_selected && run->kind == LSM_RUN_CODE && takes_changed_value(target, command) &&
                !is_own_command(target, command->opcode))
                lsm_plan_note(
                    plan, LSM_PATCH_WARNING, "shared", driver, lsm_trace_line(trace, &command->place, 0),
                    "The patch also changes what command 0x%02X is sent, which takes a value from the "
                    "same place as %s.",
                    command->opcode, target->title);
        }
    }
}
