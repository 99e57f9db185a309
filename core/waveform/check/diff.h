/* Compares two waveforms field by field, and not byte by byte. */
#pragma once

#include "core/base/difference.h"
#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* The chips may differ. A guessed mode gives way to the other side's. Either panel may be NULL. */
void lsm_waveform_diff(const LsmWaveform *a, const LsmPanel *panel_a, const LsmWaveform *b,
                       const LsmPanel *panel_b, const char *subject, GPtrArray *differences);
