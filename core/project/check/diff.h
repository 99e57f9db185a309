/* Differences by field, not by byte. */
#pragma once

#include "core/project/project.h"
#include "core/waveform/check/diff.h"

/* What an OTP image holds, slot by slot, whatever the waveforms are called. */
void lsm_otp_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences);
/* Everything. Both are e-paper projects, or both are TFT projects. */
void lsm_project_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences);
