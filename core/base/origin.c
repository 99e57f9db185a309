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
    return (LsmOrigin){
        .path = g_strdup(origin->path),
        .symbol = g_strdup(origin->symbol),
        .chip = g_strdup(origin->chip),
        .values = g_strdup(origin->values),
        .mode = origin->mode,
        .panel_vcom = origin->panel_vcom,
    };
}

void lsm_origin_assign(LsmOrigin *origin, const LsmOrigin *from)
{
    LsmOrigin replacement = lsm_origin_copy(from);

    lsm_origin_clear(origin);
    *origin = replacement;
}

void lsm_origin_clear(LsmOrigin *origin)
{
    g_free(origin->path);
    g_free(origin->symbol);
    g_free(origin->chip);
    g_free(origin->values);
    *origin = (LsmOrigin){0};
}

gboolean lsm_origin_equal(const LsmOrigin *a, const LsmOrigin *b)
{
    return g_strcmp0(a->path, b->path) == 0 && g_strcmp0(a->symbol, b->symbol) == 0 &&
           g_strcmp0(a->chip, b->chip) == 0 && g_strcmp0(a->values, b->values) == 0 && a->mode == b->mode &&
           a->panel_vcom == b->panel_vcom;
}

gboolean lsm_origin_set_key(LsmOrigin *origin, const char *value, GError **error)
{
    if (g_ascii_strcasecmp(value, "none") != 0)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "only an import gives a source; “none” makes the project forget it");
    lsm_origin_clear(origin);
    return TRUE;
}
