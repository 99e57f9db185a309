/* An input is a file, standard input or pasted text. It is decoded once, and then shown to every reader. */
#pragma once

#include <glib.h>

typedef struct {
    char *name;       /* It appears in messages, and its extension hints at the format. */
    gboolean is_file; /* `name` is the path of a regular file, and not of a pipe or pasted text */
    GBytes *bytes;
    /* The bytes as valid UTF-8, without NULs or a byte-order mark. Lines end in \n and keep their numbers. It
     * is NULL if the input is binary. */
    char *text;
    gsize length;
    /* From a file's resolved path to GBytes, which are read in its place where this input includes it. That
     * lets a patch be checked before it is written. It may be NULL, and belongs to whoever sets it. */
    GHashTable *drafts;
} LsmInput;

/* Returns an input that the caller owns. It copies `name`, and takes a reference to `bytes`. */
LsmInput *lsm_input_new(const char *name, GBytes *bytes);
/* Reads the file at `path`, or standard input for "-". Returns an input that the caller owns, or NULL with
 * `error` set. */
LsmInput *lsm_input_open(const char *path, GError **error);
/* Opens a header or a module in the same way, but takes its bytes from `drafts` if that has them. */
LsmInput *lsm_input_open_draft(const char *path, GHashTable *drafts);
void lsm_input_free(LsmInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmInput, lsm_input_free)
