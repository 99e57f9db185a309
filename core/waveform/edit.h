/* Inserts, moves, copies and deletes whole groups and LUTs. A group's frame rate and XON bits travel with it.
 */
#pragma once

#include "core/waveform/waveform.h"

/* Returns whether no phase of the group has a length. A group that is skipped but keeps its lengths is not
 * empty. */
gboolean lsm_waveform_group_is_empty(const LsmWaveform *wf, guint group);
/* Inserts an empty group at index `group`, and drops the last empty one after it. Fails, and changes
 * nothing, where there is none to drop. */
gboolean lsm_waveform_insert_group(LsmWaveform *wf, guint group, GError **error);
/* Removes a group. The later ones move up, and the last becomes empty. */
void lsm_waveform_delete_group(LsmWaveform *wf, guint group);
/* Moves group `from` to index `to`, and shifts those in between. */
void lsm_waveform_move_group(LsmWaveform *wf, guint from, guint to);
/* Overwrites a group of `to` with one of `from`. Both waveforms must have the same layout and LUTs. */
void lsm_waveform_copy_group(LsmWaveform *to, guint to_group, const LsmWaveform *from, guint from_group);
/* Gives LUT `to` the levels of LUT `from`, and its timing too where each LUT has its own. */
void lsm_waveform_copy_lut(LsmWaveform *wf, guint from, guint to);
/* Gives every LUT the lengths and repeats of the LUT `leader`. Each keeps its levels. */
void lsm_waveform_link(LsmWaveform *wf, guint leader);
/* Sets a length or a repeat in every LUT. Any other field is set as usual. */
void lsm_waveform_set_linked(LsmWaveform *wf, LsmField field, guint code);
