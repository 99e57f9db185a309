/* The file, and the table in it, that a waveform or a set of gamma registers was imported from. A project
 * remembers this so that it never exports over that file. */
#pragma once

#include <glib.h>

/* Both members are NULL for something that was not imported from a file. */
typedef struct {
    char *path;   /* An absolute path. A project file holds it relative to its own folder. */
    char *symbol; /* The table as --symbol names it, or NULL in a format that has no names. */
} LsmOrigin;

/* Replaces what `origin` holds with copies of `path` and `symbol`, either of which may be NULL. */
void lsm_origin_set(LsmOrigin *origin, const char *path, const char *symbol);

/* Returns a copy with strings of its own, which the caller releases with lsm_origin_clear(). */
LsmOrigin lsm_origin_copy(const LsmOrigin *origin);

/* Frees both strings and sets them to NULL. */
void lsm_origin_clear(LsmOrigin *origin);

gboolean lsm_origin_equal(const LsmOrigin *a, const LsmOrigin *b);

/* Handles the key `source`, whose only value is "none". That forgets the origin. */
gboolean lsm_origin_set_key(LsmOrigin *origin, const char *value, GError **error);
