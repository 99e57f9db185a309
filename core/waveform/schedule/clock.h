/* Between frames and milliseconds. */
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

LsmClock lsm_clock(const LsmWaveform *wf, const LsmPanel *panel);
guint64 lsm_clock_frames(const LsmClock *clock);
double lsm_clock_duration(const LsmClock *clock);
/* The length of the frame with this number. */
double lsm_clock_frame_ms(const LsmClock *clock, guint64 frame);
/* The time at which a frame starts, and the number of frames that have ended by a time. */
double lsm_clock_ms(const LsmClock *clock, guint64 frame);
guint64 lsm_clock_frame(const LsmClock *clock, double ms);

/* The code nearest to `hz`. `code` comes in as the one to keep where it is nearly as good, or where no
 * rate is known; the result is then FALSE. */
gboolean lsm_choose_rate(const LsmEpdChip *chip, const LsmPanel *panel, double hz, guint *code);
