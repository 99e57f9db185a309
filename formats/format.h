/* Finds the formats that can be exported, by name or by a file's extension. All results are static. */
#pragma once

#include "formats/base/format-type.h"

/* Returns the format that has this name, in upper or lower case, or NULL if there is none. */
const LsmFormat *lsm_format_find(const char *name);

/* Returns the first format that has the extension of `path`, or NULL if there is none. */
const LsmFormat *lsm_format_of_path(const char *path);
