/* Measures long runs of numbers without reading them. Bitmaps and fonts are most of a driver tree. */
#pragma once

#include <glib.h>

typedef struct {
    const char *end; /* the first bracket, quote, # or ; outside comments, or the NUL */
    gsize commas;
} LsmStretch;

/* Measures the text up to the first character that cannot be part of a flat list. */
LsmStretch lsm_stretch_measure(const char *text, gboolean hash_comments);
gsize lsm_count_byte(const char *text, gsize length, char byte);
