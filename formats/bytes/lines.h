/* Reads text line by line, for the readers of hex text, dumps and records. */
#pragma once

#include <glib.h>

#define LSM_HEX_DIGITS "0123456789abcdefABCDEF"

/* A place in a text, and the number of its line. */
typedef struct {
    const char *at;
    guint line;
} LsmCursor;

/* Returns the place where the data of `text` starts, after empty lines, # comments and a few lines of title
 * or shell prompt. `is_data` recognises a line that must not be taken for a title, and may be NULL. */
LsmCursor lsm_skip_titles(const char *text, gboolean (*is_data)(const char *line));
/* Returns whether `text` starts with a directive of the C preprocessor or an attribute of Rust, and not with
 * a # comment. */
gboolean lsm_is_directive(const char *text);

typedef gboolean (*LsmLineFunc)(gpointer state, const char *text, guint line, GError **error);
/* Calls `read_line` with `state` for each line that is neither empty nor a # comment, after trimming it. It
 * stops at the first failure, and gives the error that line's number. `*last` is set to the number of the
 * last line that was read. */
gboolean lsm_read_lines(LsmCursor cursor, LsmLineFunc read_line, gpointer state, guint *last, GError **error);

/* Appends the bytes that the first `digits` characters of `text` spell. They must be hexadecimal digits, and
 * even in number. */
void lsm_append_hex(GByteArray *bytes, const char *text, gsize digits);
/* Sets an error that says that the text holds more than LSM_MAX_DATA_SIZE bytes, and returns FALSE. */
gboolean lsm_fail_too_much_data(GError **error, guint line);
