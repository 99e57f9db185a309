/* A first glance at a file, many times quicker than reading it. */
#pragma once

#include "formats/source/lexer.h"

/* FALSE where the bytes, which end with a NUL and are in any encoding, can hold no table. */
gboolean lsm_source_sift(const char *text, gsize size, LsmLanguage language);
