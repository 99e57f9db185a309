/* Reads a waveform into a schedule, and finds and compares its levels without expanding repeats. */
#include "core/waveform/schedule/schedule.h"

#include "core/waveform/timing.h"

#include <string.h>

/* Beyond any waveform, with room to add to it. */
#define FOR_EVER (G_MAXUINT64 / 4)

void lsm_schedule_group_fill_missing_luts(LsmScheduleGroup *schedule_group, const LsmWaveform *wf)
{
    for (guint lut = 1; lut < LSM_LUTS; lut++) {
        if (lsm_waveform_lut_name(wf, lut))
            continue;
        schedule_group->luts[lut] = schedule_group->luts[lut - 1];
        for (guint phase = 0; phase < LSM_MAX_PHASES && lut == LSM_LUT_VCOM; phase++) {
            schedule_group->luts[lut].group.level[phase] = LSM_LEVEL_VSS;
            schedule_group->luts[lut].lead_in[phase].frames = 0;
        }
    }
}

void lsm_schedule_read(LsmSchedule *schedule, const LsmWaveform *wf)
{
    *schedule = (LsmSchedule){.n_groups = lsm_waveform_groups(wf)};
    for (guint g = 0; g < schedule->n_groups; g++) {
        LsmScheduleGroup *schedule_group = &schedule->groups[g];
        for (guint lut = 0; lut < LSM_LUTS; lut++)
            schedule_group->luts[lut].group = lsm_waveform_group(wf, lut, g);
        lsm_schedule_group_fill_missing_luts(schedule_group, wf);
        schedule_group->rate = lsm_waveform_rate_code(wf, g);
        for (guint pair = 0; pair < 2 && wf->chip->has_xon; pair++)
            schedule_group->xon[pair] = lsm_waveform_get(wf, (LsmField){LSM_FIELD_XON, 0, g, pair}) != 0;
    }
}

LsmScheduleGroup *lsm_schedule_insert(LsmSchedule *schedule, guint index, guint rate)
{
    g_assert(index <= schedule->n_groups && schedule->n_groups < LSM_MAX_SCHEDULE_GROUPS);
    LsmScheduleGroup *schedule_group = &schedule->groups[index];
    memmove(schedule_group + 1, schedule_group, (schedule->n_groups++ - index) * sizeof *schedule_group);
    *schedule_group = (LsmScheduleGroup){.rate = rate};
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        schedule_group->luts[lut].group = (LsmGroup){.pair_runs = {1, 1}, .runs = 1};
    return schedule_group;
}

void lsm_schedule_group_set_frames(LsmScheduleGroup *schedule_group, guint phase, guint frames)
{
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        schedule_group->luts[lut].group.frames[phase] = frames;
}

gboolean lsm_lut_groups_in_step(const LsmLutGroup *a, const LsmLutGroup *b)
{
    return lsm_group_same_timing(&a->group, &b->group);
}

guint64 lsm_group_phase_runs(const LsmGroup *group, guint phase)
{
    return (guint64)group->runs * group->pair_runs[phase / 2];
}

guint64 lsm_schedule_group_frames(const LsmScheduleGroup *schedule_group)
{
    guint64 longest = 0;

    for (guint lut = 0; lut < LSM_LUTS; lut++)
        longest = MAX(longest, lsm_group_frames(&schedule_group->luts[lut].group));
    return longest;
}

guint64 lsm_schedule_start(const LsmSchedule *schedule, guint lut, guint group)
{
    guint64 frames = 0;

    for (guint i = 0; i < group; i++)
        frames += lsm_group_frames(&schedule->groups[i].luts[lut].group);
    return frames;
}

guint64 lsm_schedule_frames(const LsmSchedule *schedule)
{
    guint64 longest = 0;

    for (guint lut = 0; lut < LSM_LUTS; lut++)
        longest = MAX(longest, lsm_schedule_start(schedule, lut, schedule->n_groups));
    return longest;
}

static LsmPlace place_in_group(const LsmLutGroup *lut_group, guint64 start, guint64 length, guint64 frame)
{
    const LsmGroup *group = &lut_group->group;
    LsmLoop outer = {.start = start, .end = start + length, .period = length / group->runs};
    guint64 offset = (frame - start) % outer.period;
    guint64 first_pair = ((guint64)group->frames[0] + group->frames[1]) * group->pair_runs[0];
    guint phase = offset < first_pair ? 0 : 2;

    if (phase == 2)
        offset -= first_pair;

    LsmLoop inner = {.start = frame - offset,
                     .period = (guint64)group->frames[phase] + group->frames[phase + 1]};
    inner.end = inner.start + inner.period * group->pair_runs[phase / 2];
    offset %= inner.period;
    if (offset >= group->frames[phase])
        offset -= group->frames[phase++];

    const LsmLeadIn *lead_in = &lut_group->lead_in[phase];
    if (offset < lead_in->frames)
        return (LsmPlace){.level = lead_in->level, .left = lead_in->frames - offset, .loops = {inner, outer}};
    return (LsmPlace){
        .level = group->level[phase], .left = group->frames[phase] - offset, .loops = {inner, outer}};
}

LsmPlace lsm_schedule_place(const LsmSchedule *schedule, guint lut, guint64 frame)
{
    guint64 start = 0;

    for (guint i = 0; schedule && i < schedule->n_groups; i++) {
        const LsmLutGroup *lut_group = &schedule->groups[i].luts[lut];
        guint64 length = lsm_group_frames(&lut_group->group);
        if (frame < start + length)
            return place_in_group(lut_group, start, length, frame);
        start += length;
    }
    LsmLoop rest = {.start = start, .end = FOR_EVER, .period = 1};
    return (LsmPlace){.level = LSM_LEVEL_VSS, .left = FOR_EVER, .loops = {rest, rest}};
}

/* Two periodic sequences that agree for the sum of their periods agree for as long as both last
 * (Fine and Wilf), so no loop has to be walked more than twice. */
guint64 lsm_schedule_match(LsmCursor a, LsmCursor b, guint64 limit)
{
    guint64 done = 0;

    while (done < limit) {
        guint64 at_a = a.frame + done, at_b = b.frame + done;
        LsmPlace x = lsm_schedule_place(a.schedule, a.lut, at_a),
                 y = lsm_schedule_place(b.schedule, b.lut, at_b);
        if (x.level != y.level)
            return done;
        guint64 step = MIN(x.left, y.left);
        for (guint i = 0; i < 4; i++) {
            const LsmLoop *p = &x.loops[i / 2], *q = &y.loops[i % 2];
            guint64 inside = MIN(at_a - p->start, at_b - q->start);
            guint64 rest = MIN(p->end - at_a, q->end - at_b);
            if (MIN(done, inside) >= p->period + q->period)
                step = MAX(step, rest);
        }
        done += step;
    }
    return limit;
}
