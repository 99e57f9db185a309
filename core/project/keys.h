/* Every editable thing in a project has a key: what `set`, the project file and the window's forms use. */
#pragma once

#include "core/project/project.h"

/* `wf` is the waveform that a waveform's key means; with NULL, the project's only one.
 * A failure changes nothing. `lutsmith set --help` lists the keys. */
gboolean lsm_project_set(LsmProject *project, LsmWaveform *wf, const char *key, const char *value,
                         GError **error);

/* Properties are the keys of the panel ("panel.width") and the options ("options.version"). These are
 * the ones with this prefix that the project has. */
GStrv lsm_project_keys(const LsmProject *project, const char *prefix);
/* A property's value, as lsm_project_set() takes it: "none" where it is not set. Also "project.title".
 * NULL for another key. */
char *lsm_project_get(const LsmProject *project, const char *key);
gboolean lsm_project_set_property(LsmProject *project, const char *key, const char *value, GError **error);
/* The property that holds the measured rate of a rate code. */
char *lsm_rate_key(guint code);
