/* A clock says when each frame of a waveform starts. It is plain data, and all times are in milliseconds. */
#pragma once

#include "core/waveform/timing.h"

/* Stands in wherever a time must become frames, or frames a time, at a rate that is not known. */
#define LSM_NOMINAL_HZ 50.0

typedef struct {
    guint n_groups;
    guint64 start[LSM_MAX_GROUPS + 1]; /* the last is the waveform's length */
    double frame_ms[LSM_MAX_GROUPS];
    LsmBasis basis; /* where it is unknown, the nominal rate stands in */
} LsmClock;

/* Returns the clock of `wf`. `panel` supplies the number of gates and any measured frame rates. */
LsmClock lsm_clock(const LsmWaveform *wf, const LsmPanel *panel);
/* These return the length of the whole waveform, in frames and in milliseconds. */
guint64 lsm_clock_frames(const LsmClock *clock);
double lsm_clock_duration(const LsmClock *clock);
/* Returns how long the frame with this number lasts. */
double lsm_clock_frame_ms(const LsmClock *clock, guint64 frame);
/* These return the time at which `frame` starts, and the number of frames that have ended by `ms`. */
double lsm_clock_ms(const LsmClock *clock, guint64 frame);
guint64 lsm_clock_frame(const LsmClock *clock, double ms);

/* Sets `code` to the rate code that is nearest to `hz`, unless the code that it holds is nearly as good.
 * Returns FALSE, and leaves `code` alone, where no rate of the chip is known. */
gboolean lsm_choose_rate(const LsmEpdChip *chip, const LsmPanel *panel, double hz, guint *code);
