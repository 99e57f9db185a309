/* Helps the bridge drivers to list their adapters and to read their options. */
#include "core/bus/bridge.h"

#include "core/base/error.h"
#include "core/base/number.h"

static const char *const wire_names[] = {"spi4", "spi3", "8080", NULL};

static void adapter_free(gpointer data)
{
    LsmAdapter *adapter = data;

    g_free(adapter->spec);
    g_free(adapter->title);
    g_free(adapter->problem);
    g_free(adapter);
}

GPtrArray *lsm_adapters_new(void)
{
    return g_ptr_array_new_with_free_func(adapter_free);
}

void lsm_adapters_add(GPtrArray *adapters, const char *spec, const char *title, const char *problem)
{
    LsmAdapter *adapter = g_new(LsmAdapter, 1);

    *adapter = (LsmAdapter){
        .spec = g_strdup(spec), .title = g_utf8_make_valid(title, -1), .problem = g_strdup(problem)};
    g_ptr_array_add(adapters, adapter);
}

void lsm_bridge_close(LsmBridge *bridge)
{
    if (bridge)
        bridge->driver->close(bridge);
}

static gboolean bad_option(const char *key, GError **error)
{
    g_prefix_error(error, "bridge option “%s”: ", key);
    return FALSE;
}

gboolean lsm_option_integer(GHashTable *options, const char *key, gint64 min, gint64 max, gint64 *value,
                            GError **error)
{
    const char *text = g_hash_table_lookup(options, key);

    return !text || lsm_parse_integer(text, min, max, value, error) || bad_option(key, error);
}

gboolean lsm_option_boolean(GHashTable *options, const char *key, gboolean *value, GError **error)
{
    const char *text = g_hash_table_lookup(options, key);

    return !text || lsm_parse_boolean(text, value, error) || bad_option(key, error);
}

gboolean lsm_option_choice(GHashTable *options, const char *key, const char *const *names, guint *index,
                           GError **error)
{
    const char *text = g_hash_table_lookup(options, key);

    return !text || lsm_parse_choice(text, names, index, error) || bad_option(key, error);
}

gboolean lsm_option_wire(GHashTable *options, const LsmTarget *target, LsmWire *wire, GError **error)
{
    guint index = target->wire;

    if (!lsm_option_choice(options, "wire", wire_names, &index, error))
        return FALSE;
    if (index == LSM_WIRE_8080 && !target->has_8080)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "e-paper controllers have no 8080 bus; use wire=spi4 or wire=spi3");
    *wire = index;
    return TRUE;
}

const char *lsm_wire_name(LsmWire wire)
{
    return wire_names[wire];
}
