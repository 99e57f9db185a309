/* The file, and the table in it, that a waveform or a set of gamma registers was imported from. A project
 * remembers this so that it never exports over that file, and so that `patch` can write edits back. */
#pragma once

#include <glib.h>

/* Every member is NULL or 0 for something that was not imported from a file. */
typedef struct {
    char *path;   /* An absolute path. A project file holds it relative to its own folder. */
    char *symbol; /* The table as --symbol names it, or NULL in a format that has no names. */

    /* The rest is what the file held when it was imported or last patched (core/project/snapshot.h). */
    char *chip;   /* The name of the chip that the table was read for. */
    char *values; /* Two hex digits for each byte, or "--" for one that the file does not give. */
    guint mode;   /* The display mode of a waveform. */
    /* The panel.vcom that the project had already when the table was added to it, or 0. That is no edit of
     * this table, so it is not written back. */
    guint panel_vcom;
} LsmOrigin;

/* Replaces all that `origin` holds with copies of `path` and `symbol`, either of which may be NULL. */
void lsm_origin_set(LsmOrigin *origin, const char *path, const char *symbol);

/* Returns a copy with strings of its own, which the caller releases with lsm_origin_clear(). */
LsmOrigin lsm_origin_copy(const LsmOrigin *origin);
/* Replaces what `origin` holds with a copy of `from`. */
void lsm_origin_assign(LsmOrigin *origin, const LsmOrigin *from);

/* Frees the strings, and leaves the origin empty. */
void lsm_origin_clear(LsmOrigin *origin);

gboolean lsm_origin_equal(const LsmOrigin *a, const LsmOrigin *b);

/* Handles the key `source`, whose only value is "none". That forgets the origin. */
gboolean lsm_origin_set_key(LsmOrigin *origin, const char *value, GError **error);
