/* The registry of formats. Each is one file that exports one const LsmFormat. */
#pragma once

#include "formats/base/input.h"
#include "formats/import/table.h"

typedef struct LsmPayload LsmPayload; /* formats/bytes/payload.h */

typedef struct {
    const char *name;              /* as --format spells it */
    const char *title;             /* for people */
    const char *const *extensions; /* without the dot, the usual one first; or NULL */

    /* Both NULL for a format that is only written, or that another format reads. */
    gboolean (*match)(const LsmInput *input);
    /* Adds what it finds to `tables`. FALSE is for an input that is damaged as a whole. */
    gboolean (*read)(const LsmInput *input, GPtrArray *tables, GError **error);
    /* NULL for a format that is only read, or that an export kind writes by itself. */
    GBytes *(*write)(const LsmPayload *payload, GError **error);
} LsmFormat;

/* NULL-terminated, in the order in which inputs are matched. */
const LsmFormat *const *lsm_formats(void);
/* In either case. NULL for any other name. */
const LsmFormat *lsm_format_find(const char *name);
/* Whether a file's name ends in one of the format's extensions, in either case. */
gboolean lsm_format_has_extension(const LsmFormat *format, const char *path);
/* Returns the first format whose extension a file's name has, or NULL. */
const LsmFormat *lsm_format_of_path(const char *path);
/* The tables in an input, by the first format that matches it. */
GPtrArray *lsm_formats_read(const LsmInput *input, GError **error);
