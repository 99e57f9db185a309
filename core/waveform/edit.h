/* Edits of whole groups and LUTs. A group's frame rate and XON bits travel with it. */
#pragma once

#include "core/waveform/waveform.h"

gboolean lsm_waveform_group_is_empty(const LsmWaveform *wf, guint group);
/* Opens an empty group and drops the last empty one after it. Refuses where there is none. */
gboolean lsm_waveform_insert_group(LsmWaveform *wf, guint group, GError **error);
void lsm_waveform_delete_group(LsmWaveform *wf, guint group);
void lsm_waveform_move_group(LsmWaveform *wf, guint from, guint to);
/* Both waveforms must have the same layout and LUTs. */
void lsm_waveform_copy_group(LsmWaveform *to, guint to_group, const LsmWaveform *from, guint from_group);
/* Levels, and timing too where each LUT has its own. */
void lsm_waveform_copy_lut(LsmWaveform *wf, guint from, guint to);
/* Gives every LUT the timing of one. */
void lsm_waveform_link(LsmWaveform *wf, guint leader);
/* Sets a length or a repeat in every LUT. Any other field is set as usual. */
void lsm_waveform_set_linked(LsmWaveform *wf, LsmField field, guint code);
