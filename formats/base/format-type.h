/* Describes one file format. The file that implements a format defines one constant LsmFormat. Those that can
 * be imported are listed in formats/import/readers.c, and those that can be exported in formats/format.c. */
#pragma once

#include "formats/base/input.h"
#include "formats/base/table.h"

typedef struct LsmPayload LsmPayload; /* Defined in formats/bytes/payload.h. */

typedef struct {
    /* The name as --format spells it, and the name that people read. */
    const char *name;
    const char *title;
    /* The extensions of its files, without the dot and with the usual one first. It may be NULL. */
    const char *const *extensions;

    /* Returns whether `input` looks like this format. It is NULL in a format that is only written. */
    gboolean (*match)(const LsmInput *input);
    /* Adds an LsmTable to `tables` for each thing that it finds. It returns FALSE and sets `error` only if
     * the input is damaged as a whole. It is NULL in a format that is only written. */
    gboolean (*read)(const LsmInput *input, GPtrArray *tables, GError **error);
    /* Returns the contents of a file that holds `payload`, which the caller owns, or NULL with `error` set.
     * It is NULL in a format that is only read, or that a kind of export writes by itself. */
    GBytes *(*write)(const LsmPayload *payload, GError **error);
} LsmFormat;

/* Returns whether `path`, which may be NULL, ends in one of the format's extensions, in upper or lower case.
 */
gboolean lsm_format_has_extension(const LsmFormat *format, const char *path);
