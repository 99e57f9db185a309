/* Copies, compares and forgets the record of where something was imported from. */
#include "core/base/origin.h"

#include "core/base/error.h"

void lsm_origin_set(LsmOrigin *origin, const char *path, const char *symbol)
{
    LsmOrigin replacement = {.path = g_strdup(path), .symbol = g_strdup(symbol)};

    lsm_origin_clear(origin);
    *origin = replacement;
}

LsmOrigin lsm_origin_copy(const LsmOrigin *origin)
{
    return (LsmOrigin){.path = g_strdup(origin->path), .symbol = g_strdup(origin->symbol)};
}

void lsm_origin_clear(LsmOrigin *origin)
{
    g_clear_pointer(&origin->path, g_free);
    g_clear_pointer(&origin->symbol, g_free);
}

gboolean lsm_origin_equal(const LsmOrigin *a, const LsmOrigin *b)
{
    return g_strcmp0(a->path, b->path) == 0 && g_strcmp0(a->symbol, b->symbol) == 0;
}

gboolean lsm_origin_set_key(LsmOrigin *origin, const char *value, GError **error)
{
    if (g_ascii_strcasecmp(value, "none") != 0)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "only an import gives a source; “none” makes the project forget it");
    lsm_origin_clear(origin);
    return TRUE;
}
