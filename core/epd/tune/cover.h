/* The search for few groups of a chip that play a score frame for frame. */
#pragma once

#include "core/epd/tune/score.h"

/* The search gives up at this many groups. */
#define LSM_MAX_COVER (LSM_MAX_GROUPS + 4)
#define LSM_ALL_LUTS ((1u << LSM_LUTS) - 1)

typedef struct {
    guint count;
    LsmGroup groups[LSM_MAX_COVER][LSM_LUTS];
} LsmCover;

/* Covers the first `frames` frames of the LUTs in the mask `luts`, all with the same timing. */
gboolean lsm_score_cover(const LsmScore *score, guint luts, guint64 frames, const LsmEpdChip *chip,
                         LsmCover *cover);
