/* Puts a generated waveform into a project. */
#pragma once

#include "core/project/project.h"
#include "core/waveform/tune/generate.h"

/* Generates a waveform from `recipe` and adds it under `name`, or under the name of its kind if that is NULL.
 * A name that is in use gets a number, unless `replace` puts the new waveform in the place of the old one.
 * Returns the waveform, which the project owns, or NULL with an error. */
LsmWaveform *lsm_generate_into(LsmProject *project, const LsmRecipe *recipe, const char *name,
                               gboolean replace, GError **error);
