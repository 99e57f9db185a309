/* Extends GError with the file and line that an error is about. */
#include "core/base/error.h"

typedef struct {
    char *file;
    guint line;
} LsmErrorPrivate;

static void lsm_error_private_init(LsmErrorPrivate *place)
{
    *place = (LsmErrorPrivate){0};
}

static void lsm_error_private_copy(const LsmErrorPrivate *from, LsmErrorPrivate *to)
{
    *to = (LsmErrorPrivate){.file = g_strdup(from->file), .line = from->line};
}

static void lsm_error_private_clear(LsmErrorPrivate *place)
{
    if (place)
        g_free(place->file);
}

G_DEFINE_EXTENDED_ERROR(LsmError, lsm_error)

G_GNUC_PRINTF(3, 0)
static void set_error(GError **error, LsmErrorCode code, const char *format, va_list args)
{
    if (!error)
        return;
    /* Messages quote their input, which may be in any encoding. */
    g_autofree char *raw = g_strdup_vprintf(format, args);
    g_autofree char *message = g_utf8_make_valid(raw, -1);
    g_set_error_literal(error, LSM_ERROR, code, message);
}

gboolean lsm_fail(GError **error, LsmErrorCode code, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    set_error(error, code, format, args);
    va_end(args);
    return FALSE;
}

gboolean lsm_fail_at(GError **error, LsmErrorCode code, const char *file, guint line, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    set_error(error, code, format, args);
    va_end(args);
    return lsm_error_locate(error, file, line);
}

/* Returns NULL for an error of another domain. */
static LsmErrorPrivate *place_of(const GError *error)
{
    return error && error->domain == LSM_ERROR ? lsm_error_get_private(error) : NULL;
}

gboolean lsm_error_locate(GError **error, const char *file, guint line)
{
    LsmErrorPrivate *place = error ? place_of(*error) : NULL;

    if (place && !place->file && file)
        place->file = g_utf8_make_valid(file, -1);
    if (place && !place->line)
        place->line = line;
    return FALSE;
}

const char *lsm_error_file(const GError *error)
{
    const LsmErrorPrivate *place = place_of(error);

    return place ? place->file : NULL;
}

guint lsm_error_line(const GError *error)
{
    const LsmErrorPrivate *place = place_of(error);

    return place ? place->line : 0;
}

char *lsm_error_describe(const GError *error)
{
    const char *file = lsm_error_file(error);
    guint line = lsm_error_line(error);

    if (file && line)
        return g_strdup_printf("%s:%u: %s", file, line, error->message);
    if (file)
        return g_strdup_printf("%s: %s", file, error->message);
    return line ? g_strdup_printf("line %u: %s", line, error->message) : g_strdup(error->message);
}
