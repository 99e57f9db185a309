/* Every editable thing in a project has a key: what `set`, the project file and the window's forms use. */
#pragma once

#include "core/project/project.h"

/* `wf` is the waveform that a waveform's key means; with NULL, the project's only one.
 * A failure changes nothing. The keys are listed in docs/commands.md. */
gboolean lsm_project_set(LsmProject *project, LsmWaveform *wf, const char *key, const char *value,
                         GError **error);

/* The keys of the panel ("panel.width") or the options ("options.version") that this project has. */
GStrv lsm_project_keys(const LsmProject *project, const char *prefix);
/* The value of one of those, as lsm_project_set() takes it; NULL where it is not set. */
char *lsm_project_get(const LsmProject *project, const char *key);
