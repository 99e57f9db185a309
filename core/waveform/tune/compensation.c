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
gboolean lsm_before_final_drive(const LsmSchedule *schedule, guint lut, guint bar, guint phase)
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
    if (bar != first / LSM_MAX_PHASES)
        return bar < first / LSM_MAX_PHASES;
    const LsmGroup *group = &schedule->groups[bar].luts[lut].group;
    guint final = first % LSM_MAX_PHASES;
    return phase < final && group->runs == 1 && (phase / 2 != final / 2 || group->pair_runs[phase / 2] == 1);
}

/* Bit 1 of a LUT's number is the old pixel in a partial update. */
static gboolean can_start(guint lut, gboolean partial, guint shade)
{
    return !partial || lut >> 1 == shade;
}

static double harm(const LsmBaseline *baseline, double was, double now)
{
    return baseline->grey ? fabs(now - was) : fmax(0, was < 0.5 ? now - was : was - now);
}

double lsm_shade_shift(const LsmBaseline *baseline, const LsmInkModel *after, guint lut)
{
    double shift = 0;
    for (guint shade = 0; shade < 2; shade++)
        if (can_start(lut, baseline->partial, shade))
            shift = fmax(shift, harm(baseline, lsm_ink_final(&baseline->model, lut, shade),
                                     lsm_ink_final(after, lut, shade)));
    return shift;
}

/* Whether paying in these phases moves the final shade no more than paying ahead of everything would. */
static gboolean keeps_shade(const LsmBaseline *baseline, const LsmSchedule *schedule,
                            const LsmCompensation *debt, guint64 frames)
{
    const LsmInkModel *before = &baseline->model;
    LsmInkModel after = *before;
    after.schedule = *schedule;
    double ms = (double)frames * lsm_clock_frame_ms(&before->clock, 0);
    double ahead = lsm_ink_travel(&before->ink, before->volts[debt->level][LSM_LEVEL_VSS] * ms);
    for (guint shade = 0; shade < 2; shade++) {
        double was = lsm_ink_final(before, debt->lut, shade);
        double unavoidable =
            harm(baseline, was, lsm_ink_final(before, debt->lut, CLAMP(shade + ahead, 0, 1)));
        if (can_start(debt->lut, baseline->partial, shade) &&
            harm(baseline, was, lsm_ink_final(&after, debt->lut, shade)) > unavoidable + SAME_SHADE)
            return FALSE;
    }
    return TRUE;
}

static gboolean vcom_rests(const LsmSchedule *schedule, guint lut, guint bar, guint phase)
{
    const LsmLutGroup *part = &schedule->groups[bar].luts[lut],
                      *vcom = &schedule->groups[bar].luts[LSM_LUT_VCOM];
    guint64 start = lsm_schedule_start(schedule, lut, bar), length = lsm_group_frames(&part->group);
    if (start == lsm_schedule_start(schedule, LSM_LUT_VCOM, bar) && lsm_lut_groups_in_step(part, vcom))
        return vcom->group.level[phase] == LSM_LEVEL_VSS;
    return lsm_schedule_match((LsmCursor){schedule, LSM_LUT_VCOM, start}, (LsmCursor){0}, length) == length;
}

typedef struct {
    guint bar, phase, frames;
    guint64 runs;
    double worth; /* of one frame of the phase, over all its runs */
} Site;

static int coarsest_first(gconstpointer a, gconstpointer b)
{
    double x = ((const Site *)a)->worth, y = ((const Site *)b)->worth;
    return (x < y) - (x > y);
}

static GArray *idle_sites(const LsmBaseline *baseline, guint lut)
{
    const LsmSchedule *schedule = &baseline->model.schedule;
    GArray *sites = g_array_new(FALSE, FALSE, sizeof(Site));
    for (guint bar = 0; bar < schedule->n_groups; bar++) {
        const LsmGroup *group = &schedule->groups[bar].luts[lut].group;
        for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
            Site site = {bar, phase, group->frames[phase], lsm_group_phase_runs(group, phase)};
            site.worth = (double)site.runs * baseline->frame[bar];
            if (site.frames && site.runs && group->level[phase] == LSM_LEVEL_VSS &&
                !schedule->groups[bar].xon[phase / 2] && vcom_rests(schedule, lut, bar, phase) &&
                lsm_before_final_drive(schedule, lut, bar, phase))
                g_array_append_val(sites, site);
        }
    }
    g_array_sort(sites, coarsest_first);
    return sites;
}

static void drive_site(LsmSchedule *schedule, const Site *site, const LsmCompensation *debt, guint frames)
{
    LsmLutGroup *part = &schedule->groups[site->bar].luts[debt->lut];
    gboolean whole = frames == site->frames;
    part->group.level[site->phase] = whole ? debt->level : LSM_LEVEL_VSS;
    part->lead[site->phase] = (LsmLeadIn){whole ? 0 : frames, debt->level};
}

/* The first round stays at or under the debt; the second may overshoot it, within the tolerance. */
void lsm_compensate_in_idle_phases(const LsmBaseline *baseline, LsmIdleUse use, LsmCompensation *debt,
                                   LsmSchedule *schedule)
{
    g_autoptr(GArray) sites = idle_sites(baseline, debt->lut);
    guint driven[LSM_MAX_GROUPS * LSM_MAX_PHASES] = {0};
    guint rounds = !(use & (LSM_IDLE_WHOLE | LSM_IDLE_SPLIT)) ? 0 : use & LSM_IDLE_OVERSHOOT ? 2 : 1;
    for (guint round = 0; round < rounds; round++) {
        for (guint i = 0; i < sites->len; i++) {
            const Site *site = &g_array_index(sites, Site, i);
            guint left = site->frames - driven[i];
            double exact = debt->amount / site->worth;
            guint more = (guint)CLAMP(round ? ceil(exact) : floor(exact + EPSILON), 0, left);
            if (!(use & LSM_IDLE_SPLIT) && more < left)
                continue;
            double rest = debt->amount - more * site->worth;
            if (!more || (round && (fabs(rest) > debt->tolerance || fabs(rest) >= debt->amount - EPSILON)))
                continue;
            drive_site(schedule, site, debt, driven[i] + more);
            guint64 frames = debt->idle_frames + more * site->runs;
            if (!(use & LSM_IDLE_ANYWHERE) && !keeps_shade(baseline, schedule, debt, frames)) {
                drive_site(schedule, site, debt, driven[i]);
                continue;
            }
            driven[i] += more;
            debt->idle_frames = frames;
            debt->amount = rest;
        }
    }
}

gboolean lsm_compensate_in_new_phase(LsmScheduleGroup *bar, guint phase, double frame, LsmCompensation *debts,
                                     guint n_debts)
{
    guint64 runs = lsm_group_phase_runs(&bar->luts[0].group, phase);
    double worth = (double)runs * frame;
    guint frames[LSM_PIXEL_LUTS] = {0}, longest = 0;
    for (guint i = 0; i < n_debts; i++) {
        frames[i] = (guint)CLAMP(ceil(debts[i].amount / worth - 0.5), 0, G_MAXINT);
        if (fabs(debts[i].amount - frames[i] * worth) > debts[i].tolerance)
            return FALSE;
        longest = MAX(longest, frames[i]);
    }
    lsm_schedule_group_set_frames(bar, phase, longest);
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        bar->luts[lut].group.level[phase] = LSM_LEVEL_VSS;
    for (guint i = 0; i < n_debts; i++) {
        LsmLutGroup *part = &bar->luts[debts[i].lut];
        if (frames[i] == longest)
            part->group.level[phase] = debts[i].level;
        else
            part->lead[phase] = (LsmLeadIn){frames[i], debts[i].level};
        debts[i].added_frames = frames[i] * runs;
    }
    return TRUE;
}
