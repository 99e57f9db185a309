/* Scales the time of a waveform and keeps its balance.
 *
 * Each phase gets an ideal length, which is its frames times the factor. All are rounded together, under
 * the condition that each balanced cycle keeps its net drive. LUTs that share their timing are scaled
 * once, through the first of them. The result is packed, which spreads a phase that outgrows the chip over
 * free phases and repeats, and any drive that rounding left is compensated. If that does not fit, it is
 * all tried again at lower frame rates. */
#include "core/waveform/tune/scale.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/ink/ink.h"
#include "core/waveform/schedule/pack.h"
#include "core/waveform/tune/balance.h"
#include "core/waveform/tune/rounding.h"

#include <math.h>

#define MAX_LENGTHS (LSM_MAX_GROUPS * LSM_MAX_PHASES * LSM_LUTS)
#define MANY_RUNS 8
#define FEW_FRAMES 10
#define NOTABLE_MISS 0.05

/* Sums 0 to 3 are the cycles in frames. Sums 4 to 7 are the same in time, where the rates differ. */
typedef struct {
    const LsmWaveform *wf;
    const LsmPanel *panel;
    LsmInkModel model;
    double factor;
    guint n_cycles;
    LsmCycle cycles[LSM_PIXEL_LUTS];
    double volts;               /* of a nominal frame */
    guint timing_lut[LSM_LUTS]; /* the first LUT with the same timing throughout */
    gboolean kept[LSM_SUMS];    /* which sums must stay as they are */
    double targets[LSM_SUMS];   /* in nominal frames */
} Job;

static gboolean same_timing(const LsmSchedule *schedule, guint a, guint b)
{
    for (guint g = 0; g < schedule->n_groups; g++)
        if (!lsm_lut_groups_in_step(&schedule->groups[g].luts[a], &schedule->groups[g].luts[b]))
            return FALSE;
    return TRUE;
}

/* Finds which LUTs share their timing, and which cycles are balanced and must stay so. */
static void find_targets(Job *job)
{
    const LsmSchedule *schedule = &job->model.schedule;

    for (guint lut = 0; lut < LSM_LUTS; lut++)
        while (!same_timing(schedule, lut, job->timing_lut[lut]))
            job->timing_lut[lut]++;

    double high = lsm_level_volts(job->wf, LSM_LEVEL_VSH1);
    job->volts = isnan(high) ? 15 : high;
    job->n_cycles = lsm_waveform_cycles(job->wf, job->panel, job->cycles);
    for (guint i = 0; i < job->n_cycles; i++) {
        const LsmCycle *cycle = &job->cycles[i];
        job->kept[i] = fabs(cycle->net_volt_frames) <= job->volts + 1e-3;
        job->targets[i] = job->kept[i] ? cycle->net_volt_frames / job->volts : 0;
        job->kept[LSM_PIXEL_LUTS + i] = cycle->in_time && fabs(cycle->net) < 1e-2;
    }
}

/* Returns what one run of one frame of this phase adds to a cycle. A VCOM LUT with its own timing is left
 * to compensate_rounding(). */
static double cycle_volts(const Job *job, const LsmCycle *cycle, const LsmScheduleGroup *schedule_group,
                          guint timing_lut, guint phase)
{
    LsmLevel vcom = job->timing_lut[LSM_LUT_VCOM] == timing_lut
                        ? schedule_group->luts[LSM_LUT_VCOM].group.level[phase]
                        : LSM_LEVEL_VSS;
    double volts = 0;
    for (guint i = 0; i < cycle->n_luts; i++)
        if (job->timing_lut[cycle->luts[i]] == timing_lut)
            volts += job->model.volts[schedule_group->luts[cycle->luts[i]].group.level[phase]][vcom];
    return isnan(volts) ? 0 : volts;
}

/* Pulses of a few frames cannot follow a factor closely. Where a pair of equal and opposite ones repeats
 * MANY_RUNS times or more, the number of repeats makes up for that. Returns the factor that is left for
 * their lengths. */
static double scale_pulse_train(const Job *job, LsmScheduleGroup *schedule_group, guint timing_lut,
                                guint pair, double factor)
{
    const LsmGroup *group = &schedule_group->luts[timing_lut].group;
    guint a = group->frames[2 * pair], b = group->frames[2 * pair + 1];
    gboolean alone = !group->frames[2 - 2 * pair] && !group->frames[3 - 2 * pair];
    gboolean inner = group->pair_runs[pair] >= MANY_RUNS;

    if (!a || a != b || a * factor >= FEW_FRAMES || (!inner && !(alone && group->runs >= MANY_RUNS)))
        return factor;
    for (guint i = 0; i < job->n_cycles; i++)
        if (fabs(cycle_volts(job, &job->cycles[i], schedule_group, timing_lut, 2 * pair) +
                 cycle_volts(job, &job->cycles[i], schedule_group, timing_lut, 2 * pair + 1)) > 1e-6)
            return factor;

    double frames = MAX(1, round(a * factor));
    double runs = round((inner ? group->pair_runs[pair] : group->runs) * a * factor / frames);
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmGroup *each = &schedule_group->luts[lut].group;
        if (job->timing_lut[lut] == timing_lut)
            *(inner ? &each->pair_runs[pair] : &each->runs) = (guint)CLAMP(runs, 1, job->wf->chip->max_runs);
    }
    return frames / a;
}

static LsmLength length_of(const Job *job, const LsmScheduleGroup *schedule_group, guint timing_lut,
                           guint phase, double factor, double frame_ms)
{
    const LsmEpdChip *chip = job->wf->chip;
    const LsmGroup *group = &schedule_group->luts[timing_lut].group;
    LsmLength length = {.ideal = group->frames[phase] * factor,
                        .step = 1,
                        .runs = (double)lsm_group_phase_runs(group, phase)};
    /* A short pulse of a frame or two may have to stay as it is. */
    length.spare = group->frames[phase] <= 2 ? group->frames[phase] : 0;
    /* Inside a loop, only a state repeat can hold this many frames, and it needs a multiple. */
    if (chip->has_state_repeats && length.runs > 1 && length.ideal > 2 * chip->max_frames)
        length.step = (guint)ceil(length.ideal / (2 * chip->max_frames - LSM_ROUNDING_WINDOW - 1));
    for (guint i = 0; i < job->n_cycles; i++) {
        double frames =
            length.runs * cycle_volts(job, &job->cycles[i], schedule_group, timing_lut, phase) / job->volts;
        length.weight[i] = job->kept[i] ? frames : 0;
        if (job->kept[LSM_PIXEL_LUTS + i])
            length.weight[LSM_PIXEL_LUTS + i] = frames * frame_ms * LSM_NOMINAL_HZ / 1000;
    }
    return length;
}

static gboolean has_own_length(const Job *job, const LsmScheduleGroup *schedule_group, guint lut, guint phase)
{
    const LsmGroup *group = &schedule_group->luts[lut].group;
    return job->timing_lut[lut] == lut && group->frames[phase] && lsm_group_phase_runs(group, phase);
}

/* Divides the frame rates by about `slowdown` and scales the phases to suit. FALSE where the chip has no
 * slower rate. */
static gboolean scale_schedule(const Job *job, double slowdown, LsmSchedule *schedule)
{
    g_autofree LsmLength *lengths = g_new0(LsmLength, MAX_LENGTHS);
    guint count = 0;
    gboolean slower = FALSE;
    *schedule = job->model.schedule;
    for (guint g = 0; g < schedule->n_groups; g++) {
        LsmScheduleGroup *schedule_group = &schedule->groups[g];
        double frame_ms = job->model.clock.frame_ms[g], factor = job->factor;
        if (slowdown > 1 &&
            lsm_choose_rate(job->wf->chip, job->panel, 1000 / frame_ms / slowdown, &schedule_group->rate)) {
            frame_ms = 1000 / lsm_chip_rate(job->wf->chip, job->panel, schedule_group->rate).hz;
            factor *= job->model.clock.frame_ms[g] / frame_ms;
            slower = slower || (lsm_schedule_group_frames(schedule_group) && factor < job->factor);
        }
        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            double factors[2] = {factor, factor};
            for (guint pair = 0; pair < 2; pair++)
                if (has_own_length(job, schedule_group, lut, 2 * pair))
                    factors[pair] = scale_pulse_train(job, schedule_group, lut, pair, factor);
            for (guint phase = 0; phase < LSM_MAX_PHASES; phase++)
                if (has_own_length(job, schedule_group, lut, phase))
                    lengths[count++] =
                        length_of(job, schedule_group, lut, phase, factors[phase / 2], frame_ms);
        }
    }
    if (slowdown > 1 && !slower)
        return FALSE;

    lsm_round_lengths(lengths, count, job->targets);
    count = 0;
    for (guint g = 0; g < schedule->n_groups; g++) {
        LsmLutGroup *luts = schedule->groups[g].luts;
        for (guint lut = 0; lut < LSM_LUTS; lut++)
            for (guint phase = 0; phase < LSM_MAX_PHASES; phase++)
                luts[lut].group.frames[phase] = has_own_length(job, &schedule->groups[g], lut, phase)
                                                    ? lengths[count++].result
                                                    : luts[job->timing_lut[lut]].group.frames[phase];
    }
    return TRUE;
}

/* Where no rounding was exact, a few frames of compensation make up the rest. */
static gboolean compensate_rounding(const Job *job, LsmWaveform *wf, GPtrArray *notes, GError **error)
{
    guint zero = 0, near = 0;

    for (guint i = 0; i < job->n_cycles; i++) {
        const LsmCycle *cycle = &job->cycles[i];
        double frame = job->volts * (cycle->in_time ? lsm_clock_frame_ms(&job->model.clock, 0) : 1);
        zero |= (guint)(fabs(cycle->net) < 1e-2) << i;
        near |= (guint)(fabs(cycle->net) <= frame + 1e-3) << i;
    }
    return lsm_balance_cycles(wf, job->panel, zero, 0.5, notes, error) &&
           lsm_balance_cycles(wf, job->panel, near, 1, notes, error);
}

static void report(const Job *job, const LsmWaveform *wf, GPtrArray *notes)
{
    LsmClock clock = lsm_clock(wf, job->panel);
    double was = lsm_clock_frame_ms(&job->model.clock, 0), now = lsm_clock_frame_ms(&clock, 0);

    if (was != now)
        lsm_findings_add(notes, "frame-rate", LSM_SEVERITY_NOTE, wf->name, NULL,
                         "the frame rate goes from %s to %s Hz (%s), as the phases would overflow",
                         lsm_pretty(1000 / was, 1).text, lsm_pretty(1000 / now, 1).text,
                         lsm_basis_name(clock.basis));
    double reached = lsm_clock_duration(&clock) / lsm_clock_duration(&job->model.clock);
    if (fabs(reached / job->factor - 1) > fmax(NOTABLE_MISS, 1.5 / (double)lsm_clock_frames(&clock)))
        lsm_findings_add(notes, "scale-missed", LSM_SEVERITY_WARNING, wf->name, NULL,
                         "whole frames in balance allow a factor of %s, not %s", lsm_pretty(reached, 2).text,
                         lsm_pretty(job->factor, 2).text);

    LsmCycle cycles[LSM_PIXEL_LUTS];
    for (guint i = 0, n = lsm_waveform_cycles(wf, job->panel, cycles); i < n; i++) {
        g_autofree char *label = lsm_cycle_label(wf, &cycles[i]);
        if (fabs(job->cycles[i].net) < 1e-2 && fabs(cycles[i].net) >= 1e-2)
            lsm_findings_add(notes, "inexact", LSM_SEVERITY_WARNING, wf->name, NULL,
                             "%s is left at %s V·frames: no whole frames of these rails cancel exactly",
                             label, lsm_pretty_signed(cycles[i].net_volt_frames, 1).text);
    }
}

gboolean lsm_scale(LsmWaveform *wf, const LsmPanel *panel, double factor, GPtrArray *notes, GError **error)
{
    static const double slowdowns[] = {1, 1.5, 2, 3, 4, 6, 10};

    if (!(factor >= LSM_MIN_SCALE && factor <= LSM_MAX_SCALE))
        return lsm_fail(error, LSM_ERROR_USAGE, "a time scale must be from %s to %s, not %s",
                        lsm_number(LSM_MIN_SCALE, 2).text, lsm_number(LSM_MAX_SCALE, 2).text,
                        lsm_number(factor, 4).text);
    Job job = {.wf = wf, .panel = panel, .factor = factor};
    if (!lsm_ink_model_init(&job.model, wf, panel, error))
        return FALSE;
    if (lsm_clock_frames(&job.model.clock) == 0)
        return lsm_fail(error, LSM_ERROR_REFUSED, "“%s” has no frames to scale", wf->name);
    find_targets(&job);

    g_autoptr(GError) first = NULL;
    guint attempts = job.model.clock.basis == LSM_BASIS_UNKNOWN ? 1 : G_N_ELEMENTS(slowdowns);
    for (guint i = 0; i < attempts; i++) {
        LsmSchedule schedule;
        LsmWaveform trial = *wf;
        g_autoptr(GPtrArray) compensation_notes = lsm_findings_new();
        if (!scale_schedule(&job, slowdowns[i], &schedule) ||
            !lsm_schedule_pack(&schedule, &trial, NULL, i ? NULL : &first) ||
            !compensate_rounding(&job, &trial, compensation_notes, i ? NULL : &first))
            continue;
        *wf = trial;
        lsm_findings_extend(notes, compensation_notes);
        report(&job, wf, notes);
        return TRUE;
    }
    return lsm_fail(error, LSM_ERROR_REFUSED,
                    "“%s” does not fit at %s times its length, at any known rate: %s", wf->name,
                    lsm_number(factor, 2).text, first ? first->message : "");
}

gboolean lsm_scale_parse(const LsmWaveform *wf, const LsmPanel *panel, const char *text, double *factor,
                         GError **error)
{
    static const struct {
        const char *unit;
        double multiplier;
        gboolean time;
    } units[] = {{NULL, 1, FALSE}, {"%", 0.01, FALSE}, {"ms", 1, TRUE}, {"s", 1000, TRUE}};

    for (guint i = 0; i < G_N_ELEMENTS(units); i++) {
        if (!lsm_parse_number(text, units[i].unit, factor, NULL))
            continue;
        double ms = units[i].time ? lsm_waveform_totals(wf, panel).ms : 1;
        if (!(ms > 0))
            return lsm_fail(error, LSM_ERROR_USAGE, "the duration of “%s” is not known; give a factor",
                            wf->name);
        *factor *= units[i].multiplier / ms;
        return TRUE;
    }
    return lsm_fail(error, LSM_ERROR_USAGE,
                    "“%s” is neither a factor (0.8, 80%%) nor a duration (900ms, 1.5s)", text);
}
