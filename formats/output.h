/* Writes a result to a file that the user named, without destroying anything that cannot be made again. The
 * command line, the window and the library all write through here. */
#pragma once

#include "core/project/project.h"

/* Replaces the file at `path` with `bytes`, atomically.
 *
 * `origins` holds the paths that the project was imported from, and may be NULL. Writing over one of them is
 * refused with LSM_ERROR_REFUSED, unless that file is itself source code that Lutsmith exported.
 *
 * A project, or source code that Lutsmith did not write, is first copied to PATH~. `*notice` is then set to a
 * sentence that tells the user so, which the caller frees. Otherwise it is left as it is. */
gboolean lsm_output_write(const char *path, GBytes *bytes, const GPtrArray *origins, char **notice,
                          GError **error);

/* Writes `bytes`, which were made from `project`, as lsm_output_write() does for the project's origins. It
 * also refuses the paths in `inputs`, which are the files that the project was opened from or saved to, and
 * may be NULL. It returns FALSE after a refusal or a failure, with the old file whole. */
gboolean lsm_output_export(const LsmProject *project, const GPtrArray *inputs, const char *path,
                           GBytes *bytes, char **notice, GError **error);

/* Saves `project` at `path`. `own_path` is the project's own file, or NULL if it has none. That file is
 * simply replaced, and any other is guarded as by lsm_output_write().
 *
 * Returns the bytes that were written, which the caller owns, or NULL with `error` set. */
GBytes *lsm_output_save(const LsmProject *project, const char *own_path, const char *path, char **notice,
                        GError **error);
