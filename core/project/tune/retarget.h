/* Moves a whole project to another chip. */
#pragma once

#include "core/project/project.h"

/* Fills `to`, an empty project for the new chip, with the waveforms, panel, slots and options of `project`,
 * or with its gamma design. `only` names one waveform to move without the OTP table, or is NULL. `mode` is
 * the display mode for the waveforms, or 0 to keep theirs. Whatever does not carry over exactly is added to
 * the findings in `notes`. After a failure `to` is of no use. */
gboolean lsm_retarget_into(const LsmProject *project, const char *only, LsmProject *to, guint mode,
                           GPtrArray *notes, GError **error);
