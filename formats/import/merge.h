/* From what was imported into the project that is being worked on. */
#pragma once

#include "core/project/project.h"

/* A project has one panel.vcom. Where the driver of `from` sends another with a waveform that cannot hold its
 * own, this returns a sentence that says so, which the caller frees. Otherwise it returns NULL.
 * lsm_import_merge() keeps that sentence in the waveform's notes. */
char *lsm_import_vcom_notice(const LsmProject *project, const LsmProject *from);

/* Adds the waveforms and the OTP slots of `from`, or in a TFT project takes the registers that it gives.
 * A name that is in use is numbered. `added` gains the new LsmWaveform, which stay the project's, and may
 * be NULL. A failure changes nothing. */
gboolean lsm_import_merge(LsmProject *project, const LsmProject *from, GPtrArray *added, GError **error);
