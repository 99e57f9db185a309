/* Long runs of numbers, measured without reading them. Bitmaps and fonts are most of a driver tree. */
#pragma once

#include <glib.h>

typedef struct {
    const char *end; /* the first bracket, quote, # or ; outside comments, or the NUL */
    gsize commas, lines;
} LsmRun;

LsmRun lsm_run_measure(const char *text, gboolean hash_comments);
/* Whether a flat array with so many commas cannot be a table. `skim` takes only likely lengths. */
gboolean lsm_run_is_bulk(gsize commas, gboolean skim);
gsize lsm_count_byte(const char *text, gsize length, char byte);
