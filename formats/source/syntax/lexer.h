/* Turns source text into tokens. Nothing that a compiler would reject stops it: only the limits do. */
#pragma once

#include "formats/source/syntax/language.h"
#include "formats/source/syntax/token.h"

typedef struct {
    LsmLanguage language;
    guint file, first_line;
    gsize first_offset; /* of the text within its file */
    /* Says whether a flat array with so many commas is of no interest. It then becomes one LSM_TOKEN_BULK.
     * With NULL, only those past LSM_MAX_ELEMENTS do. */
    gboolean (*is_bulk)(gsize commas, gconstpointer data);
    gconstpointer data;
    GHashTable *drafts; /* as in LsmInput */
} LsmLexOptions;

/* Appends LsmToken to both arrays, and an LSM_TOKEN_END to `tokens`. The text ends with a NUL, and must
 * outlive them. Their `name` is left for the caller to set. It fails only past a limit. */
gboolean lsm_lex(const char *text, const LsmLexOptions *options, GArray *tokens, GArray *comments,
                 GError **error);
