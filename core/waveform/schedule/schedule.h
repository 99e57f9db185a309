/* What a waveform plays, free of any chip's limits. The tuning aids work on a schedule and then pack it. */
#pragma once

#include "core/waveform/waveform.h"

#define LSM_MAX_SCHEDULE_GROUPS (LSM_MAX_GROUPS + 2)

/* The first frames of a phase, where they have a level of their own. */
typedef struct {
    guint frames;
    LsmLevel level;
} LsmLeadIn;

/* One LUT's share of a group whose lengths and repeats may be of any size. */
typedef struct {
    LsmGroup group;
    LsmLeadIn lead[LSM_MAX_PHASES];
} LsmLutGroup;

typedef struct {
    LsmLutGroup luts[LSM_LUTS];
    guint rate;      /* see lsm_waveform_rate_code() */
    gboolean xon[2]; /* of AB and CD */
} LsmScheduleGroup;

/* Plain data: copy it by assignment. Each LUT runs through its parts without waiting for the others. */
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
    guint64 left;     /* of the phase or its lead, this frame included */
    LsmLoop loops[2]; /* the pair and the group around it */
} LsmPlace;

/* A bar for each group. Where the mode has no LUT for RAM bits 1 1, that of 1 0 stands in. */
void lsm_schedule_read(LsmSchedule *schedule, const LsmWaveform *wf);
/* Gives each LUT that `wf` lacks a copy of the one before it. A VCOM LUT that it lacks rests throughout. */
void lsm_schedule_group_fill_missing_luts(LsmScheduleGroup *bar, const LsmWaveform *wf);
/* Opens a bar of no frames that runs once. */
LsmScheduleGroup *lsm_schedule_insert(LsmSchedule *schedule, guint index, guint rate);
/* Gives a phase this length in every LUT. */
void lsm_schedule_group_set_frames(LsmScheduleGroup *bar, guint phase, guint frames);
/* Whether two LUTs have the same lengths and repeats. */
gboolean lsm_lut_groups_in_step(const LsmLutGroup *a, const LsmLutGroup *b);
/* How many times a phase runs. */
guint64 lsm_group_phase_runs(const LsmGroup *group, guint phase);

/* Of the longest LUT. */
guint64 lsm_schedule_group_frames(const LsmScheduleGroup *bar);
guint64 lsm_schedule_frames(const LsmSchedule *schedule);
/* The frame in which a LUT starts a bar; with n_groups, its length. */
guint64 lsm_schedule_start(const LsmSchedule *schedule, guint lut, guint bar);
LsmPlace lsm_schedule_place(const LsmSchedule *schedule, guint lut, guint64 frame);

/* One LUT from one frame on. A NULL schedule rests at VSS. */
typedef struct {
    const LsmSchedule *schedule;
    guint lut;
    guint64 frame;
} LsmCursor;

/* For how many frames, up to `limit`, both have the same levels. It steps over repeats. */
guint64 lsm_schedule_match(LsmCursor a, LsmCursor b, guint64 limit);
