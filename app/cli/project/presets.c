/* `lutsmith presets`: lists the starter projects. */
#include "presets/presets.h"

#include "app/cli/cli.h"
#include "app/cli/json.h"

#include <stdio.h>

static gboolean run(LsmCli *cli, GError **error)
{
    gsize count = 0;
    const LsmPreset *presets = lsm_presets(&count);

    if (!cli->json) {
        for (gsize i = 0; i < count; i++)
            printf("%-22s%s\n", presets[i].name, presets[i].summary);
        puts("\nEach is an untried starting point: none has been run on a panel.");
        return TRUE;
    }

    g_autoptr(JsonBuilder) json = lsm_json_new();
    lsm_json_array(json, "presets");
    for (gsize i = 0; i < count; i++) {
        lsm_json_object(json, NULL);
        lsm_json_string(json, "name", presets[i].name);
        lsm_json_string(json, "chip", presets[i].chip);
        lsm_json_string(json, "summary", presets[i].summary);
        lsm_json_boolean(json, "tried_on_hardware", FALSE);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
    return TRUE;
}

const LsmCommand lsm_presets_command = {
    .name = "presets",
    .usage = "",
    .summary = "List the starter projects",
    .details = "Example:\n  lutsmith new --preset " LSM_STARTER_PRESET " -o badge.lutsmith\n",
    .shared = LSM_CLI_JSON,
    .run = run,
};
