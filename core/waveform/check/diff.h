/* Compares two waveforms field by field, and not byte by byte. */
#pragma once

#include "core/base/difference.h"
#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Adds the differences between `a` and `b` to `differences`, each with `subject`, which may be NULL. The two
 * may be for different chips. A waveform whose mode was only guessed is read in the other's mode. Either
 * panel may be NULL for the chip's default one. */
void lsm_waveform_diff(const LsmWaveform *a, const LsmPanel *panel_a, const LsmWaveform *b,
                       const LsmPanel *panel_b, const char *subject, GPtrArray *differences);
