/* From a schedule back into a chip's groups. */
#pragma once

#include "core/waveform/schedule/schedule.h"

typedef enum {
    LSM_PACKED_AS_IS, /* a group for each bar */
    LSM_PACKED_SPLIT, /* some groups were laid out anew, each by itself */
    LSM_PACKED_ANEW,  /* groups cross the groups' ends */
} LsmPacking;

/* Replaces the groups, frame rates and XON bits of `wf` so that every LUT has the schedule's level in every
 * frame. It keeps as much of the schedule's layout as there is room for. A failure changes nothing and
 * names what does not fit. `packing` may be NULL. */
gboolean lsm_schedule_pack(const LsmSchedule *schedule, LsmWaveform *wf, LsmPacking *packing, GError **error);
