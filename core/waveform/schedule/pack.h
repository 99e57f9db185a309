/* Writes a schedule back into the groups of a chip. */
#pragma once

#include "core/waveform/schedule/schedule.h"

typedef enum {
    LSM_PACKED_AS_IS, /* every group was kept */
    LSM_PACKED_SPLIT, /* some groups were laid out anew, each by itself */
    LSM_PACKED_ANEW,  /* the new groups cross the ends of the old ones */
} LsmPacking;

/* Replaces the groups, frame rates and XON bits of `wf` so that every LUT has the schedule's level in every
 * frame. It keeps as much of the schedule's layout as there is room for. A failure changes nothing and
 * names what does not fit. `packing` may be NULL. */
gboolean lsm_schedule_pack(const LsmSchedule *schedule, LsmWaveform *wf, LsmPacking *packing, GError **error);
