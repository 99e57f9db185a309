/* Matches the name of a file against the extensions of a format. */
#include "formats/base/format-type.h"

#include <string.h>

gboolean lsm_format_has_extension(const LsmFormat *format, const char *path)
{
    const char *dot = path ? strrchr(path, '.') : NULL;

    for (const char *const *extension = format->extensions; dot && extension && *extension; extension++) {
        if (g_ascii_strcasecmp(dot + 1, *extension) == 0)
            return TRUE;
    }
    return FALSE;
}
