/* Users' text inside generated source, where it must stay text. */
#pragma once

#include <glib.h>

/* Lower-case ASCII words joined by underscores, never starting with a digit. "" gives "table". */
char *lsm_identifier(const char *text);
/* One line that is safe in a block or line comment of C, C++, Python, Rust and devicetree. */
char *lsm_comment_text(const char *text);
/* Refuses a name that C, C++, Python or Rust would not take for an array. */
gboolean lsm_check_identifier(const char *name, GError **error);
