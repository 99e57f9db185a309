/* Words what a tuning aid has changed, in the same way for the window and the command line. The caller frees
 * each result with g_strfreev(). */
#pragma once

#include "core/project/project.h"

/* Returns a line for each waveform that is new or differs, and then one for each slot if the OTP table
 * differs. */
GStrv lsm_change_summary(const LsmProject *before, const LsmProject *after);
/* Returns the findings in `notes` as lines such as "warning: full, fast: …", the most severe first. Waveforms
 * that share a message share a line. */
GStrv lsm_notes_summary(const GPtrArray *notes);
