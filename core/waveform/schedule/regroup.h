/* The search for few groups of a chip that play a schedule frame for frame. */
#pragma once

#include "core/waveform/schedule/schedule.h"

/* The search gives up at this many groups. */
#define LSM_MAX_REGROUPED (LSM_MAX_GROUPS + 4)
#define LSM_ALL_LUTS ((1u << LSM_LUTS) - 1)

typedef struct {
    guint count;
    LsmGroup groups[LSM_MAX_REGROUPED][LSM_LUTS];
} LsmRegrouping;

/* Covers the first `frames` frames of the LUTs in the mask `luts`, all with the same timing. */
gboolean lsm_schedule_regroup(const LsmSchedule *schedule, guint luts, guint64 frames, const LsmEpdChip *chip,
                              LsmRegrouping *cover);
