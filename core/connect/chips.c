/* Looks a chip of either kind up in the registry. */
#include "core/connect/chips.h"

#include "core/chips/projects.h"

gboolean lsm_controller_find(const char *name, LsmController *chip, GError **error)
{
    g_autoptr(LsmProject) project = lsm_project_new_named(name, error);

    if (project)
        *chip = lsm_controller_of(project);
    return project != NULL;
}
