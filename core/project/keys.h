/* Everything that can be edited in a project has a key. `set`, the project file and the window's forms all
 * use these keys, and `lutsmith set --help` lists them. */
#pragma once

#include "core/project/project.h"

/* Sets any key from text. `wf` is the waveform that a waveform's key means, or NULL for the project's only
 * one. After a failure the project is unchanged, and the error says why. */
gboolean lsm_project_set(LsmProject *project, LsmWaveform *wf, const char *key, const char *value,
                         GError **error);

/* Properties are the keys of the panel, such as "panel.width", and of the options, such as "options.version".
 * This returns those of the project that start with `prefix`. The caller frees them with g_strfreev(). */
GStrv lsm_project_keys(const LsmProject *project, const char *prefix);
/* Returns the value of a property, of "project.title" or of a TFT key, as lsm_project_set() takes it. The
 * caller frees it. It is "none" for a property that is not set, and NULL for any other key. */
char *lsm_project_get(const LsmProject *project, const char *key);
/* Does what lsm_project_set() does, but refuses every key that is not a property. */
gboolean lsm_project_set_property(LsmProject *project, const char *key, const char *value, GError **error);
/* Returns the key of the property that holds the measured rate of a rate code. The caller frees it. */
char *lsm_rate_key(guint code);
