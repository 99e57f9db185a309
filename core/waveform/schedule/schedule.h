/* A schedule holds the levels that a waveform applies, free of any chip's limits on lengths and repeats.
 *
 * A tuning aid reads a waveform into a schedule, changes that, and writes it back with pack.h. Where a
 * group no longer fits the chip, pack.h asks regroup.h for other groups with the same level in every
 * frame. clock.h converts between frames and time. Nothing here allocates: the caller owns every struct. */
#pragma once

#include "core/waveform/waveform.h"

#define LSM_MAX_SCHEDULE_GROUPS (LSM_MAX_GROUPS + 2)

/* The first frames of a phase, where they have a level of their own. They count towards the phase's
 * length. No chip has this, so packing turns it into a separate phase. */
typedef struct {
    guint frames;
    LsmLevel level;
} LsmLeadIn;

/* One LUT's share of a group whose lengths and repeats may be of any size. */
typedef struct {
    LsmGroup group;
    LsmLeadIn lead_in[LSM_MAX_PHASES];
} LsmLutGroup;

typedef struct {
    LsmLutGroup luts[LSM_LUTS];
    guint rate;      /* see lsm_waveform_rate_code() */
    gboolean xon[2]; /* of AB and CD */
} LsmScheduleGroup;

/* This is plain data, so copy it by assignment. Each LUT runs through its groups without waiting for the
 * others. */
typedef struct {
    guint n_groups;
    LsmScheduleGroup groups[LSM_MAX_SCHEDULE_GROUPS];
} LsmSchedule;

/* A stretch of frames that repeats with a period. */
typedef struct {
    guint64 start, end, period;
} LsmLoop;

/* Where a LUT is in one frame. Past its end it rests at VSS for ever. */
typedef struct {
    LsmLevel level;
    guint64 left;     /* of the phase or its lead-in, this frame included */
    LsmLoop loops[2]; /* the pair and the group around it */
} LsmPlace;

/* Fills `schedule` with the groups of `wf`. Where the mode has no LUT for RAM bits 11, that of 10 stands
 * in. */
void lsm_schedule_read(LsmSchedule *schedule, const LsmWaveform *wf);
/* Gives each LUT that `wf` lacks a copy of the one before it. A VCOM LUT that it lacks rests throughout. */
void lsm_schedule_group_fill_missing_luts(LsmScheduleGroup *group, const LsmWaveform *wf);
/* Inserts an empty group that runs once at the rate code `rate`, before group `index`. There must be room.
 * The result points into the schedule. */
LsmScheduleGroup *lsm_schedule_insert(LsmSchedule *schedule, guint index, guint rate);
/* Gives a phase this length in every LUT. */
void lsm_schedule_group_set_frames(LsmScheduleGroup *group, guint phase, guint frames);
/* Returns whether two LUTs have the same lengths and repeats in a group. */
gboolean lsm_lut_groups_in_step(const LsmLutGroup *a, const LsmLutGroup *b);
/* Returns how many times a phase runs, counting the repeats of its pair and of its group. */
guint64 lsm_group_phase_runs(const LsmGroup *group, guint phase);

/* These return the number of frames of the longest LUT, in one group and in the whole schedule. */
guint64 lsm_schedule_group_frames(const LsmScheduleGroup *group);
guint64 lsm_schedule_frames(const LsmSchedule *schedule);
/* Returns the frame in which `lut` starts `group`. With n_groups for `group`, that is the LUT's length. */
guint64 lsm_schedule_start(const LsmSchedule *schedule, guint lut, guint group);
/* Returns the level of `lut` in `frame`, and the repeats around it. A NULL schedule rests at VSS. */
LsmPlace lsm_schedule_place(const LsmSchedule *schedule, guint lut, guint64 frame);

/* One LUT from one frame on. A NULL schedule rests at VSS. */
typedef struct {
    const LsmSchedule *schedule;
    guint lut;
    guint64 frame;
} LsmCursor;

/* Returns for how many frames, up to `limit`, both cursors have the same levels. Repeats are not expanded. */
guint64 lsm_schedule_match(LsmCursor a, LsmCursor b, guint64 limit);
