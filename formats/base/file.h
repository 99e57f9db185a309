/* Whole files in and out. */
#pragma once

#include <glib.h>

#define LSM_MAX_FILE_SIZE (16 * 1024 * 1024)

/* "-" is standard input. Refuses more than LSM_MAX_FILE_SIZE. */
GBytes *lsm_file_read(const char *path, GError **error);
/* Replaces the file atomically, through any symbolic link, and keeps its permissions. Whatever fails,
 * the old file stays whole. */
gboolean lsm_file_write(const char *path, GBytes *bytes, GError **error);
/* Whether both paths lead to one existing file. */
gboolean lsm_file_same(const char *a, const char *b);
/* Returns the absolute path, without symbolic links, of a file that need not exist yet. The caller frees it.
 */
char *lsm_file_resolve(const char *path);
/* Returns the folder of lsm_file_resolve(path). For NULL, or for a pipe or a device, that is the current one.
 */
char *lsm_file_folder(const char *path);
