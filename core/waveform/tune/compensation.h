/* A compensation is the drive that one LUT needs to balance its cycle. These functions find room for it in
 * a schedule, and balance.c chooses between them. */
#pragma once

#include "core/waveform/ink/ink.h"

typedef struct {
    guint lut;
    LsmLevel level;                    /* the level to drive */
    double amount;                     /* left to place: in ms, or in frames where rates are unknown */
    double tolerance;                  /* likewise */
    guint64 idle_frames, added_frames; /* placed so far */
} LsmCompensation;

/* A waveform as it was before any compensation. */
typedef struct {
    LsmInkModel model;
    gboolean partial, grey;
    double frame[LSM_MAX_GROUPS]; /* a frame of each group, in the unit of `amount` */
} LsmBaseline;

typedef enum {
    LSM_IDLE_UNUSED = 0,
    LSM_IDLE_WHOLE = 1 << 0,     /* drive whole idle phases */
    LSM_IDLE_SPLIT = 1 << 1,     /* or their first frames, which takes another phase */
    LSM_IDLE_ANYWHERE = 1 << 2,  /* even where the model's final shade moves */
    LSM_IDLE_OVERSHOOT = 1 << 3, /* and drive too much, within the tolerance */
} LsmIdleUse;

/* Returns whether every run of a phase is over before the LUT's final drive starts. */
gboolean lsm_before_final_drive(const LsmSchedule *schedule, guint lut, guint group, guint phase);
/* How far a LUT's final position has moved, at worst, in the waveform that `after` models. Where there
 * are no greys, a deeper black or a cleaner white does not count. */
double lsm_shade_shift(const LsmBaseline *baseline, const LsmInkModel *after, guint lut);

/* Drives phases of `schedule` in which the LUT rests, as far as `use` allows. What it places is taken off
 * the amount of `compensation` and added to its idle frames. */
void lsm_compensate_in_idle_phases(const LsmBaseline *baseline, LsmIdleUse use, LsmCompensation *compensation,
                                   LsmSchedule *schedule);
/* Places what is left of all compensations side by side in `phase` of `group`, which has no frames yet.
 * `frame` is the length of a frame in the unit of their amounts. Returns FALSE, and changes nothing, where
 * the phase repeats too often to come within their tolerances. */
gboolean lsm_compensate_in_new_phase(LsmScheduleGroup *group, guint phase, double frame,
                                     LsmCompensation *compensations, guint n_compensations);
