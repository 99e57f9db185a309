/* Inserts, deletes, moves and copies whole groups and LUTs of a waveform. */
#include "core/waveform/edit.h"

#include "core/base/error.h"

gboolean lsm_waveform_group_is_empty(const LsmWaveform *wf, guint group)
{
    /* A skipped group that still holds lengths is kept for later, so it is not empty. */
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmGroup value = lsm_waveform_group(wf, lut, group);

        for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
            if (value.frames[phase])
                return FALSE;
        }
    }
    return TRUE;
}

static void copy_field(LsmWaveform *to, guint to_group, const LsmWaveform *from, LsmField field)
{
    guint code = lsm_waveform_get(from, field);

    field.group = to_group;
    lsm_waveform_set(to, field, code);
}

void lsm_waveform_copy_group(LsmWaveform *to, guint to_group, const LsmWaveform *from, guint from_group)
{
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmGroup value = lsm_waveform_group(from, lut, from_group);

        lsm_waveform_set_group(to, lut, to_group, &value);
    }
    if (to->chip->rate_kind == LSM_RATE_BY_GROUP)
        copy_field(to, to_group, from, (LsmField){LSM_FIELD_RATE, 0, from_group, 0});
    for (guint pair = 0; pair < 2 && to->chip->has_xon; pair++)
        copy_field(to, to_group, from, (LsmField){LSM_FIELD_XON, 0, from_group, pair});
}

/* Keeps the frame rate. It runs once, so that a length typed into it has an effect. */
static void clear_group(LsmWaveform *wf, guint group)
{
    LsmGroup empty = {.pair_runs = {1, 1}, .runs = 1};

    for (guint lut = 0; lut < LSM_LUTS; lut++)
        lsm_waveform_set_group(wf, lut, group, &empty);
    for (guint pair = 0; pair < 2 && wf->chip->has_xon; pair++)
        lsm_waveform_set(wf, (LsmField){LSM_FIELD_XON, 0, group, pair}, 0);
}

void lsm_waveform_move_group(LsmWaveform *wf, guint from, guint to)
{
    const LsmWaveform before = *wf;

    for (guint group = MIN(from, to); group <= MAX(from, to); group++)
        lsm_waveform_copy_group(wf, group, &before, group == to ? from : from < to ? group + 1 : group - 1);
}

gboolean lsm_waveform_insert_group(LsmWaveform *wf, guint group, GError **error)
{
    for (guint spare = lsm_waveform_groups(wf); spare-- > group;) {
        if (!lsm_waveform_group_is_empty(wf, spare))
            continue;
        /* The new group has the rate of the one that it displaces. */
        lsm_waveform_copy_group(wf, spare, wf, group);
        clear_group(wf, spare);
        lsm_waveform_move_group(wf, spare, group);
        return TRUE;
    }
    return lsm_fail(error, LSM_ERROR_REFUSED, "no room for another group: groups %u to %u are all in use",
                    group, lsm_waveform_groups(wf) - 1);
}

void lsm_waveform_delete_group(LsmWaveform *wf, guint group)
{
    clear_group(wf, group);
    lsm_waveform_move_group(wf, group, lsm_waveform_groups(wf) - 1);
}

void lsm_waveform_copy_lut(LsmWaveform *wf, guint from, guint to)
{
    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        LsmGroup value = lsm_waveform_group(wf, from, group);

        lsm_waveform_set_group(wf, to, group, &value);
    }
}

void lsm_waveform_link(LsmWaveform *wf, guint leader)
{
    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        LsmGroup timing = lsm_waveform_group(wf, leader, group);

        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            LsmGroup own = lsm_waveform_group(wf, lut, group);

            memcpy(timing.level, own.level, sizeof own.level);
            lsm_waveform_set_group(wf, lut, group, &timing);
        }
    }
}

void lsm_waveform_set_linked(LsmWaveform *wf, LsmField field, guint code)
{
    lsm_waveform_set(wf, field, code);
    for (field.lut = 0; field.lut < LSM_LUTS && lsm_field_is_timing(field); field.lut++) {
        if (lsm_waveform_lut_name(wf, field.lut))
            lsm_waveform_set(wf, field, code);
    }
}
