/* A track is one LUT laid out in time. It answers questions about any frame from the groups' structure, since
 * the repeats of a legal waveform would expand to 800 million frames. */
#pragma once

#include "core/waveform/waveform.h"

/* This is plain data that owns nothing. */
typedef struct {
    guint n_groups;
    LsmGroup groups[LSM_MAX_GROUPS];
    guint64 start[LSM_MAX_GROUPS + 1]; /* The frame in which each group starts, and then the LUT's length. */
} LsmTrack;

/* A block is one pair of phases (A and B, or C and D) with its state repeats, in one run of its group. */
typedef struct {
    guint64 start, end; /* It covers the frames from `start` up to, but not including, `end`. */
    guint group, pair;
    guint first;  /* The frames of its first phase. */
    guint period; /* The frames of both phases. */
    LsmLevel level[2];
} LsmBlock;

/* Fills in `track` from one LUT of `wf`. A LUT that the waveform lacks gives a track of no frames. */
void lsm_track_init(LsmTrack *track, const LsmWaveform *wf, guint lut);

/* Returns the length of the LUT in frames, with all repeats. */
guint64 lsm_track_frames(const LsmTrack *track);

/* Returns the group that runs in `frame`, or n_groups after the end. */
guint lsm_track_group_at(const LsmTrack *track, guint64 frame);

/* Returns the block that runs in `frame`. After the end that is an endless one at VSS, whose group is
 * n_groups. */
LsmBlock lsm_track_block(const LsmTrack *track, guint64 frame);

/* Returns the level in `frame`. `left`, which may be NULL, is set to the frames that remain of that phase,
 * this one included; after the end of the LUT that is G_MAXUINT64. */
LsmLevel lsm_track_level(const LsmTrack *track, guint64 frame, guint64 *left);

/* Returns a mask with bit n set if level n occurs in the frames from `from` up to `to`. */
guint lsm_track_levels(const LsmTrack *track, guint64 from, guint64 to);
