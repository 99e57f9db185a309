/* Moves a slot's temperature range without opening a gap. If `joined` is TRUE, a range of the same mode that
 * meets an end moves with it. A move stops short rather than make a range empty or pass the chip's limits. */
#pragma once

#include "core/project/project.h"

/* Moves the high end of a slot, or its low end if `high` is FALSE, to the temperature `to`. */
void lsm_range_move_end(LsmProject *project, guint slot, gboolean high, int to, gboolean joined);
/* Moves both ends of a slot by `by`. An end that is at one of the chip's limits stays there. */
void lsm_range_shift(LsmProject *project, guint slot, int by, gboolean joined);
/* Stores a range for a new slot in `low` and `high`. It is the mode's first gap within the operating range,
 * or else the ten degrees around `near`. */
void lsm_range_suggest(const LsmProject *project, guint mode, int near, int *low, int *high);
