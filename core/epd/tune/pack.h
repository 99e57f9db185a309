/* From a score back into a chip's groups. */
#pragma once

#include "core/epd/tune/score.h"

typedef enum {
    LSM_PACKED_AS_IS, /* a group for each bar */
    LSM_PACKED_SPLIT, /* some bars were laid out anew, each by itself */
    LSM_PACKED_ANEW,  /* groups cross the bars' ends */
} LsmPacking;

/* Replaces the groups, frame rates and XON bits of `wf` so that every LUT has the score's level in every
 * frame. It keeps as much of the score's layout as there is room for. A failure changes nothing and
 * names what does not fit. `packing` may be NULL. */
gboolean lsm_score_pack(const LsmScore *score, LsmWaveform *wf, LsmPacking *packing, GError **error);
