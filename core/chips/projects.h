/* Starts projects for chips that the user names. A project itself knows only its own chip, not the list of
 * all. */
#pragma once

#include "core/project/project.h"

/* Returns the names of all e-paper and TFT chips. The caller frees them with g_strfreev(). */
GStrv lsm_chip_names(void);

/* Returns an empty project for the e-paper or TFT chip of this name, which the caller owns. For any other
 * name it returns NULL, with an error that lists the chips. */
LsmProject *lsm_project_new_named(const char *chip, GError **error);

/* Returns `project` moved to the chip of this name, as lsm_retarget_into() does it. The caller owns the
 * result, which is NULL after a failure. */
LsmProject *lsm_retarget(const LsmProject *project, const char *only, const char *chip, guint mode,
                         GPtrArray *notes, GError **error);
