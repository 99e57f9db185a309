/* Tells whether the members of a temperature series still match the waveform that they were made from. */
#pragma once

#include "core/project/project.h"

/* Returns the anchor of `member` if that has been edited since the member was made from it, and the member
 * is in an OTP slot. Otherwise it returns NULL. The anchor belongs to the project. */
const LsmWaveform *lsm_series_changed_anchor(const LsmProject *project, const LsmWaveform *member);

/* Returns whether `wf` is a member of a series and has not been edited since it was made. */
gboolean lsm_series_member_is_untouched(const LsmWaveform *wf);

/* Keeps a series intact through an edit that was made to all waveforms alike, such as a new VCOM or a move
 * to another chip. Each member that matched its anchor in `before` is recorded as matching it in `after`. */
void lsm_series_carry_over(const LsmProject *before, LsmProject *after);
