/* Shows edits as a unified diff. */
#pragma once

#include "formats/patch/splice.h"

/* Returns the diff that these edits make to the `size` bytes of `text`, in the form that `patch -p1` and
 * `git apply` read. `name` is the file's path. The caller frees the result. */
GString *lsm_unified_diff(const char *name, const char *text, gsize size, const GArray *edits);
