/* Makes a waveform shorter or longer. */
#pragma once

#include "core/waveform/check/check.h"

#define LSM_MIN_SCALE 0.01
#define LSM_MAX_SCALE 100.0

/* Multiplies the length of every phase, and rounds them together so that a cycle that was within one
 * frame of zero keeps its net drive. No phase vanishes. What overflows is spread over repeats, or else
 * the frame rate is lowered. A failure changes nothing. `notes` is a list of findings. */
gboolean lsm_scale(LsmWaveform *wf, const LsmPanel *panel, double factor, GPtrArray *notes, GError **error);

/* Reads `text` as a factor ("0.8", "80%") or as the duration to reach ("900ms", "1.5s"), and stores the
 * factor. Fails on any other text, and on a duration where that of `wf` is not known. */
gboolean lsm_scale_parse(const LsmWaveform *wf, const LsmPanel *panel, const char *text, double *factor,
                         GError **error);
