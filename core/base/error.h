/* One error domain for every layer. An error can carry the file and line that it is about. */
#pragma once

#include <glib.h>

#define LSM_ERROR (lsm_error_quark())
GQuark lsm_error_quark(void);

typedef enum {
    LSM_ERROR_USAGE,     /* a request that makes no sense: exit 2 */
    LSM_ERROR_INPUT,     /* input that cannot be read: exit 2 */
    LSM_ERROR_AMBIGUOUS, /* the user must choose; the message lists the candidates: exit 2 */
    LSM_ERROR_REFUSED,   /* unsafe, or cannot be done: exit 1 */
    LSM_ERROR_DEVICE,    /* the bridge or the panel failed: exit 3 */
} LsmErrorCode;

/* Set the error and return FALSE, for `return lsm_fail(...)`. Line 0 means the whole file. */
gboolean lsm_fail(GError **error, LsmErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);
gboolean lsm_fail_at(GError **error, LsmErrorCode code, const char *file, guint line, const char *format, ...)
    G_GNUC_PRINTF(5, 6);

/* Gives an error the parts of its place that it lacks. Returns FALSE. */
gboolean lsm_error_locate(GError **error, const char *file, guint line);

const char *lsm_error_file(const GError *error);
guint lsm_error_line(const GError *error);

/* "file:line: message", or as much of the place as is known. */
char *lsm_error_describe(const GError *error);
