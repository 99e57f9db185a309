#include "core/waveform/tune/balance.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/ink/preview.h"
#include "core/waveform/schedule/pack.h"
#include "core/waveform/tune/compensation.h"

#include <math.h>

#define VISIBLE_SHIFT 0.02
/* A new group that runs this often can still end within one frame of any debt. */
#define MAX_NEW_RUNS 3

/* A schedule with some of the debts paid. */
typedef struct {
    LsmSchedule schedule;
    guint n_debts;
    LsmCompensation debts[LSM_PIXEL_LUTS];
} Plan;

char *lsm_cycle_label(const LsmWaveform *wf, const LsmCycle *cycle)
{
    return g_strjoin("+", lsm_waveform_lut_name(wf, cycle->luts[0]),
                     cycle->n_luts > 1 ? lsm_waveform_lut_name(wf, cycle->luts[1]) : NULL, NULL);
}

/* The playing group with the shortest frames, or with the longest. */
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

/* There and back is paid by the transition that overdrives. Its pixel starts at the very end that the
 * payment pushes it towards, so nothing shows. */
static guint debtor(const LsmCycle *cycle, const LsmTotals *totals)
{
    if (cycle->n_luts == 1)
        return cycle->luts[0];
    double first = totals->luts[cycle->luts[0]].net_volt_frames;
    double second = totals->luts[cycle->luts[1]].net_volt_frames;
    return cycle->luts[(second - first) * cycle->net > 0];
}

static gboolean find_debts(const LsmWaveform *wf, const LsmPanel *panel, guint mask, double frames,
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
        plan->debts[plan->n_debts++] = (LsmCompensation){debtor(&cycles[i], &totals), level,
                                                         fabs(cycles[i].net) / volts, allowed / volts};
    }
    return TRUE;
}

/* None while every debt is within its tolerance, and otherwise the largest. */
static double time_to_add(const Plan *plan)
{
    double largest = 0;
    gboolean settled = TRUE;
    for (guint i = 0; i < plan->n_debts; i++) {
        settled = settled && fabs(plan->debts[i].amount) <= plan->debts[i].tolerance;
        largest = fmax(largest, plan->debts[i].amount);
    }
    return settled ? 0 : largest;
}

static Plan pay_idle(const LsmBaseline *baseline, const Plan *plan, LsmIdleUse use)
{
    Plan paid = *plan;
    for (guint i = 0; i < paid.n_debts; i++)
        lsm_compensate_in_idle_phases(baseline, use, &paid.debts[i], &paid.schedule);
    return paid;
}

static gboolean try_new_group(const LsmBaseline *baseline, Plan *plan, guint runs, LsmWaveform *wf,
                              LsmPacking *packing)
{
    guint fastest = extreme_group(baseline, -1);
    LsmScheduleGroup *bar = lsm_schedule_insert(&plan->schedule, 0, plan->schedule.groups[fastest].rate);
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        bar->luts[lut].group.runs = runs;
    return lsm_compensate_in_new_phase(bar, 0, baseline->frame[fastest], plan->debts, plan->n_debts) &&
           lsm_schedule_pack(&plan->schedule, wf, packing, NULL);
}

static gboolean try_empty_phase(const LsmBaseline *baseline, Plan *plan, guint g, guint phase,
                                LsmWaveform *wf, LsmPacking *packing)
{
    const LsmSchedule *old = &baseline->model.schedule;
    LsmScheduleGroup *bar = &plan->schedule.groups[g];
    if (bar->luts[0].group.frames[phase] || !lsm_schedule_group_frames(bar) || bar->xon[phase / 2])
        return FALSE;
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        if (!lsm_lut_groups_in_step(&bar->luts[lut], &bar->luts[0]) ||
            lsm_schedule_start(old, lut, g) != lsm_schedule_start(old, 0, g) ||
            (lut != LSM_LUT_VCOM && !lsm_before_final_drive(old, lut, g, phase)))
            return FALSE;
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        if (!bar->luts[lut].group.frames[phase ^ 1])
            bar->luts[lut].group.pair_runs[phase / 2] = 1;
    return lsm_group_phase_runs(&bar->luts[0].group, phase) &&
           lsm_compensate_in_new_phase(bar, phase, baseline->frame[g], plan->debts, plan->n_debts) &&
           lsm_schedule_pack(&plan->schedule, wf, packing, NULL);
}

/* Pays what idle phases could not: in a group of its own, or else in a phase that is not in use. */
static gboolean add_frames(const LsmBaseline *baseline, Plan *plan, LsmWaveform *wf, LsmPacking *packing)
{
    for (guint i = 0; i < MAX_NEW_RUNS + plan->schedule.n_groups * LSM_MAX_PHASES; i++) {
        Plan trial = *plan;
        guint site = i - MAX_NEW_RUNS;
        if (i < MAX_NEW_RUNS ? try_new_group(baseline, &trial, i + 1, wf, packing)
                             : try_empty_phase(baseline, &trial, site / LSM_MAX_PHASES, site % LSM_MAX_PHASES,
                                               wf, packing)) {
            *plan = trial;
            return TRUE;
        }
    }
    return FALSE;
}

/* From the way that adds the least time to the one that is a last resort. */
static gboolean settle(const LsmBaseline *baseline, Plan *plan, LsmWaveform *wf, LsmPacking *packing)
{
    static const LsmIdleUse uses[] = {LSM_IDLE_SPLIT, LSM_IDLE_WHOLE, LSM_IDLE_UNUSED,
                                      LSM_IDLE_SPLIT | LSM_IDLE_ANYWHERE, LSM_IDLE_WHOLE | LSM_IDLE_ANYWHERE};
    for (guint i = 0; i < G_N_ELEMENTS(uses); i++) {
        /* An overshoot is only worth it where it saves time. */
        Plan exact = pay_idle(baseline, plan, uses[i]),
             near = pay_idle(baseline, plan, uses[i] | LSM_IDLE_OVERSHOOT);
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
    for (guint i = 0; i < plan->n_debts; i++) {
        const LsmCompensation *debt = &plan->debts[i];
        const char *lut = lsm_waveform_lut_name(wf, debt->lut);
        guint64 frames = debt->idle_frames + debt->added_frames;
        g_autofree char *where =
            !debt->idle_frames ? g_strdup("in added time")
            : !debt->added_frames
                ? g_strdup("in idle phases")
                : g_strdup_printf("%" G_GUINT64_FORMAT " of them in idle phases", debt->idle_frames);
        lsm_findings_add(notes, "compensation", LSM_SEVERITY_NOTE, wf->name, NULL,
                         "%s gets %" G_GUINT64_FORMAT " frame%s of %s before its final drive, %s", lut,
                         frames, plural(frames), lsm_level_name(wf->chip, debt->lut, debt->level), where);
        double shift = modelled ? lsm_shade_shift(baseline, &after, debt->lut) : 0;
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
    for (guint i = 0; i < plan->n_debts; i++) {
        const LsmCompensation *debt = &plan->debts[i];
        guint64 frames = llround(debt->amount / baseline->frame[extreme_group(baseline, -1)]);
        g_string_append_printf(needs, "%s%s needs %" G_GUINT64_FORMAT " frame%s of %s", i ? ", " : "",
                               lsm_waveform_lut_name(wf, debt->lut), frames, plural(frames),
                               lsm_level_name(wf->chip, debt->lut, debt->level));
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
    LsmBaseline baseline = {preview.model, preview.partial, preview.palette == LSM_PALETTE_GREY4};
    Plan plan = {.schedule = baseline.model.schedule};
    if (!find_debts(wf, panel, mask, frames, &baseline, &plan, error))
        return FALSE;
    if (plan.n_debts == 0)
        return TRUE;

    LsmPacking packing = LSM_PACKED_AS_IS;
    if (!settle(&baseline, &plan, wf, &packing))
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
