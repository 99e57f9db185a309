/* `lutsmith show`: loads an input, and has it printed as text or as JSON. */
#include "app/cli/project/show.h"

#include "app/cli/input.h"
#include "core/project/otp.h"

static char *at;

static gboolean run(LsmCli *cli, GError **error)
{
    double celsius = 0;

    if (at && !lsm_parse_number(at, "°C", &celsius, error)) {
        g_prefix_error(error, "--at: ");
        return FALSE;
    }

    g_autoptr(LsmProject) project = lsm_cli_load(cli, cli->args[0], LSM_LOAD_TO_VIEW, NULL, error);
    if (!project)
        return FALSE;
    if (at && !project->chip)
        return lsm_fail(error, LSM_ERROR_USAGE, "--at is for e-paper: the %s has no temperature table",
                        lsm_project_chip_title(project));

    LsmShow show = {.project = project,
                    .only = NULL,
                    .probing = at != NULL,
                    .temperature = at ? lsm_temperature_sense(project->chip, celsius) : 0,
                    .mode = MAX(cli->mode, 1)};
    if (cli->waveform && !(show.only = lsm_project_pick(project, cli->waveform, error)))
        return lsm_error_locate(error, cli->args[0], 0);
    if (cli->json)
        lsm_show_json(&show);
    else
        lsm_show_text(&show);
    return TRUE;
}

static const GOptionEntry options[] = {
    {.long_name = "at",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &at,
     .description = "Name the OTP slot that the chip would load, in mode 1 or --mode",
     .arg_description = "CELSIUS"},
    {NULL},
};

const LsmCommand lsm_show_command = {
    .name = "show",
    .usage = "INPUT",
    .summary = "Decode into groups, volts and milliseconds",
    .details = "Examples:\n  lutsmith show driver.c --symbol lut_full\n  lutsmith show badge.lutsmith "
               "--at=-5 --mode 2\n",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_INPUT | LSM_CLI_WAVEFORM | LSM_CLI_JSON,
    .options = options,
    .run = run,
};
