/* Makes a user's text safe to put into generated source code, so that it can never become code itself. */
#pragma once

#include <glib.h>

/* Returns `text` as lower-case ASCII words joined by underscores, which never start with a digit. Empty text
 * gives "table". The caller frees the result. */
char *lsm_identifier(const char *text);
/* Returns `text` as one line that is safe in a block comment or a line comment of C, C++, Python, Rust and
 * devicetree. The caller frees it. */
char *lsm_comment_text(const char *text);
/* Returns whether C, C++, Python and Rust all accept `name` as the name of an array, and otherwise sets
 * `error`. */
gboolean lsm_check_identifier(const char *name, GError **error);
