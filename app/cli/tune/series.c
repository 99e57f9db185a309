/* `lutsmith series`: fills the OTP's temperature slots with copies of a waveform, scaled in time. */
#include "app/cli/tune/commands.h"

#include "app/cli/tune/edit.h"
#include "app/plot/tune/series.h"
#include "core/base/number.h"
#include "formats/tune/tune-csv.h"

#include <string.h>

static char *scale, *edges, *ranges, *plot;

static gboolean read_table(LsmSeries *series, GError **error)
{
    if (strchr(scale, ':') && !g_file_test(scale, G_FILE_TEST_EXISTS))
        return lsm_series_parse_points(series, scale, error);
    g_autoptr(LsmInput) input = lsm_input_open(scale, error);
    return input && lsm_scale_table_read(input, series, error);
}

static gboolean read_request(const LsmCli *cli, const LsmProject *project, LsmSeries *series, GError **error)
{
    gint64 count = 0;
    if (edges && ranges)
        return lsm_fail(error, LSM_ERROR_USAGE, "give --edges or --ranges, not both");
    if (ranges && !lsm_parse_integer(ranges, 1, G_MAXINT, &count, error)) {
        g_prefix_error(error, "--ranges takes a count, and --edges a list of temperatures: ");
        return FALSE;
    }
    series->ranges = count;
    for (guint i = 1; i < cli->n_args; i++)
        if (!lsm_series_parse_anchor(series, project, cli->args[i], error))
            return FALSE;
    if ((cli->waveform || cli->n_args == 1) &&
        !lsm_series_parse_anchor(series, project, cli->waveform ? cli->waveform : "", error))
        return FALSE;
    return (!edges || lsm_series_parse_edges(series, project->chip, edges, error)) &&
           (!scale || read_table(series, error));
}

static gboolean fill(const LsmCli *cli, LsmProject *project, GPtrArray *notes, GError **error)
{
    g_autoptr(LsmSeries) series = lsm_series_new();
    return read_request(cli, project, series, error) && lsm_series_fill(project, series, notes, error) &&
           (!plot || lsm_cli_tune_plot(cli, plot, 800, 450, lsm_plot_series, project, error));
}

static gboolean run(LsmCli *cli, GError **error)
{
    return lsm_cli_spare(cli->output, scale, error) && lsm_cli_spare(plot, scale, error) &&
           lsm_cli_edit(cli, fill, error);
}

static const GOptionEntry options[] = {
    {.long_name = "scale",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &scale,
     .description = "Time scale against temperature (default: a guess)",
     .arg_description = "CSV|LIST"},
    {.long_name = "edges",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &edges,
     .description = "The ends of the ranges in °C, as in -10,0,15,30,50",
     .arg_description = "LIST"},
    {.long_name = "ranges",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &ranges,
     .description = "Cut the panel's range into this many",
     .arg_description = "N"},
    {.long_name = "plot",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &plot,
     .description = "Plot duration against temperature (PNG, SVG, PDF)",
     .arg_description = "FILE"},
    LSM_CLI_DRY_RUN_OPTION,
    {NULL},
};

const LsmCommand lsm_series_command = {
    .name = "series",
    .usage = "PROJECT [WAVEFORM[@CELSIUS]…]",
    .summary = "Fill the OTP slots with waveforms scaled for temperature",
    .details =
        "Each WAVEFORM was tuned at CELSIUS (default 25). A range that holds that temperature gets it\n"
        "as it is. Any other gets the nearest one, scaled to the middle of the range and as balanced\n"
        "as before. The slots of the waveforms' modes are replaced; those of the other mode stay.\n\n"
        "--scale is a CSV file with the columns celsius and scale, or a list such as 0:2.7,25:1,50:0.6.\n"
        "Without --edges, the panel's range is cut every 5 °C (or into --ranges parts), and the outer\n"
        "two ranges reach to the ends of the chip's scale.\n\n"
        "Example:\n"
        "  lutsmith series badge.lutsmith full@25 cold@5 --ranges 8 --scale ink.csv --plot series.png",
    .min_args = 1,
    .max_args = G_MAXUINT,
    .shared = LSM_CLI_EDIT,
    .options = options,
    .run = run,
};
