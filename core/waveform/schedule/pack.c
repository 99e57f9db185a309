/* Writes a schedule into the groups of a chip. It tries three layouts, and takes the first that fits:
 *
 * First, each group stays as it is, and one that the chip cannot hold is regrouped by itself. Second,
 * neighbouring groups with the same frame rate and XON bits are regrouped together. Third, on a chip that
 * times each LUT separately, each LUT is regrouped alone. */
#include "core/waveform/schedule/pack.h"

#include "core/base/error.h"
#include "core/waveform/schedule/regroup.h"
#include "core/waveform/timing.h"

#include <string.h>

/* Groups that each fit the chip. There may be more of them than the chip has room for. */
typedef struct {
    guint count;
    LsmScheduleGroup groups[LSM_MAX_REGROUPED];
    gboolean split;
} Layout;

/* Returns why the chip cannot hold a group as it stands, or NULL where it can. */
static const char *why_group_does_not_fit(const LsmScheduleGroup *schedule_group, const LsmEpdChip *chip)
{
    guint most = chip->max_runs;

    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        const LsmLutGroup *lut_group = &schedule_group->luts[lut];
        const LsmGroup *group = &lut_group->group;
        if (!chip->timing_per_lut && !lsm_lut_groups_in_step(lut_group, &schedule_group->luts[0]))
            return "times its LUTs apart, and this chip times them together";
        if (group->runs > most || group->pair_runs[0] > most || group->pair_runs[1] > most)
            return "repeats more often than this chip can count";
        for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
            if (group->frames[phase] > chip->max_frames)
                return "has a phase that is too long for this chip";
            if (lut_group->lead_in[phase].frames || (phase >= chip->phases && group->frames[phase]))
                return "needs more phases";
            if (!chip->has_state_repeats && group->frames[phase] && group->pair_runs[phase / 2] > 1)
                return "repeats a pair of phases, which this chip cannot";
        }
    }
    return NULL;
}

/* A repeat of 0 becomes phases of no frames on a chip that always runs at least once. */
static void adapt_repeats(LsmGroup *group, const LsmEpdChip *chip)
{
    if (chip->min_runs == 0 && chip->has_state_repeats)
        return;
    for (guint phase = 0; phase < LSM_MAX_PHASES; phase++)
        if (lsm_group_phase_runs(group, phase) == 0)
            group->frames[phase] = 0;
    group->runs = MAX(group->runs, 1);
    for (guint pair = 0; pair < 2; pair++)
        group->pair_runs[pair] = chip->has_state_repeats ? MAX(group->pair_runs[pair], 1) : 1;
}

static gboolean append(Layout *layout, const LsmScheduleGroup *schedule_group)
{
    if (layout->count == LSM_MAX_REGROUPED)
        return FALSE;
    layout->groups[layout->count++] = *schedule_group;
    return TRUE;
}

static gboolean start_together(const LsmSchedule *schedule, guint schedule_group)
{
    for (guint lut = 1; lut < LSM_LUTS; lut++)
        if (lsm_schedule_start(schedule, lut, schedule_group) !=
            lsm_schedule_start(schedule, 0, schedule_group))
            return FALSE;
    return TRUE;
}

/* Lays out groups from..to-1, which have one frame rate and the same XON bits. */
static gboolean lay_out(const LsmSchedule *schedule, guint from, guint to, const LsmEpdChip *chip,
                        Layout *layout)
{
    const LsmScheduleGroup *first = &schedule->groups[from];

    if (to == from + 1 && !why_group_does_not_fit(first, chip))
        return append(layout, first);

    LsmSchedule section = {.n_groups = to - from};
    memcpy(section.groups, first, section.n_groups * sizeof *first);
    /* A LUT that ends early is padded with rest, which must delay nothing and lengthen nothing. */
    gboolean last = start_together(schedule, from);
    for (guint i = to; i < schedule->n_groups; i++)
        last = last && lsm_schedule_group_frames(&schedule->groups[i]) == 0;
    LsmRegrouping regrouping = {0};
    if (first->xon[0] != first->xon[1] || (!last && !start_together(&section, section.n_groups)) ||
        !lsm_schedule_regroup(&section, LSM_ALL_LUTS, lsm_schedule_frames(&section), chip, &regrouping))
        return FALSE;

    layout->split = TRUE;
    for (guint i = 0; i < regrouping.count; i++) {
        LsmScheduleGroup schedule_group = {.rate = first->rate, .xon = {first->xon[0], first->xon[1]}};
        for (guint lut = 0; lut < LSM_LUTS; lut++)
            schedule_group.luts[lut].group = regrouping.groups[i][lut];
        if (!append(layout, &schedule_group))
            return FALSE;
    }
    return TRUE;
}

/* Lays out each group by itself. Empty groups stay where they are for as long as there is room. */
static gboolean group_by_group(const LsmSchedule *schedule, const LsmEpdChip *chip, guint room,
                               Layout *layout)
{
    for (guint i = 0; i < schedule->n_groups; i++)
        if ((lsm_schedule_group_frames(&schedule->groups[i]) > 0 ||
             !why_group_does_not_fit(&schedule->groups[i], chip)) &&
            !lay_out(schedule, i, i + 1, chip, layout))
            return FALSE;
    for (guint i = layout->count; i-- > 0 && layout->count > room;)
        if (lsm_schedule_group_frames(&layout->groups[i]) == 0)
            memmove(&layout->groups[i], &layout->groups[i + 1],
                    (--layout->count - i) * sizeof(LsmScheduleGroup));
    return TRUE;
}

static gboolean can_join(const LsmScheduleGroup *a, const LsmScheduleGroup *b)
{
    return a->rate == b->rate && a->xon[0] == a->xon[1] && b->xon[0] == b->xon[1] && a->xon[0] == b->xon[0];
}

static gboolean across_groups(const LsmSchedule *schedule, const LsmEpdChip *chip, Layout *layout)
{
    for (guint from = 0, to = 0; from < schedule->n_groups; from = to) {
        to = from + 1;
        while (to < schedule->n_groups && can_join(&schedule->groups[from], &schedule->groups[to]))
            to++;
        if (!lay_out(schedule, from, to, chip, layout))
            return FALSE;
    }
    return TRUE;
}

/* Returns the frame from which a LUT only rests, by bisection. */
static guint64 last_drive(const LsmSchedule *schedule, guint lut)
{
    guint64 low = 0, high = lsm_schedule_start(schedule, lut, schedule->n_groups), end = high;

    while (low < high) {
        guint64 middle = low + (high - low) / 2;
        if (lsm_schedule_match((LsmCursor){.schedule = schedule, .lut = lut, .frame = middle}, (LsmCursor){0},
                               end - middle) == end - middle)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Each LUT by itself. One of them must last as long as the schedule; the others may stop when idle. */
static gboolean lut_by_lut(const LsmSchedule *schedule, const LsmEpdChip *chip, guint room, Layout *layout)
{
    guint64 frames = lsm_schedule_frames(schedule);

    for (guint i = 0; i < schedule->n_groups; i++)
        if (schedule->groups[i].xon[0] || schedule->groups[i].xon[1])
            return FALSE;
    gboolean full_length = FALSE;
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmRegrouping regrouping = {0};
        if (lsm_schedule_regroup(schedule, 1u << lut, frames, chip, &regrouping) && regrouping.count <= room)
            full_length = TRUE;
        else if (!lsm_schedule_regroup(schedule, 1u << lut, last_drive(schedule, lut), chip, &regrouping))
            return FALSE;
        layout->count = MAX(layout->count, regrouping.count);
        for (guint i = 0; i < regrouping.count; i++) {
            layout->groups[i].luts[lut].group = regrouping.groups[i][lut];
            layout->groups[i].rate = schedule->groups[0].rate;
        }
    }
    return full_length || layout->count > room;
}

static void write_layout(const Layout *layout, guint idle_rate, LsmWaveform *wf)
{
    const LsmEpdChip *chip = wf->chip;

    for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
        LsmScheduleGroup schedule_group =
            g < layout->count ? layout->groups[g] : (LsmScheduleGroup){.rate = idle_rate};
        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            adapt_repeats(&schedule_group.luts[lut].group, chip);
            if (lsm_waveform_lut_name(wf, lut))
                lsm_waveform_set_group(wf, lut, g, &schedule_group.luts[lut].group);
        }
        /* Setting a rate that is there already would make unknown line-time registers known. */
        if (schedule_group.rate != lsm_waveform_rate_code(wf, g))
            lsm_waveform_set_rate_code(wf, g, schedule_group.rate);
        for (guint pair = 0; pair < 2 && chip->has_xon; pair++)
            lsm_waveform_set(wf, (LsmField){LSM_FIELD_XON, 0, g, pair}, schedule_group.xon[pair]);
    }
}

static gboolean refuse(const LsmSchedule *schedule, const LsmWaveform *wf, guint needed, GError **error)
{
    const LsmEpdChip *chip = wf->chip;
    g_autoptr(GString) text = g_string_new(NULL);

    if (needed > LSM_MAX_REGROUPED)
        g_string_printf(text, "it takes more than %u groups", LSM_MAX_REGROUPED);
    else
        g_string_printf(text, "it takes %u groups", needed);
    g_string_append_printf(text, ", and the %s has %u", chip->title, lsm_waveform_groups(wf));
    if (chip->groups[0] != chip->groups[1])
        g_string_append_printf(text, " in mode %u", wf->mode);
    g_string_append_printf(text, ", with phases of up to %u frames", chip->max_frames);

    const char *before = NULL;
    for (guint i = 0; i < schedule->n_groups; i++) {
        const char *why = lsm_schedule_group_frames(&schedule->groups[i])
                              ? why_group_does_not_fit(&schedule->groups[i], chip)
                              : NULL;
        if (why && why == before)
            g_string_append_printf(text, ", as does group %u", i);
        else if (why)
            g_string_append_printf(text, "; group %u %s", i, why);
        before = why ? why : before;
    }
    return lsm_fail(error, LSM_ERROR_REFUSED, "%s", text->str);
}

gboolean lsm_schedule_pack(const LsmSchedule *schedule, LsmWaveform *wf, LsmPacking *packing, GError **error)
{
    const LsmEpdChip *chip = wf->chip;
    LsmSchedule whole = *schedule, non_empty = {0};

    for (guint i = 0; i < whole.n_groups; i++) {
        lsm_schedule_group_fill_missing_luts(&whole.groups[i], wf);
        if (lsm_schedule_group_frames(&whole.groups[i]))
            non_empty.groups[non_empty.n_groups++] = whole.groups[i];
    }

    guint room = lsm_waveform_groups(wf), needed = G_MAXUINT;
    for (guint attempt = 0; attempt < (chip->timing_per_lut ? 3 : 2); attempt++) {
        Layout layout = {0};
        if (!(attempt == 0   ? group_by_group(&whole, chip, room, &layout)
              : attempt == 1 ? across_groups(&non_empty, chip, &layout)
                             : lut_by_lut(&non_empty, chip, room, &layout)))
            continue;
        needed = MIN(needed, layout.count);
        if (layout.count > room)
            continue;
        write_layout(&layout, non_empty.n_groups ? non_empty.groups[0].rate : lsm_waveform_rate_code(wf, 0),
                     wf);
        if (packing)
            *packing = attempt > 0 ? LSM_PACKED_ANEW : layout.split ? LSM_PACKED_SPLIT : LSM_PACKED_AS_IS;
        return TRUE;
    }
    return refuse(&whole, wf, needed, error);
}
