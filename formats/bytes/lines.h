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
/* The next line that is neither empty nor a # comment, trimmed, and its number. NULL at the end. */
char *lsm_next_line(LsmCursor *cursor, guint *line);
gboolean lsm_is_directive(const char *text);

/* `digits` is even, and they are all hexadecimal. */
void lsm_append_hex(GByteArray *bytes, const char *text, gsize digits);
gboolean lsm_fail_too_much_data(GError **error, guint line);
