/* Every layer reports failures in this one GError domain. An error can carry the file and line that it is
 * about. */
#pragma once

#include <glib.h>

#define LSM_ERROR (lsm_error_quark())
GQuark lsm_error_quark(void);

typedef enum {
    LSM_ERROR_USAGE,     /* The request makes no sense. The exit code is 2. */
    LSM_ERROR_INPUT,     /* The input cannot be read. The exit code is 2. */
    LSM_ERROR_AMBIGUOUS, /* The user must choose among those in the message. The exit code is 2. */
    LSM_ERROR_REFUSED,   /* It is unsafe, or cannot be done. The exit code is 1. */
    LSM_ERROR_DEVICE,    /* The bridge or the panel failed. The exit code is 3. */
} LsmErrorCode;

/* Sets `error`, which may be NULL, to a message made from `format`. It returns FALSE, so that a function can
 * end with `return lsm_fail(...)`. */
gboolean lsm_fail(GError **error, LsmErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Does the same, and records the place. `file` may be NULL, and a `line` of 0 means the whole file. */
gboolean lsm_fail_at(GError **error, LsmErrorCode code, const char *file, guint line, const char *format, ...)
    G_GNUC_PRINTF(5, 6);

/* Gives an error that has been set the file and the line, unless it has them already. It returns FALSE. */
gboolean lsm_error_locate(GError **error, const char *file, guint line);

/* Return the file of an error, which the error owns, and its line. They are NULL and 0 where they are not
 * known. */
const char *lsm_error_file(const GError *error);
guint lsm_error_line(const GError *error);

/* Returns "file:line: message", with as much of the place as is known. The caller frees it. */
char *lsm_error_describe(const GError *error);
