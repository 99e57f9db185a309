/* The rule dc-imbalance. Ink and transistors wear where a pixel sees more of one polarity than of the other,
 * so the drive over each closed cycle should add up to zero. */
#include "core/base/number.h"
#include "core/waveform/check/rules.h"

#include <math.h>

#define TOLERATED_SHARE 0.02
/* Vendors' partial tables are off by exactly one frame, which rounding must not push over the line. */
#define ROUNDING 1e-9

#define CONSEQUENCE "; charge left by every update builds up as ghosting and wears the panel"

/* In a partial update the LUT's number is (old pixel << 1) | new pixel. */
enum {
    STAYS_BLACK,
    TO_WHITE,
    TO_BLACK,
    STAYS_WHITE,
};

static double longest_frame_ms(const LsmWaveform *wf, const LsmPanel *panel)
{
    double ms = 0;

    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        if (lsm_group_runs(wf, group))
            ms = fmax(ms, 1000 / lsm_waveform_rate(wf, panel, group).hz);
    }
    return ms;
}

static void extend_cycle(LsmCycle *cycle, const LsmTotals *totals, guint lut)
{
    const LsmLutTotals *part = &totals->luts[lut];

    cycle->luts[cycle->n_luts++] = lut;
    cycle->net += cycle->in_time ? part->net_volt_ms : part->net_volt_frames;
    cycle->total += cycle->in_time ? part->total_volt_ms : part->total_volt_frames;
    cycle->net_volt_frames += part->net_volt_frames;
}

guint lsm_waveform_cycles(const LsmWaveform *wf, const LsmPanel *panel, LsmCycle cycles[LSM_PIXEL_LUTS])
{
    LsmTotals totals = lsm_waveform_totals(wf, panel);
    gboolean in_time = !isnan(totals.ms), partial = wf->update == LSM_UPDATE_PARTIAL;
    double frame = lsm_level_volts(wf, LSM_LEVEL_VSH1) * (in_time ? longest_frame_ms(wf, panel) : 1);
    guint count = 0;

    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        if (!lsm_waveform_lut_name(wf, lut) || (partial && lut == TO_BLACK))
            continue;

        LsmCycle cycle = {.in_time = in_time};
        extend_cycle(&cycle, &totals, lut);
        if (partial && lut == TO_WHITE)
            extend_cycle(&cycle, &totals, TO_BLACK);
        cycle.tolerance = fmax(frame, TOLERATED_SHARE * cycle.total);
        cycles[count++] = cycle;
    }
    return count;
}

gboolean lsm_cycle_is_balanced(const LsmCycle *cycle)
{
    return !(fabs(cycle->net) > cycle->tolerance * (1 + ROUNDING));
}

static char *describe_cycle(const LsmWaveform *wf, const LsmCycle *cycle)
{
    const char *name = lsm_waveform_lut_name(wf, cycle->luts[0]);

    if (cycle->n_luts == 2)
        return g_strdup_printf("%s and %s (there and back) net", name,
                               lsm_waveform_lut_name(wf, cycle->luts[1]));
    return g_strdup_printf("%s (%s) nets", name, lsm_waveform_lut_role(wf, cycle->luts[0]));
}

static char *describe_net(const LsmCheck *check, const LsmCycle *cycle)
{
    const char *rails = check->totals.power_on_rails ? ", at power-on voltages" : "";

    if (!cycle->in_time)
        return g_strdup_printf("%s V·frames (tolerance %s%s)", lsm_pretty_signed(cycle->net, 1).text,
                               lsm_pretty(cycle->tolerance, 1).text, rails);
    return g_strdup_printf("%s V·frames, or %s V·ms (tolerance %s V·ms, %s frame rate%s)",
                           lsm_pretty_signed(cycle->net_volt_frames, 1).text,
                           lsm_pretty_signed(cycle->net, 0).text, lsm_pretty(cycle->tolerance, 0).text,
                           lsm_basis_name(check->totals.basis), rails);
}

/* `direction` is the sign of the net drive, or 0 where the unbalanced cycles lean different ways. */
static void advise(const LsmCheck *check, LsmFinding *finding, int direction)
{
    const char *high = lsm_level_name(check->wf->chip, 0, LSM_LEVEL_VSH1);
    const char *low = lsm_level_name(check->wf->chip, 0, LSM_LEVEL_VSL);
    const char *otherwise =
        check->panel->colours > 2              ? "three-colour tables ship like this, and can be waived"
        : check->wf->update == LSM_UPDATE_FULL ? "if this is a partial update, mark it as one"
                                               : "if this is a full update, mark it as one";

    if (direction)
        lsm_finding_advise(finding, "add frames of %s or shorten the %s phases, as Balance does; %s",
                           direction > 0 ? low : high, direction > 0 ? "positive" : low, otherwise);
    else
        lsm_finding_advise(finding,
                           "add frames of %s where the net is positive and of %s where it is negative, "
                           "as Balance does; %s",
                           low, high, otherwise);
}

static void report(const LsmCheck *check, const LsmCycle *cycle, int direction)
{
    g_autofree char *who = describe_cycle(check->wf, cycle);
    g_autofree char *net = describe_net(check, cycle);
    LsmFinding *finding = lsm_check_report_lut(check, "dc-imbalance", LSM_SEVERITY_WARNING, cycle->luts[0],
                                               "%s %s" CONSEQUENCE, who, net);

    /* Where the rates differ by group, the frames can cancel while the time does not. */
    gboolean in_frames = cycle->net * cycle->net_volt_frames > 0;
    finding->brief = g_strdup_printf(
        "%s %s V·%s", who, lsm_pretty_signed(in_frames ? cycle->net_volt_frames : cycle->net, 1).text,
        in_frames ? "frames" : "ms");
    finding->ending = check->totals.power_on_rails ? ", at power-on voltages" CONSEQUENCE : CONSEQUENCE;
    advise(check, finding, direction);
}

void lsm_check_balance(const LsmCheck *check)
{
    LsmCycle cycles[LSM_PIXEL_LUTS];
    guint count = lsm_waveform_cycles(check->wf, check->panel, cycles);
    gboolean any_positive = FALSE, any_negative = FALSE;

    for (const LsmCycle *cycle = cycles; cycle < cycles + count; cycle++) {
        any_positive |= !lsm_cycle_is_balanced(cycle) && cycle->net > 0;
        any_negative |= !lsm_cycle_is_balanced(cycle) && cycle->net < 0;
    }
    for (const LsmCycle *cycle = cycles; cycle < cycles + count; cycle++) {
        if (!lsm_cycle_is_balanced(cycle))
            report(check, cycle, any_positive - any_negative);
    }
}
