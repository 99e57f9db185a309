/* Counts the frames in which a pixel's LUT and the VCOM LUT are at each combination of levels. The drive that
 * the ink sees follows from those counts. */
#pragma once

#include "core/waveform/track.h"

/* The number of frames, by source level and then by VCOM level. */
typedef struct {
    guint64 frames[LSM_LEVELS][LSM_LEVELS];
} LsmOverlap;

/* A counter keeps the tables that it makes, so that counting many stretches of two tracks is cheap. */
typedef struct LsmOverlapCounter LsmOverlapCounter;

/* Both tracks must outlive the counter, which the caller frees. */
LsmOverlapCounter *lsm_overlap_counter_new(const LsmTrack *source, const LsmTrack *vcom);
void lsm_overlap_counter_free(LsmOverlapCounter *counter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmOverlapCounter, lsm_overlap_counter_free)

/* Counts the frames from `from` up to, but not including, `to`. */
LsmOverlap lsm_overlap_count(LsmOverlapCounter *counter, guint64 from, guint64 to);
