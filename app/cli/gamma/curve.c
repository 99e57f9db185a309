/* The command `curve`, which gives a TFT project its panel's curve. */
#include "app/cli/gamma/commands.h"
#include "app/cli/gamma/report.h"

#include <stdio.h>

static char *measured_with;

static gboolean run(LsmCli *cli, GError **error)
{
    g_autofree char *other_input = g_steal_pointer(&measured_with);
    g_autoptr(LsmProject) project = lsm_cli_open_gamma(cli, error);
    if (!project || !lsm_cli_read_curve(project->gamma, cli->args[1], other_input, error) ||
        !lsm_cli_save(cli, project, cli->args[0], error))
        return FALSE;
    if (!lsm_cli_gamma_reports(cli))
        return TRUE;
    if (cli->json) {
        g_autoptr(JsonBuilder) json = lsm_json_new();
        lsm_gamma_json_curve(json, project->gamma->curve);
        lsm_json_print(json);
    } else {
        printf("The panel's curve is now ");
        lsm_gamma_print_curve(project->gamma->curve);
    }
    return TRUE;
}

const LsmCommand lsm_curve_command = {
    .name = "curve",
    .usage = "PROJECT CSV",
    .summary = "Give a TFT project its panel's curve, and leave the registers alone",
    .details = "The CSV has the columns volts and transmittance, or level and luminance: the light read at\n"
               "each grey from 0 to 63 with the project's registers in the chip. Any unit of light will do.\n"
               "`lutsmith set PROJECT curve=generic` forgets the curve.\n\n"
               "Example:\n"
               "  lutsmith curve panel.lutsmith readings.csv\n",
    .min_args = 2,
    .max_args = 2,
    .shared = LSM_CLI_JSON | LSM_CLI_OUTPUT,
    .options =
        (const GOptionEntry[]){
            {.long_name = "measured-with",
             .arg = G_OPTION_ARG_FILENAME,
             .arg_data = &measured_with,
             .description = "The registers that the readings were taken with, if not the project's",
             .arg_description = "INPUT"},
            {NULL}},
    .run = run,
};
