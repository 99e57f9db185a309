/* Moves of temperature ranges that open no gap. With `joined`, a range of the same mode that meets an end
 * moves with it. No range is made empty or taken past the chip's temperatures: the move stops short. */
#pragma once

#include "core/project/project.h"

void lsm_range_move_end(LsmProject *project, guint slot, gboolean high, int to, gboolean joined);
/* An end at the chip's extreme stays there. */
void lsm_range_shift(LsmProject *project, guint slot, int by, gboolean joined);
/* For a new slot: the mode's first gap in the operating range, or else ten degrees around `near`. */
void lsm_range_suggest(const LsmProject *project, guint mode, int near, int *low, int *high);
