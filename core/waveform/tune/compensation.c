/* Places compensating drive in a schedule, always before the final drive of its LUT.
 *
 * An idle phase can take it if the LUT and VCOM both rest there and XON is off. The phases that repeat
 * most are filled first, so that the others can make up the remainder. A phase is passed over if, by the
 * ink model, driving it would move a grey or weaken a black or a white. */
#include "core/waveform/tune/compensation.h"

#include <math.h>

#define SAME_SHADE 0.005
#define EPSILON 1e-6

static int polarity(const LsmGroup *group, guint phase)
{
    if (!group->frames[phase] || !lsm_group_phase_runs(group, phase) || group->level[phase] == LSM_LEVEL_VSS)
        return 0;
    return group->level[phase] == LSM_LEVEL_VSL ? -1 : 1;
}

/* The final drive is the last pulse and all those of its polarity that lead up to it. */
gboolean lsm_before_final_drive(const LsmSchedule *schedule, guint lut, guint group_index, guint phase)
{
    guint first = G_MAXUINT;
    int last = 0;

    for (guint i = schedule->n_groups * LSM_MAX_PHASES; i-- > 0;) {
        int sign = polarity(&schedule->groups[i / LSM_MAX_PHASES].luts[lut].group, i % LSM_MAX_PHASES);
        if (sign && sign == -last)
            break;
        if (sign) {
            last = sign;
            first = i;
        }
    }
    if (group_index != first / LSM_MAX_PHASES)
        return group_index < first / LSM_MAX_PHASES;
    const LsmGroup *group = &schedule->groups[group_index].luts[lut].group;
    guint final = first % LSM_MAX_PHASES;
    return phase < final && group->runs == 1 && (phase / 2 != final / 2 || group->pair_runs[phase / 2] == 1);
}

/* Bit 1 of a LUT's number is the old pixel in a partial update. */
static gboolean can_start(guint lut, gboolean partial, guint shade)
{
    return !partial || lut >> 1 == shade;
}

static double shade_error(const LsmBaseline *baseline, double was, double now)
{
    return baseline->grey ? fabs(now - was) : fmax(0, was < 0.5 ? now - was : was - now);
}

double lsm_shade_shift(const LsmBaseline *baseline, const LsmInkModel *after, guint lut)
{
    double shift = 0;

    for (guint shade = 0; shade < 2; shade++)
        if (can_start(lut, baseline->partial, shade))
            shift = fmax(shift, shade_error(baseline, lsm_ink_final(&baseline->model, lut, shade),
                                            lsm_ink_final(after, lut, shade)));
    return shift;
}

/* Returns whether the compensation in `schedule` moves the final shade no more than it would at the very
 * start of the waveform. */
static gboolean keeps_shade(const LsmBaseline *baseline, const LsmSchedule *schedule,
                            const LsmCompensation *compensation, guint64 frames)
{
    const LsmInkModel *before = &baseline->model;
    LsmInkModel after = *before;
    after.schedule = *schedule;
    double ms = (double)frames * lsm_clock_frame_ms(&before->clock, 0);
    double ahead = lsm_ink_travel(&before->ink, before->volts[compensation->level][LSM_LEVEL_VSS] * ms);
    for (guint shade = 0; shade < 2; shade++) {
        double was = lsm_ink_final(before, compensation->lut, shade);
        double unavoidable =
            shade_error(baseline, was, lsm_ink_final(before, compensation->lut, CLAMP(shade + ahead, 0, 1)));
        if (can_start(compensation->lut, baseline->partial, shade) &&
            shade_error(baseline, was, lsm_ink_final(&after, compensation->lut, shade)) >
                unavoidable + SAME_SHADE)
            return FALSE;
    }
    return TRUE;
}

static gboolean vcom_rests(const LsmSchedule *schedule, guint lut, guint group_index, guint phase)
{
    const LsmLutGroup *lut_group = &schedule->groups[group_index].luts[lut],
                      *vcom = &schedule->groups[group_index].luts[LSM_LUT_VCOM];
    guint64 start = lsm_schedule_start(schedule, lut, group_index),
            length = lsm_group_frames(&lut_group->group);
    if (start == lsm_schedule_start(schedule, LSM_LUT_VCOM, group_index) &&
        lsm_lut_groups_in_step(lut_group, vcom))
        return vcom->group.level[phase] == LSM_LEVEL_VSS;
    return lsm_schedule_match((LsmCursor){.schedule = schedule, .lut = LSM_LUT_VCOM, .frame = start},
                              (LsmCursor){0}, length) == length;
}

typedef struct {
    guint group_index, phase, frames;
    guint64 runs;
    double per_frame; /* the drive that one frame adds, over all its runs */
} IdlePhase;

static int coarsest_first(gconstpointer a, gconstpointer b)
{
    double x = ((const IdlePhase *)a)->per_frame, y = ((const IdlePhase *)b)->per_frame;
    return (x < y) - (x > y);
}

static GArray *find_idle_phases(const LsmBaseline *baseline, guint lut)
{
    const LsmSchedule *schedule = &baseline->model.schedule;
    GArray *idle_phases = g_array_new(FALSE, FALSE, sizeof(IdlePhase));

    for (guint group_index = 0; group_index < schedule->n_groups; group_index++) {
        const LsmGroup *group = &schedule->groups[group_index].luts[lut].group;
        for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
            IdlePhase idle = {.group_index = group_index,
                              .phase = phase,
                              .frames = group->frames[phase],
                              .runs = lsm_group_phase_runs(group, phase)};
            idle.per_frame = (double)idle.runs * baseline->frame[group_index];
            if (idle.frames && idle.runs && group->level[phase] == LSM_LEVEL_VSS &&
                !schedule->groups[group_index].xon[phase / 2] &&
                vcom_rests(schedule, lut, group_index, phase) &&
                lsm_before_final_drive(schedule, lut, group_index, phase))
                g_array_append_val(idle_phases, idle);
        }
    }
    g_array_sort(idle_phases, coarsest_first);
    return idle_phases;
}

static void drive_idle_phase(LsmSchedule *schedule, const IdlePhase *idle,
                             const LsmCompensation *compensation, guint frames)
{
    LsmLutGroup *lut_group = &schedule->groups[idle->group_index].luts[compensation->lut];
    gboolean whole = frames == idle->frames;
    lut_group->group.level[idle->phase] = whole ? compensation->level : LSM_LEVEL_VSS;
    lut_group->lead_in[idle->phase] = (LsmLeadIn){.frames = whole ? 0 : frames, .level = compensation->level};
}

/* The first round stays at or under the amount. The second may overshoot it, within the tolerance. */
void lsm_compensate_in_idle_phases(const LsmBaseline *baseline, LsmIdleUse use, LsmCompensation *compensation,
                                   LsmSchedule *schedule)
{
    g_autoptr(GArray) idle_phases = find_idle_phases(baseline, compensation->lut);
    guint driven[LSM_MAX_GROUPS * LSM_MAX_PHASES] = {0};
    guint rounds = !(use & (LSM_IDLE_WHOLE | LSM_IDLE_SPLIT)) ? 0 : use & LSM_IDLE_OVERSHOOT ? 2 : 1;

    for (guint round = 0; round < rounds; round++) {
        for (guint i = 0; i < idle_phases->len; i++) {
            const IdlePhase *idle = &g_array_index(idle_phases, IdlePhase, i);
            guint left = idle->frames - driven[i];
            double exact = compensation->amount / idle->per_frame;
            guint more = (guint)CLAMP(round ? ceil(exact) : floor(exact + EPSILON), 0, left);
            if (!(use & LSM_IDLE_SPLIT) && more < left)
                continue;
            double rest = compensation->amount - more * idle->per_frame;
            if (!more || (round && (fabs(rest) > compensation->tolerance ||
                                    fabs(rest) >= compensation->amount - EPSILON)))
                continue;
            drive_idle_phase(schedule, idle, compensation, driven[i] + more);
            guint64 frames = compensation->idle_frames + more * idle->runs;
            if (!(use & LSM_IDLE_ANYWHERE) && !keeps_shade(baseline, schedule, compensation, frames)) {
                drive_idle_phase(schedule, idle, compensation, driven[i]);
                continue;
            }
            driven[i] += more;
            compensation->idle_frames = frames;
            compensation->amount = rest;
        }
    }
}

gboolean lsm_compensate_in_new_phase(LsmScheduleGroup *group, guint phase, double frame,
                                     LsmCompensation *compensations, guint n_compensations)
{
    guint64 runs = lsm_group_phase_runs(&group->luts[0].group, phase);
    double per_frame = (double)runs * frame;
    guint frames[LSM_PIXEL_LUTS] = {0}, longest = 0;

    for (guint i = 0; i < n_compensations; i++) {
        frames[i] = (guint)CLAMP(ceil(compensations[i].amount / per_frame - 0.5), 0, G_MAXINT);
        if (fabs(compensations[i].amount - frames[i] * per_frame) > compensations[i].tolerance)
            return FALSE;
        longest = MAX(longest, frames[i]);
    }
    lsm_schedule_group_set_frames(group, phase, longest);
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        group->luts[lut].group.level[phase] = LSM_LEVEL_VSS;
    for (guint i = 0; i < n_compensations; i++) {
        LsmLutGroup *lut_group = &group->luts[compensations[i].lut];
        if (frames[i] == longest)
            lut_group->group.level[phase] = compensations[i].level;
        else
            lut_group->lead_in[phase] = (LsmLeadIn){.frames = frames[i], .level = compensations[i].level};
        compensations[i].added_frames = frames[i] * runs;
    }
    return TRUE;
}
