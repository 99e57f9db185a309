/* Converts between frames and milliseconds, group by group, since each group may have its own frame rate. */
#include "core/waveform/schedule/clock.h"

#include <math.h>

/* The line-time formula is no closer to the datasheet than this. */
#define RATE_SLACK 0.006

/* Rates differ between groups only where the timing is shared, so the longest LUT's groups serve all. */
LsmClock lsm_clock(const LsmWaveform *wf, const LsmPanel *panel)
{
    LsmClock longest = {0};

    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmClock clock = {.n_groups = lsm_waveform_groups(wf)};
        for (guint g = 0; g < clock.n_groups; g++) {
            LsmGroup group = lsm_waveform_group(wf, lut, g);
            LsmRate rate = lsm_waveform_rate(wf, panel, g);
            clock.start[g + 1] = clock.start[g] + lsm_group_frames(&group);
            clock.frame_ms[g] = 1000 / (isnan(rate.hz) ? LSM_NOMINAL_HZ : rate.hz);
            if (clock.start[g + 1] > clock.start[g])
                clock.basis = MAX(clock.basis, rate.basis);
        }
        if (lut == 0 || lsm_clock_frames(&clock) > lsm_clock_frames(&longest))
            longest = clock;
    }
    return longest;
}

guint64 lsm_clock_frames(const LsmClock *clock)
{
    return clock->start[clock->n_groups];
}

double lsm_clock_duration(const LsmClock *clock)
{
    return lsm_clock_ms(clock, lsm_clock_frames(clock));
}

double lsm_clock_frame_ms(const LsmClock *clock, guint64 frame)
{
    guint g = 0;

    while (g + 1 < clock->n_groups && clock->start[g + 1] <= frame)
        g++;
    return clock->frame_ms[g];
}

double lsm_clock_ms(const LsmClock *clock, guint64 frame)
{
    double ms = 0;

    for (guint g = 0; g < clock->n_groups && clock->start[g] < frame; g++)
        ms += (double)(MIN(frame, clock->start[g + 1]) - clock->start[g]) * clock->frame_ms[g];
    return ms;
}

guint64 lsm_clock_frame(const LsmClock *clock, double ms)
{
    for (guint g = 0; g < clock->n_groups; g++) {
        double frames = (double)(clock->start[g + 1] - clock->start[g]);
        double passed = MAX(ms, 0) / clock->frame_ms[g] + 1e-6;
        if (passed < frames)
            return clock->start[g] + (guint64)passed;
        ms -= frames * clock->frame_ms[g];
    }
    return lsm_clock_frames(clock);
}

gboolean lsm_choose_rate(const LsmEpdChip *chip, const LsmPanel *panel, double hz, guint *code)
{
    guint nearest = 0;

    if (!lsm_chip_nearest_rate(chip, panel, hz, &nearest))
        return FALSE;
    double best = fabs(lsm_chip_rate(chip, panel, nearest).hz - hz);
    if (!(fabs(lsm_chip_rate(chip, panel, *code).hz - hz) <= best + RATE_SLACK * hz))
        *code = nearest;
    return TRUE;
}
