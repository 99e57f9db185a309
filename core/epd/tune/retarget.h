/* Moving waveforms to another chip. */
#pragma once

#include "core/project/project.h"

/* Every LUT, matched by its RAM bits, gets the same level in every frame. The rails and frame rates are
 * the nearest that the chip has, and each difference is added to `notes`, a list of findings. With
 * `mode` 0 the waveform keeps its mode, unless that would lose a LUT of its own. The error names what
 * does not fit. */
LsmWaveform *lsm_retarget_waveform(const LsmWaveform *wf, const LsmPanel *panel, const LsmEpdChip *chip,
                                   const LsmPanel *new_panel, guint mode, GPtrArray *notes, GError **error);

/* A whole project, to the e-paper or TFT chip of this name. The panel, the slots and the options go too.
 * `only` names one waveform to move without the OTP table, or is NULL. */
LsmProject *lsm_retarget(const LsmProject *project, const char *only, const char *chip, guint mode,
                         GPtrArray *notes, GError **error);
