/* The registry of formats. Each is one file that exports one const LsmFormat. */
#pragma once

#include "formats/base/input.h"
#include "formats/import/table.h"

typedef struct LsmPayload LsmPayload; /* formats/export.h */

typedef struct {
    const char *name;  /* as --format spells it */
    const char *title; /* for people */
    const char *const *extensions;

    /* Both NULL for a format that is only written, or that another format reads. */
    gboolean (*match)(const LsmInput *input);
    /* Adds what it finds to `tables`. FALSE is for an input that is damaged as a whole. */
    gboolean (*read)(const LsmInput *input, GPtrArray *tables, GError **error);
    /* NULL for a format that is only read. */
    GBytes *(*write)(const LsmPayload *payload, GError **error);
} LsmFormat;

/* NULL-terminated, in the order in which inputs are matched. */
const LsmFormat *const *lsm_formats(void);
/* The tables in an input, by the first format that matches it. */
GPtrArray *lsm_formats_read(const LsmInput *input, GError **error);
