/* The drive that one LUT lacks, and the places in a schedule where it can be paid. */
#pragma once

#include "core/waveform/ink/ink.h"

typedef struct {
    guint lut;
    LsmLevel level;   /* that pays it */
    double amount;    /* in milliseconds of that level, or in frames where rates are unknown */
    double tolerance; /* likewise */
    guint64 idle_frames, added_frames; /* paid so far */
} LsmCompensation;

/* A waveform as it was before any payment. */
typedef struct {
    LsmInkModel model;
    gboolean partial, grey;
    double frame[LSM_MAX_GROUPS]; /* a frame of each group, in the debts' unit */
} LsmBaseline;

typedef enum {
    LSM_IDLE_UNUSED = 0,
    LSM_IDLE_WHOLE = 1 << 0,     /* drive whole idle phases */
    LSM_IDLE_SPLIT = 1 << 1,     /* or their first frames, which takes another phase */
    LSM_IDLE_ANYWHERE = 1 << 2,  /* even where the model's final shade moves */
    LSM_IDLE_OVERSHOOT = 1 << 3, /* and pay too much, within the tolerance */
} LsmIdleUse;

/* Whether every run of a phase is over before the LUT's final drive starts. */
gboolean lsm_before_final_drive(const LsmSchedule *schedule, guint lut, guint bar, guint phase);
/* How far a LUT's final position has moved, at worst, in the waveform that `after` models. Where there
 * are no greys, a deeper black or a cleaner white does not count. */
double lsm_shade_shift(const LsmBaseline *baseline, const LsmInkModel *after, guint lut);

/* Pays what it can with frames in which the LUT rests. */
void lsm_compensate_in_idle_phases(const LsmBaseline *baseline, LsmIdleUse use, LsmCompensation *debt,
                                   LsmSchedule *schedule);
/* Pays the rest of all debts side by side in a phase of no frames. FALSE where the phase repeats too
 * often to get near enough. */
gboolean lsm_compensate_in_new_phase(LsmScheduleGroup *bar, guint phase, double frame, LsmCompensation *debts,
                                     guint n_debts);
