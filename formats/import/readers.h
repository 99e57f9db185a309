/* Lists the formats that can be imported, and hands an input to the first that recognises it. */
#pragma once

#include "formats/base/format-type.h"

/* Returns whether `input` is in a format that holds nothing but data, which is any but source code. */
gboolean lsm_input_is_data(const LsmInput *input);

/* Returns a list of the LsmTable that `input` holds, which the caller owns and which may be empty. It returns
 * NULL with `error` set if the input is empty, damaged or in no known format. */
GPtrArray *lsm_formats_read(const LsmInput *input, GError **error);
