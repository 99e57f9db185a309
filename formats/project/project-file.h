/* Reads and writes project files, whose names end in .lutsmith. docs/project-format.md describes them. A
 * function that fails returns NULL or FALSE, and sets `error`. */
#pragma once

#include "core/project/project.h"

#define LSM_PROJECT_VERSION 2

/* Returns whether `bytes` look like a project file, whether whole or damaged. */
gboolean lsm_project_sniff(GBytes *bytes);

/* Converts between a project and the bytes of its file. `path` is where that file is, or will be: the paths
 * of imported sources are relative to it, and errors name it. With NULL they are relative to the current
 * folder. The caller owns the result. */
LsmProject *lsm_project_read(GBytes *bytes, const char *path, GError **error);
GBytes *lsm_project_write(const LsmProject *project, const char *path);

/* Like lsm_project_write(), but refuses what would not open again, such as a project past the limits. */
GBytes *lsm_project_write_checked(const LsmProject *project, const char *path, GError **error);

/* Opens the project file at `path`, or standard input for "-". The caller owns the result. */
LsmProject *lsm_project_load(const char *path, GError **error);

/* Replaces the file at `path` atomically. After a failure the old file is whole. */
gboolean lsm_project_save(const LsmProject *project, const char *path, GError **error);
