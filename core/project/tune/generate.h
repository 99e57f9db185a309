/* Puts a generated waveform into a project. */
#pragma once

#include "core/project/project.h"
#include "core/waveform/tune/generate.h"

/* Adds it to a project under `name`, or with NULL under its kind. A name in use is numbered, unless
 * `replace` puts the new waveform in the old one's place. */
LsmWaveform *lsm_generate_into(LsmProject *project, const LsmRecipe *recipe, const char *name,
                               gboolean replace, GError **error);
