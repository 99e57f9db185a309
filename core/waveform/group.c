/* The view of a waveform as groups of phases. */
#include "core/waveform/codec.h"
#include "core/waveform/waveform.h"

#include <math.h>

/* Every figure starts from groups, so these reads skip the checks that a group's fields always pass. */
static guint read_field(const LsmWaveform *wf, LsmField field)
{
    LsmBits bits = wf->chip->family->codec->locate(wf->chip, wf->mode, field);

    return (wf->bytes[bits.offset] & bits.mask) >> __builtin_ctz(bits.mask);
}

LsmGroup lsm_waveform_group(const LsmWaveform *wf, guint lut, guint group)
{
    guint least = wf->chip->min_runs;
    LsmGroup value = {.pair_runs = {1, 1}};

    g_assert(group < lsm_waveform_groups(wf));

    if (!lsm_waveform_lut_name(wf, lut))
        return value;
    for (guint phase = 0; phase < wf->chip->phases; phase++) {
        value.level[phase] = read_field(wf, (LsmField){LSM_FIELD_LEVEL, lut, group, phase});
        value.frames[phase] = read_field(wf, (LsmField){LSM_FIELD_FRAMES, lut, group, phase});
    }
    for (guint pair = 0; pair < 2 && wf->chip->has_state_repeats; pair++)
        value.pair_runs[pair] = least + read_field(wf, (LsmField){LSM_FIELD_STATE_REPEAT, lut, group, pair});
    value.runs = least;
    if (wf->chip->max_runs > 1)
        value.runs += read_field(wf, (LsmField){LSM_FIELD_GROUP_REPEAT, lut, group, 0});
    return value;
}

void lsm_waveform_set_group(LsmWaveform *wf, guint lut, guint group, const LsmGroup *value)
{
    guint least = wf->chip->min_runs;

    if (!lsm_waveform_lut_name(wf, lut))
        return;
    for (guint phase = 0; phase < wf->chip->phases; phase++) {
        lsm_waveform_set(wf, (LsmField){LSM_FIELD_LEVEL, lut, group, phase}, value->level[phase]);
        lsm_waveform_set(wf, (LsmField){LSM_FIELD_FRAMES, lut, group, phase}, value->frames[phase]);
    }
    for (guint pair = 0; pair < 2; pair++) {
        if (wf->chip->has_state_repeats)
            lsm_waveform_set(wf, (LsmField){LSM_FIELD_STATE_REPEAT, lut, group, pair},
                             value->pair_runs[pair] - least);
        else
            g_assert(value->pair_runs[pair] == 1);
    }
    if (wf->chip->max_runs > 1)
        lsm_waveform_set(wf, (LsmField){LSM_FIELD_GROUP_REPEAT, lut, group, 0}, value->runs - least);
}

guint64 lsm_group_phase_frames(const LsmGroup *group, guint phase)
{
    return (guint64)group->frames[phase] * group->pair_runs[phase / 2] * group->runs;
}

guint64 lsm_group_frames(const LsmGroup *group)
{
    guint64 frames = 0;

    for (guint phase = 0; phase < LSM_MAX_PHASES; phase++)
        frames += lsm_group_phase_frames(group, phase);
    return frames;
}

gboolean lsm_group_same_timing(const LsmGroup *a, const LsmGroup *b)
{
    return memcmp(a->frames, b->frames, sizeof a->frames) == 0 && a->runs == b->runs &&
           memcmp(a->pair_runs, b->pair_runs, sizeof a->pair_runs) == 0;
}

gboolean lsm_waveform_group_linked(const LsmWaveform *wf, guint group)
{
    LsmGroup first = lsm_waveform_group(wf, 0, group);

    for (guint lut = 1; lut < LSM_LUTS; lut++) {
        LsmGroup other = lsm_waveform_group(wf, lut, group);

        if (lsm_waveform_lut_name(wf, lut) && !lsm_group_same_timing(&first, &other))
            return FALSE;
    }
    return TRUE;
}

gboolean lsm_waveform_linked(const LsmWaveform *wf)
{
    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        if (!lsm_waveform_group_linked(wf, group))
            return FALSE;
    }
    return TRUE;
}

/* In frames, not volts: the rails may be unknown. */
LsmUpdate lsm_waveform_infer_update(const LsmWaveform *wf)
{
    static const int towards_black[] = {0, 1, -1, 1};
    double net[LSM_PIXEL_LUTS] = {0}, driven[LSM_PIXEL_LUTS] = {0};

    if (!lsm_waveform_lut_name(wf, 3))
        return LSM_UPDATE_FULL;
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
            LsmGroup group = lsm_waveform_group(wf, lut, g);

            for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
                double push =
                    (double)lsm_group_phase_frames(&group, phase) * towards_black[group.level[phase]];

                net[lut] += push;
                driven[lut] += fabs(push);
            }
        }
    }

    gboolean others_rest = 3 * MAX(driven[0], driven[3]) < MIN(driven[1], driven[2]);
    gboolean only_changes_move = 2 * MAX(fabs(net[0]), fabs(net[3])) < MIN(-net[1], net[2]);
    /* Some partial tables also drive the pixels that stay white, or those that stay black, to keep them
     * clean. */
    gboolean one_shade_rests =
        3 * MIN(driven[0], driven[3]) < MIN(-net[1], net[2]) && 4 * fabs(net[1] + net[2]) < net[2];
    return others_rest || only_changes_move || one_shade_rests ? LSM_UPDATE_PARTIAL : LSM_UPDATE_FULL;
}
