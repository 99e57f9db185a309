/* From what was imported into the project that is being worked on. */
#pragma once

#include "core/project/project.h"

/* Adds the waveforms and the OTP slots of `from`, or in a TFT project takes the registers that it gives.
 * A name that is in use is numbered. `added` gains the new LsmWaveform, which stay the project's, and may
 * be NULL. A failure changes nothing. */
gboolean lsm_import_merge(LsmProject *project, const LsmProject *from, GPtrArray *added, GError **error);
