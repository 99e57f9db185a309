/* A first glance at a file, which is many times quicker than reading it. */
#pragma once

#include "formats/source/syntax/language.h"

/* Returns FALSE where the bytes, which end with a NUL and may be in any encoding, can hold no table and send
 * none. */
gboolean lsm_source_sift(const char *text, gsize size, LsmLanguage language);
/* Returns whether the text has what some family takes for a sign of its drivers. */
gboolean lsm_source_has_sign(const char *text, gsize size);
