/* Lists the bridge drivers, and opens the one that the user names. A new driver is one more entry here. */
#include "core/connect/bridges.h"

#include "core/base/error.h"
#include "core/bus/bridges/drivers.h"
#include "core/connect/virtual.h"

#include <string.h>

const LsmBridgeDriver *const *lsm_bridge_drivers(void)
{
    static const LsmBridgeDriver *const drivers[] = {&lsm_virtual_driver, &lsm_ftdi_driver,
                                                     &lsm_spidev_driver, NULL};

    return drivers;
}

GPtrArray *lsm_bridge_list(void)
{
    GPtrArray *adapters = lsm_adapters_new();

    for (const LsmBridgeDriver *const *driver = lsm_bridge_drivers(); *driver; driver++)
        (*driver)->list(adapters);
    return adapters;
}

static const LsmBridgeDriver *find_driver(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (const LsmBridgeDriver *const *driver = lsm_bridge_drivers(); *driver; driver++) {
        if (g_str_equal((*driver)->name, name))
            return *driver;
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", (*driver)->name);
    }
    lsm_fail(error, LSM_ERROR_USAGE, "there is no bridge “%s”; the bridges are %s", name, names->str);
    return NULL;
}

static gboolean add_option(const LsmBridgeDriver *driver, GHashTable *options, const char *pair,
                           GError **error)
{
    const char *equals = strchr(pair, '=');
    if (!equals || !equals[1])
        return lsm_fail(error, LSM_ERROR_USAGE, "the bridge option “%s” is not KEY=VALUE", pair);

    g_autofree char *key = g_strndup(pair, equals - pair);
    g_autoptr(GString) keys = g_string_new(NULL);
    for (const LsmBridgeOption *option = driver->options; option->key; option++) {
        g_string_append_printf(keys, "%s%s", keys->len ? ", " : "", option->key);
        if (!g_str_equal(option->key, key))
            continue;
        if (!g_hash_table_insert(options, (gpointer)option->key, g_strdup(equals + 1)))
            return lsm_fail(error, LSM_ERROR_USAGE, "the bridge option “%s” is given twice", key);
        return TRUE;
    }
    return lsm_fail(error, LSM_ERROR_USAGE, "the %s bridge has no option “%s”; it has %s", driver->name, key,
                    keys->str);
}

/* Returns the text up to the next single comma, and moves `text` past that. */
static char *next_pair(const char **text)
{
    GString *pair = g_string_new(NULL);
    const char *p = *text;

    while (*p && (*p != ',' || p[1] == ',')) {
        g_string_append_c(pair, *p);
        p += *p == ',' ? 2 : 1;
    }
    *text = *p ? p + 1 : p;
    return g_string_free(pair, FALSE);
}

GHashTable *lsm_bridge_parse(const char *spec, const LsmBridgeDriver **driver, GError **error)
{
    gsize length = strcspn(spec, ":");
    g_autofree char *name = g_strndup(spec, length);
    const LsmBridgeDriver *found = find_driver(name, error);
    if (!found)
        return NULL;

    g_autoptr(GHashTable) options = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    for (const char *rest = spec + length + (spec[length] != '\0'); *rest;) {
        g_autofree char *pair = next_pair(&rest);
        if (!add_option(found, options, pair, error))
            return NULL;
    }
    for (const LsmBridgeOption *option = found->options; option->key; option++) {
        if (option->fallback && !g_hash_table_contains(options, option->key))
            g_hash_table_insert(options, (gpointer)option->key, g_strdup(option->fallback));
    }
    *driver = found;
    return g_steal_pointer(&options);
}

LsmBridge *lsm_bridge_open(const char *spec, const LsmTarget *target, GError **error)
{
    const LsmBridgeDriver *driver = NULL;
    g_autoptr(GHashTable) options = lsm_bridge_parse(spec, &driver, error);

    return options ? driver->open(options, target, error) : NULL;
}
