/* Differences by field, not by byte. */
#pragma once

#include "core/base/difference.h"
#include "core/project/project.h"

/* The chips may differ. A guessed mode gives way to the other side's. Either panel may be NULL. */
void lsm_waveform_diff(const LsmWaveform *a, const LsmPanel *panel_a, const LsmWaveform *b,
                       const LsmPanel *panel_b, const char *subject, GPtrArray *differences);
/* What an OTP image holds, slot by slot, whatever the waveforms are called. */
void lsm_otp_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences);
/* Everything. Both are e-paper projects, or both are TFT projects. */
void lsm_project_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences);
