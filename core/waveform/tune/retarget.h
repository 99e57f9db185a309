/* Moves waveforms to another chip. */
#pragma once

#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Returns a copy of `wf`, which drives `panel`, for `chip` and `new_panel`. The caller frees it. Every
 * LUT, matched by its RAM bits, gets the same level in every frame. The rails and frame rates are the
 * nearest that the chip has, and each difference is added to `notes`, a list of findings. With `mode` 0
 * the waveform keeps its mode, unless that would lose a LUT of its own. On failure it returns NULL, and
 * the error names what does not fit. */
LsmWaveform *lsm_retarget_waveform(const LsmWaveform *wf, const LsmPanel *panel, const LsmEpdChip *chip,
                                   const LsmPanel *new_panel, guint mode, GPtrArray *notes, GError **error);
