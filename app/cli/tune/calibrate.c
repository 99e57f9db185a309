/* `lutsmith calibrate`: fits the ink model to lightness that was measured on a panel. */
#include "app/cli/tune/commands.h"

#include "app/cli/tune/edit.h"
#include "app/plot/tune/series.h"
#include "formats/tune/tune-csv.h"

static char *plot;

static gboolean calibrate(const LsmCli *cli, LsmProject *project, GPtrArray *notes, GError **error)
{
    const LsmWaveform *wf = cli->waveform ? lsm_project_pick(project, cli->waveform, error) : NULL;
    if (cli->waveform && !wf)
        return FALSE;
    g_autoptr(LsmInput) input = lsm_input_open(cli->args[1], error);
    g_autoptr(GArray) samples = input ? lsm_ink_samples_read(input, project, wf, error) : NULL;
    if (!samples || !lsm_ink_calibrate(&project->panel, samples, notes, error))
        return lsm_error_locate(error, cli->args[1], 0);
    return !plot || lsm_cli_tune_plot(cli, plot, 800, 450, lsm_plot_calibration, samples, error);
}

static gboolean run(LsmCli *cli, GError **error)
{
    return lsm_cli_edit(cli, calibrate, error);
}

static const GOptionEntry options[] = {
    {.long_name = "plot",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &plot,
     .description = "Plot the residuals (PNG, SVG, PDF)",
     .arg_description = "FILE"},
    LSM_CLI_DRY_RUN_OPTION,
    {NULL},
};

const LsmCommand lsm_calibrate_command = {
    .name = "calibrate",
    .usage = "PROJECT CSV",
    .summary = "Fit the preview's ink model to measured lightness",
    .details = "Each of the 4 to 2000 rows has `lightness` (CIE L*) and says what was measured:\n"
               "  volts, and ms or frames       after one pulse, from the opposite shade\n"
               "  lut, and optionally waveform  after that LUT, from white (or a partial update's old\n"
               "                                pixel); with ms or frames, part of the way through\n"
               "A column `start` (black or white) names another shade to start from.\n\n"
               "Example:\n"
               "  lutsmith calibrate badge.lutsmith lightness.csv --plot residuals.png",
    .min_args = 2,
    .max_args = 2,
    .shared = LSM_CLI_EDIT,
    .options = options,
    .run = run,
};
