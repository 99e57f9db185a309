/* `lutsmith new`: starts a project, either empty or from a preset. */
#include "app/cli/cli.h"
#include "core/chips/projects.h"
#include "presets/presets.h"

static char *chip, *preset;
static gboolean force;

static gboolean run(LsmCli *cli, GError **error)
{
    if (!chip == !preset)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "give either --chip or --preset; `lutsmith chips` and `lutsmith presets` list them");

    g_autoptr(LsmProject) project =
        chip ? lsm_project_new_named(chip, error) : lsm_preset_open(preset, error);
    if (!project)
        return FALSE;
    if (cli->output && !force && g_file_test(cli->output, G_FILE_TEST_IS_REGULAR))
        return lsm_fail_at(error, LSM_ERROR_REFUSED, cli->output, 0,
                           "the file exists; choose another name, or replace it with --force");
    return lsm_cli_save(cli, project, NULL, error);
}

static const GOptionEntry options[] = {
    {.long_name = "chip",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &chip,
     .description = "An empty project for this chip",
     .arg_description = "NAME"},
    {.long_name = "preset",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &preset,
     .description = "A copy of this starter project",
     .arg_description = "NAME"},
    {.long_name = "force",
     .arg = G_OPTION_ARG_NONE,
     .arg_data = &force,
     .description = "Replace an existing file"},
    {NULL},
};

const LsmCommand lsm_new_command = {
    .name = "new",
    .usage = "(--chip NAME | --preset NAME) -o PROJECT",
    .summary = "Start a project",
    .details = "Example:\n  lutsmith new --preset " LSM_STARTER_PRESET " -o badge.lutsmith\n",
    .shared = LSM_CLI_OUTPUT,
    .options = options,
    .run = run,
};
