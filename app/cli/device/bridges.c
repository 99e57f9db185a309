/* The `bridges` command, which lists the bridge drivers and the adapters that are plugged in. */
#include "core/connect/bridges.h"
#include "app/cli/device/commands.h"
#include "app/cli/json.h"
#include "core/bus/bridge.h"

#include <stdio.h>

void lsm_cli_list_adapters(JsonBuilder *json)
{
    g_autoptr(GPtrArray) adapters = lsm_bridge_list();

    if (json)
        lsm_json_array(json, "adapters");
    else
        puts("Available now:");
    for (guint i = 0; i < adapters->len; i++) {
        const LsmAdapter *adapter = g_ptr_array_index(adapters, i);

        if (!json) {
            printf("  --bridge %-28s %s\n", adapter->spec, adapter->title);
            if (adapter->problem)
                printf("    %s\n", adapter->problem);
            continue;
        }
        lsm_json_object(json, NULL);
        lsm_json_string(json, "bridge", adapter->spec);
        lsm_json_string(json, "title", adapter->title);
        lsm_json_string(json, "problem", adapter->problem);
        json_builder_end_object(json);
    }
    if (json)
        json_builder_end_array(json);
}

static void print_driver(const LsmBridgeDriver *driver)
{
    printf("%s: %s\n  Verified: %s\n", driver->name, driver->summary, driver->verified);
    for (const LsmBridgeOption *option = driver->options; option->key; option++) {
        g_autofree char *pair = g_strconcat(option->key, "=", option->fallback, NULL);

        printf("  %-20s %s\n", pair, option->help);
    }
    putchar('\n');
}

static void add_driver(JsonBuilder *json, const LsmBridgeDriver *driver)
{
    lsm_json_object(json, NULL);
    lsm_json_string(json, "name", driver->name);
    lsm_json_string(json, "summary", driver->summary);
    lsm_json_string(json, "verified", driver->verified);
    lsm_json_boolean(json, "tried_on_hardware", FALSE);
    lsm_json_array(json, "options");
    for (const LsmBridgeOption *option = driver->options; option->key; option++) {
        lsm_json_object(json, NULL);
        lsm_json_string(json, "key", option->key);
        lsm_json_string(json, "default", option->fallback);
        lsm_json_string(json, "help", option->help);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static gboolean run(LsmCli *cli, GError **error)
{
    if (!cli->json) {
        for (const LsmBridgeDriver *const *driver = lsm_bridge_drivers(); *driver; driver++)
            print_driver(*driver);
        lsm_cli_list_adapters(NULL);
        puts("\nNo hardware has been tried yet, with any bridge or any panel.");
        return TRUE;
    }

    g_autoptr(JsonBuilder) json = lsm_json_new();
    lsm_json_array(json, "bridges");
    for (const LsmBridgeDriver *const *driver = lsm_bridge_drivers(); *driver; driver++)
        add_driver(json, *driver);
    json_builder_end_array(json);
    lsm_cli_list_adapters(json);
    lsm_json_print(json);
    return TRUE;
}

const LsmCommand lsm_command_bridges = {
    .name = "bridges",
    .usage = "",
    .summary = "List the ways to reach a panel, with their options and what is verified",
    .details =
        "A bridge is given as NAME or NAME:key=value,key=value. Two commas stand for one in a value.\n\n"
        "Example:\n"
        "  lutsmith probe --chip ssd1680 --bridge ftdi:serial=FT1234,clock=2000000\n",
    .shared = LSM_CLI_JSON,
    .run = run,
};
