#include "core/epd/timing.h"

#include "core/base/number.h"
#include "core/epd/rail.h"
#include "core/epd/track.h"

#include <math.h>

static const LsmRegister rail_of[] = {
    [LSM_LEVEL_VSH1] = LSM_REG_VSH1, [LSM_LEVEL_VSL] = LSM_REG_VSL, [LSM_LEVEL_VSH2] = LSM_REG_VSH2};

double lsm_level_volts(const LsmWaveform *wf, LsmLevel level)
{
    if (level == LSM_LEVEL_VSS)
        return 0;
    return lsm_rail_volts(wf->chip, rail_of[level], lsm_waveform_register(wf, rail_of[level]));
}

double lsm_drive_volts(const LsmWaveform *wf, LsmLevel source, LsmLevel vcom)
{
    if (vcom == LSM_LEVEL_VSH2 || source == vcom)
        return 0;
    return lsm_level_volts(wf, source) - lsm_level_volts(wf, vcom);
}

typedef struct {
    double net, total;
    gboolean power_on_rails;
} Drive;

static gboolean rail_is_unknown(const LsmWaveform *wf, LsmLevel level)
{
    return level != LSM_LEVEL_VSS && !lsm_waveform_knows(wf, rail_of[level]);
}

static Drive drive_between(const LsmWaveform *wf, const LsmTrack *track, const LsmTrack *vcom, guint64 from,
                           guint64 to)
{
    LsmOverlap overlap = lsm_track_overlap(track, vcom, from, to);
    Drive drive = {0};

    for (LsmLevel s = 0; s < 4; s++) {
        for (LsmLevel v = 0; v < 4; v++) {
            /* A rail that no frame uses may be undefined. */
            double volt_frames =
                overlap.frames[s][v] ? (double)overlap.frames[s][v] * lsm_drive_volts(wf, s, v) : 0;

            drive.net += volt_frames;
            drive.total += fabs(volt_frames);
            if (volt_frames != 0)
                drive.power_on_rails |= rail_is_unknown(wf, s) || rail_is_unknown(wf, v);
        }
    }
    return drive;
}

/* Decimal volts do not cancel exactly in binary. */
static double tidy(double value)
{
    return lsm_round(value, 4);
}

/* Rates differ between groups only where the timing is shared, so the longest LUT's groups divide
 * the time for all. */
LsmTotals lsm_waveform_totals(const LsmWaveform *wf, const LsmPanel *panel)
{
    LsmTrack tracks[LSM_LUTS];
    const LsmTrack *longest = &tracks[0];
    LsmTotals totals = {.basis = LSM_BASIS_DATASHEET};

    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        lsm_track_init(&tracks[lut], wf, lut);
        totals.luts[lut].frames = lsm_track_frames(&tracks[lut]);
        if (totals.luts[lut].frames > totals.frames) {
            totals.frames = totals.luts[lut].frames;
            longest = &tracks[lut];
        }
    }
    for (guint g = 0; g < longest->n_groups; g++) {
        guint64 from = longest->start[g], to = longest->start[g + 1];

        if (from == to)
            continue;
        LsmRate rate = lsm_waveform_rate(wf, panel, g);
        totals.ms += (double)(to - from) * 1000 / rate.hz;
        totals.basis = MAX(totals.basis, rate.basis);
        for (guint lut = 0; lut < LSM_PIXEL_LUTS && lsm_waveform_lut_name(wf, lut); lut++) {
            Drive drive = drive_between(wf, &tracks[lut], &tracks[LSM_LUT_VCOM], from, to);
            LsmLutTotals *sum = &totals.luts[lut];

            sum->net_volt_frames += drive.net;
            sum->total_volt_frames += drive.total;
            sum->net_volt_ms += drive.net * 1000 / rate.hz;
            sum->total_volt_ms += drive.total * 1000 / rate.hz;
            totals.power_on_rails |= drive.power_on_rails;
        }
    }
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        totals.luts[lut].net_volt_frames = tidy(totals.luts[lut].net_volt_frames);
        totals.luts[lut].net_volt_ms = tidy(totals.luts[lut].net_volt_ms);
    }
    return totals;
}

void lsm_waveform_net_trace(const LsmWaveform *wf, guint lut, const guint64 *frames, double *net, gsize count)
{
    LsmTrack track, vcom;
    guint64 reached = 0;
    double sum = 0;

    lsm_track_init(&track, wf, lut);
    lsm_track_init(&vcom, wf, LSM_LUT_VCOM);
    for (gsize i = 0; i < count; i++) {
        if (frames[i] > reached) {
            sum += drive_between(wf, &track, &vcom, reached, frames[i]).net;
            reached = frames[i];
        }
        net[i] = tidy(sum);
    }
}

LsmLevel lsm_waveform_level_at(const LsmWaveform *wf, guint lut, guint64 frame, guint64 *left)
{
    LsmTrack track;

    lsm_track_init(&track, wf, lut);
    return lsm_track_level(&track, frame, left);
}
