/* Writes a result to a file that the user named, without destroying anything that cannot be made again. The
 * command line and the window both write through here. */
#pragma once

#include <glib.h>

/* Replaces the file at `path` with `bytes`, atomically.
 *
 * `origins` holds the paths that the project was imported from, and may be NULL. Writing over one of them is
 * refused with LSM_ERROR_REFUSED, unless that file is itself source code that Lutsmith exported.
 *
 * A project, or source code that Lutsmith did not write, is first copied to PATH~. `*notice` is then set to a
 * sentence that tells the user so, which the caller frees. Otherwise it is left as it is. */
gboolean lsm_output_write(const char *path, GBytes *bytes, const GPtrArray *origins, char **notice,
                          GError **error);
