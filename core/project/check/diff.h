/* Compares two projects field by field. `differences` is a list from lsm_differences_new(). */
#pragma once

#include "core/project/project.h"
#include "core/waveform/check/diff.h"

/* Adds the differences between what two OTP images would hold, slot by slot, whatever the waveforms are
 * called. */
void lsm_otp_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences);
/* Adds every difference between `a` and `b`, which must both be e-paper projects or both be TFT projects. */
void lsm_project_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences);
