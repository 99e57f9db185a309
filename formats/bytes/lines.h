/* What the readers of hex text, dumps and records share. */
#pragma once

#include <glib.h>

#define LSM_HEX_DIGITS "0123456789abcdefABCDEF"

typedef struct {
    const char *at;
    guint line;
} LsmCursor;

/* The start of the data: past empty lines, # comments and a few lines of title or shell prompt.
 * `is_data`, which may be NULL, knows a line that is no title. */
LsmCursor lsm_skip_titles(const char *text, gboolean (*is_data)(const char *line));
gboolean lsm_is_directive(const char *text);

typedef gboolean (*LsmLineFunc)(gpointer state, const char *text, guint line, GError **error);
/* Passes on each line that is neither empty nor a # comment, trimmed, and gives an error its line.
 * `last` is set to the number of the last one. */
gboolean lsm_read_lines(LsmCursor cursor, LsmLineFunc read_line, gpointer state, guint *last, GError **error);

/* `digits` is even, and they are all hexadecimal. */
void lsm_append_hex(GByteArray *bytes, const char *text, gsize digits);
gboolean lsm_fail_too_much_data(GError **error, guint line);
