/* The rules about the OTP table. Other folders reach them through check.h. */
#pragma once

#include "core/project/project.h"

/* Adds the findings about the slots' temperature ranges, and about what their waveforms lack for a burn. */
void lsm_check_slots(const LsmProject *project, GPtrArray *findings);

/* Adds a finding for each waveform that has changed since a temperature series was made from it. */
void lsm_check_series(const LsmProject *project, GPtrArray *findings);
