/* Cancels the net drive of each cycle of a waveform.
 *
 * Each unbalanced cycle gives one LUT a compensation: so much time at VSH1 or VSL. It goes before that
 * LUT's final drive, in the first of these places that has room. Idle phases come first, since they add no
 * time. Next is a new first group, in which all LUTs are compensated side by side, and then an unused
 * phase of an existing group. The last resort is the idle phases that move the final shade in the ink
 * model.
 *
 * Every attempt works on a copy of the plan, and counts only if the result can be packed for the chip. */
#include "core/waveform/tune/balance.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/ink/preview.h"
#include "core/waveform/schedule/pack.h"
#include "core/waveform/tune/compensation.h"

#include <math.h>

#define VISIBLE_SHIFT 0.02
/* A new group that runs this often can still come within one frame of any amount. */
#define MAX_NEW_RUNS 3

/* A schedule, and the compensations that are being placed in it. */
typedef struct {
    LsmSchedule schedule;
    guint n_compensations;
    LsmCompensation compensations[LSM_PIXEL_LUTS];
} Plan;

char *lsm_cycle_label(const LsmWaveform *wf, const LsmCycle *cycle)
{
    return g_strjoin("+", lsm_waveform_lut_name(wf, cycle->luts[0]),
                     cycle->n_luts > 1 ? lsm_waveform_lut_name(wf, cycle->luts[1]) : NULL, NULL);
}

/* Returns the non-empty group with the longest frames if `sign` is 1, or the shortest if it is -1. */
static guint extreme_group(const LsmBaseline *baseline, int sign)
{
    const LsmSchedule *schedule = &baseline->model.schedule;
    guint best = 0;

    for (guint g = 1; g < schedule->n_groups; g++)
        if (lsm_schedule_group_frames(&schedule->groups[g]) &&
            (!lsm_schedule_group_frames(&schedule->groups[best]) ||
             sign * baseline->frame[g] > sign * baseline->frame[best]))
            best = g;
    return best;
}

/* In a partial update, black-to-white and white-to-black must cancel. The stronger one is compensated: its
 * pixel starts at the very end that the compensation pushes it towards, so nothing shows. */
static guint lut_to_compensate(const LsmCycle *cycle, const LsmTotals *totals)
{
    if (cycle->n_luts == 1)
        return cycle->luts[0];
    double first = totals->luts[cycle->luts[0]].net_volt_frames;
    double second = totals->luts[cycle->luts[1]].net_volt_frames;
    return cycle->luts[(second - first) * cycle->net > 0];
}

static gboolean find_compensations(const LsmWaveform *wf, const LsmPanel *panel, guint mask, double frames,
                                   LsmBaseline *baseline, Plan *plan, GError **error)
{
    LsmCycle cycles[LSM_PIXEL_LUTS];
    guint n_cycles = lsm_waveform_cycles(wf, panel, cycles);
    LsmTotals totals = lsm_waveform_totals(wf, panel);

    for (guint g = 0; g < lsm_waveform_groups(wf); g++)
        baseline->frame[g] = cycles[0].in_time ? baseline->model.clock.frame_ms[g] : 1;
    double frame = baseline->frame[extreme_group(baseline, 1)];

    for (guint i = 0; i < n_cycles; i++) {
        LsmLevel level = cycles[i].net > 0 ? LSM_LEVEL_VSL : LSM_LEVEL_VSH1;
        double volts = fabs(lsm_level_volts(wf, level));
        double allowed = frame * fmax(frames * lsm_level_volts(wf, LSM_LEVEL_VSH1), volts / 2) + 1e-3;
        if (!((mask >> i) & 1) || cycles[i].net == 0 || fabs(cycles[i].net) <= allowed)
            continue;
        if (isnan(volts))
            return lsm_fail(error, LSM_ERROR_REFUSED,
                            "“%s” needs %s to balance it, but that rail's code is undefined; set it in volts",
                            wf->name, lsm_level_name(wf->chip, 0, level));
        plan->compensations[plan->n_compensations++] =
            (LsmCompensation){.lut = lut_to_compensate(&cycles[i], &totals),
                              .level = level,
                              .amount = fabs(cycles[i].net) / volts,
                              .tolerance = allowed / volts};
    }
    return TRUE;
}

/* Returns 0 if every amount that is left is within its tolerance, and otherwise the largest. */
static double time_to_add(const Plan *plan)
{
    double largest = 0;
    gboolean within_tolerance = TRUE;

    for (guint i = 0; i < plan->n_compensations; i++) {
        within_tolerance =
            within_tolerance && fabs(plan->compensations[i].amount) <= plan->compensations[i].tolerance;
        largest = fmax(largest, plan->compensations[i].amount);
    }
    return within_tolerance ? 0 : largest;
}

static Plan use_idle_phases(const LsmBaseline *baseline, const Plan *plan, LsmIdleUse use)
{
    Plan result = *plan;

    for (guint i = 0; i < result.n_compensations; i++)
        lsm_compensate_in_idle_phases(baseline, use, &result.compensations[i], &result.schedule);
    return result;
}

static gboolean try_new_group(const LsmBaseline *baseline, Plan *plan, guint runs, LsmWaveform *wf,
                              LsmPacking *packing)
{
    guint fastest = extreme_group(baseline, -1);
    LsmScheduleGroup *schedule_group =
        lsm_schedule_insert(&plan->schedule, 0, plan->schedule.groups[fastest].rate);

    for (guint lut = 0; lut < LSM_LUTS; lut++)
        schedule_group->luts[lut].group.runs = runs;
    return lsm_compensate_in_new_phase(schedule_group, 0, baseline->frame[fastest], plan->compensations,
                                       plan->n_compensations) &&
           lsm_schedule_pack(&plan->schedule, wf, packing, NULL);
}

static gboolean try_empty_phase(const LsmBaseline *baseline, Plan *plan, guint g, guint phase,
                                LsmWaveform *wf, LsmPacking *packing)
{
    const LsmSchedule *old = &baseline->model.schedule;
    LsmScheduleGroup *schedule_group = &plan->schedule.groups[g];

    if (schedule_group->luts[0].group.frames[phase] || !lsm_schedule_group_frames(schedule_group) ||
        schedule_group->xon[phase / 2])
        return FALSE;
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        if (!lsm_lut_groups_in_step(&schedule_group->luts[lut], &schedule_group->luts[0]) ||
            lsm_schedule_start(old, lut, g) != lsm_schedule_start(old, 0, g) ||
            (lut != LSM_LUT_VCOM && !lsm_before_final_drive(old, lut, g, phase)))
            return FALSE;
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        if (!schedule_group->luts[lut].group.frames[phase ^ 1])
            schedule_group->luts[lut].group.pair_runs[phase / 2] = 1;
    return lsm_group_phase_runs(&schedule_group->luts[0].group, phase) &&
           lsm_compensate_in_new_phase(schedule_group, phase, baseline->frame[g], plan->compensations,
                                       plan->n_compensations) &&
           lsm_schedule_pack(&plan->schedule, wf, packing, NULL);
}

/* Places what the idle phases could not take: in a new group, or else in a phase that is not in use. */
static gboolean add_frames(const LsmBaseline *baseline, Plan *plan, LsmWaveform *wf, LsmPacking *packing)
{
    for (guint i = 0; i < MAX_NEW_RUNS + plan->schedule.n_groups * LSM_MAX_PHASES; i++) {
        Plan trial = *plan;
        guint position = i - MAX_NEW_RUNS;
        if (i < MAX_NEW_RUNS ? try_new_group(baseline, &trial, i + 1, wf, packing)
                             : try_empty_phase(baseline, &trial, position / LSM_MAX_PHASES,
                                               position % LSM_MAX_PHASES, wf, packing)) {
            *plan = trial;
            return TRUE;
        }
    }
    return FALSE;
}

/* Tries each use of the idle phases, from the one that adds the least time to the last resort. */
static gboolean place_compensations(const LsmBaseline *baseline, Plan *plan, LsmWaveform *wf,
                                    LsmPacking *packing)
{
    static const LsmIdleUse uses[] = {LSM_IDLE_SPLIT, LSM_IDLE_WHOLE, LSM_IDLE_UNUSED,
                                      LSM_IDLE_SPLIT | LSM_IDLE_ANYWHERE, LSM_IDLE_WHOLE | LSM_IDLE_ANYWHERE};
    for (guint i = 0; i < G_N_ELEMENTS(uses); i++) {
        /* An overshoot is only worth it where it saves time. */
        Plan exact = use_idle_phases(baseline, plan, uses[i]),
             near = use_idle_phases(baseline, plan, uses[i] | LSM_IDLE_OVERSHOOT);
        Plan trial = time_to_add(&near) < time_to_add(&exact) ? near : exact;
        if (time_to_add(&trial) == 0 ? lsm_schedule_pack(&trial.schedule, wf, packing, NULL)
                                     : add_frames(baseline, &trial, wf, packing)) {
            *plan = trial;
            return TRUE;
        }
    }
    return FALSE;
}

static const char *plural(guint64 count)
{
    return count == 1 ? "" : "s";
}

static void report(const LsmBaseline *baseline, const Plan *plan, const LsmWaveform *wf,
                   const LsmPanel *panel, GPtrArray *notes)
{
    LsmInkModel after;
    gboolean modelled = panel->colours == 2 && lsm_ink_model_init(&after, wf, panel, NULL);

    for (guint i = 0; i < plan->n_compensations; i++) {
        const LsmCompensation *compensation = &plan->compensations[i];
        const char *lut = lsm_waveform_lut_name(wf, compensation->lut);
        guint64 frames = compensation->idle_frames + compensation->added_frames;
        g_autofree char *where =
            !compensation->idle_frames ? g_strdup("in added time")
            : !compensation->added_frames
                ? g_strdup("in idle phases")
                : g_strdup_printf("%" G_GUINT64_FORMAT " of them in idle phases", compensation->idle_frames);
        lsm_findings_add(notes, "compensation", LSM_SEVERITY_NOTE, wf->name, NULL,
                         "%s gets %" G_GUINT64_FORMAT " frame%s of %s before its final drive, %s", lut,
                         frames, plural(frames),
                         lsm_level_name(wf->chip, compensation->lut, compensation->level), where);
        double shift = modelled ? lsm_shade_shift(baseline, &after, compensation->lut) : 0;
        if (shift > VISIBLE_SHIFT)
            lsm_findings_add(notes, "shade-moves", LSM_SEVERITY_WARNING, wf->name, NULL,
                             "by the ink model, the final shade of %s moves by %s%% of the way from black to "
                             "white, as what follows the compensation does not saturate the ink",
                             lut, lsm_pretty(100 * shift, 0).text);
    }
    if (panel->colours > 2)
        lsm_findings_add(notes, "three-colour", LSM_SEVERITY_WARNING, wf->name, NULL,
                         "makers ship three-colour waveforms unbalanced, and the ink model cannot say what "
                         "this does to the third colour");
}

static gboolean refuse(const LsmBaseline *baseline, const Plan *plan, const LsmWaveform *wf, GError **error)
{
    g_autoptr(GString) needs = g_string_new(NULL);

    for (guint i = 0; i < plan->n_compensations; i++) {
        const LsmCompensation *compensation = &plan->compensations[i];
        guint64 frames = llround(compensation->amount / baseline->frame[extreme_group(baseline, -1)]);
        g_string_append_printf(needs, "%s%s needs %" G_GUINT64_FORMAT " frame%s of %s", i ? ", " : "",
                               lsm_waveform_lut_name(wf, compensation->lut), frames, plural(frames),
                               lsm_level_name(wf->chip, compensation->lut, compensation->level));
    }
    return lsm_fail(error, LSM_ERROR_REFUSED,
                    "no room to balance “%s”: %s, and there are too few free groups and idle phases before "
                    "the final drive; nothing was changed",
                    wf->name, needs->str);
}

gboolean lsm_balance_cycles(LsmWaveform *wf, const LsmPanel *panel, guint mask, double frames,
                            GPtrArray *notes, GError **error)
{
    LsmPreview preview;

    if (!lsm_preview_init(&preview, wf, panel, error))
        return FALSE;
    LsmBaseline baseline = {
        .model = preview.model, .partial = preview.partial, .grey = preview.palette == LSM_PALETTE_GREY4};
    Plan plan = {.schedule = baseline.model.schedule};
    if (!find_compensations(wf, panel, mask, frames, &baseline, &plan, error))
        return FALSE;
    if (plan.n_compensations == 0)
        return TRUE;

    LsmPacking packing = LSM_PACKED_AS_IS;
    if (!place_compensations(&baseline, &plan, wf, &packing))
        return refuse(&baseline, &plan, wf, error);
    report(&baseline, &plan, wf, panel, notes);
    if (packing == LSM_PACKED_ANEW)
        lsm_findings_add(notes, "repacked", LSM_SEVERITY_NOTE, wf->name, NULL,
                         "the groups were repacked to make room");
    return TRUE;
}

gboolean lsm_balance(LsmWaveform *wf, const LsmPanel *panel, GPtrArray *notes, GError **error)
{
    return lsm_balance_cycles(wf, panel, G_MAXUINT, 1, notes, error);
}
