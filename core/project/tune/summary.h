/* A tuning aid's change in words, the same in the window and on the command line. */
#pragma once

#include "core/project/project.h"

/* A line for each waveform that is new or differs, then one for each slot if the table differs. */
GStrv lsm_change_summary(const LsmProject *before, const LsmProject *after);
/* "warning: full, fast: …", warnings first, with one line for all the waveforms that share a message. */
GStrv lsm_notes_summary(const GPtrArray *notes);
