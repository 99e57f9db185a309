/* Project files (.lutsmith). */
#pragma once

#include "core/project/project.h"

#define LSM_PROJECT_VERSION 2

/* Whether the bytes look like a project file, whole or damaged. */
gboolean lsm_project_sniff(GBytes *bytes);
/* `name` is for messages. */
LsmProject *lsm_project_read(GBytes *bytes, const char *name, GError **error);
GBytes *lsm_project_write(const LsmProject *project);
/* Refuses what would not open again, such as a project past the limits. */
GBytes *lsm_project_write_checked(const LsmProject *project, GError **error);
LsmProject *lsm_project_load(const char *path, GError **error);
gboolean lsm_project_save(const LsmProject *project, const char *path, GError **error);
