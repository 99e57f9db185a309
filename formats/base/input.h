/* A file, standard input or pasted text, decoded once for every reader. */
#pragma once

#include <glib.h>

typedef struct {
    char *name;       /* for messages, and for its extension */
    gboolean is_file; /* `name` is the path of a regular file, and not of a pipe or pasted text */
    GBytes *bytes;
    /* The same as valid UTF-8 without NULs or a byte-order mark, with \n line ends and the same line
     * numbers. NULL where the input is binary. */
    char *text;
    gsize length;
} LsmInput;

LsmInput *lsm_input_new(const char *name, GBytes *bytes);
/* "-" is standard input. */
LsmInput *lsm_input_open(const char *path, GError **error);
void lsm_input_free(LsmInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmInput, lsm_input_free)
