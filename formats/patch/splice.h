/* Edits of a text, and how they are carried into a file of any encoding and any line ends. */
#pragma once

#include "formats/base/input.h"

/* Replaces `length` bytes at `offset` with `text`. */
typedef struct {
    gsize offset, length;
    GString *text;
} LsmEdit;

/* Returns an empty list of LsmEdit, which owns their texts. */
GArray *lsm_edits_new(void);
/* Adds an edit with a copy of `text`, and keeps the list in the order of the offsets. */
void lsm_edits_add(GArray *edits, gsize offset, gsize length, const char *text);
/* Returns the bytes of `text` from `start` to `end`, with the edits that lie there. The caller frees it. */
GString *lsm_edits_apply(const GArray *edits, const char *text, gsize start, gsize end);

/* Takes edits of the input's decoded text, whose new texts are ASCII. Returns the same edits in terms of the
 * input's own bytes, and sets `result` to the new file. The caller owns both. It returns NULL if edits
 * overlap, or if the new file would not decode to the edited text. */
GArray *lsm_splice(const LsmInput *input, const GArray *edits, GBytes **result);
