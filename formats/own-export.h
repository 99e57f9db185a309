/* Recognises the source code that Lutsmith exports, which may be replaced without a copy being kept. */
#pragma once

#include <glib.h>

/* Returns whether `text` is an export and nothing more. A driver that has an export pasted into it is not. */
gboolean lsm_is_own_export(const char *text);
