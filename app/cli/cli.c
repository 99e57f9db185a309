/* Prints messages and errors in the form that every command uses. */
#include "app/cli/cli.h"

#include <stdio.h>

void lsm_cli_message(const char *file, guint line, const char *kind, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);

    fflush(stdout);
    if (file && line)
        fprintf(stderr, "%s:%u: %s: %s\n", file, line, kind, text);
    else
        fprintf(stderr, "%s: %s: %s\n", file ? file : "lutsmith", kind, text);
}

int lsm_cli_report(const GError *error)
{
    lsm_cli_message(lsm_error_file(error), lsm_error_line(error), "error", "%s", error->message);
    if (g_error_matches(error, LSM_ERROR, LSM_ERROR_REFUSED))
        return LSM_EXIT_FOUND;
    return g_error_matches(error, LSM_ERROR, LSM_ERROR_DEVICE) ? LSM_EXIT_DEVICE : LSM_EXIT_USAGE;
}
