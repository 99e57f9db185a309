/* One LUT laid out in time, for questions about any frame without expanding the repeats. */
#pragma once

#include "core/epd/waveform.h"

typedef struct {
    guint n_groups;
    LsmGroup groups[LSM_MAX_GROUPS];
    guint64 start[LSM_MAX_GROUPS + 1]; /* the last is the LUT's length */
} LsmTrack;

/* A pair of phases with its state repeats, in one run of a group. */
typedef struct {
    guint64 start, end;
    guint group, pair;   /* past the end, group is n_groups and the level is VSS for ever */
    guint first, period; /* the frames of the first phase, and of both */
    LsmLevel level[2];
} LsmBlock;

/* Frames, by source level and VCOM level. */
typedef struct {
    guint64 frames[4][4];
} LsmOverlap;

void lsm_track_init(LsmTrack *track, const LsmWaveform *wf, guint lut);
guint64 lsm_track_frames(const LsmTrack *track);
LsmBlock lsm_track_block(const LsmTrack *track, guint64 frame);
/* See lsm_waveform_level_at(). */
LsmLevel lsm_track_level(const LsmTrack *track, guint64 frame, guint64 *left);
/* A bit for each level that occurs in the frames from `from` up to `to`. */
guint lsm_track_levels(const LsmTrack *track, guint64 from, guint64 to);
/* Counts the frames from `from` up to `to`. */
LsmOverlap lsm_track_overlap(const LsmTrack *source, const LsmTrack *vcom, guint64 from, guint64 to);
