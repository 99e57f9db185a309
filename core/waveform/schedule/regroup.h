/* Searches for a few groups that a chip can hold and that give the same levels as a schedule in every
 * frame. */
#pragma once

#include "core/waveform/schedule/schedule.h"

/* The search gives up at this many groups. */
#define LSM_MAX_REGROUPED (LSM_MAX_GROUPS + 4)
#define LSM_ALL_LUTS ((1u << LSM_LUTS) - 1)

typedef struct {
    guint count;
    LsmGroup groups[LSM_MAX_REGROUPED][LSM_LUTS];
} LsmRegrouping;

/* Fills `regrouping` with groups of `chip` for the first `frames` frames of `schedule`. Bit n of `luts`
 * selects LUT n, and all selected LUTs get the same timing. Returns FALSE where the search finds nothing
 * within LSM_MAX_REGROUPED groups. */
gboolean lsm_schedule_regroup(const LsmSchedule *schedule, guint luts, guint64 frames, const LsmEpdChip *chip,
                              LsmRegrouping *regrouping);
