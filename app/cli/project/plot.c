/* `lutsmith plot`: draws a project into a picture file. */
#include "app/cli/input.h"
#include "app/plot/epd/timeline.h"
#include "app/plot/gamma/charts.h"
#include "core/base/number.h"
#include "core/waveform/describe.h"

#define SHEET_WIDTH 1200
#define HEADING_HEIGHT 30
#define TIMELINE_HEIGHT 390
#define MAX_PLOTTED 64

static char *format, *size, *overlay_path;
static gboolean dark;

typedef struct {
    const LsmProject *project;
    const LsmWaveform *const *waveforms;
    guint count;
    const LsmWaveform *overlay;
} Sheet;

static void draw_sheet(cairo_t *cr, const LsmTheme *theme, double width, double height, gconstpointer data)
{
    const Sheet *sheet = data;
    double each = (int)(height / sheet->count);

    for (guint i = 0; i < sheet->count; i++) {
        const LsmWaveform *wf = sheet->waveforms[i];
        LsmTimelineScene scene = {
            .wf = wf, .panel = &sheet->project->panel, .overlay = sheet->overlay, .playhead = -1};
        LsmTotals totals = lsm_waveform_totals(wf, scene.panel);
        double x =
            20 + lsm_draw_text(cr, theme->text, 8, HEADING_HEIGHT / 2.0, LSM_TEXT_BOLD, "%s", wf->name);

        g_autoptr(GString) rails = g_string_new(NULL);
        for (LsmRegister rail = LSM_REG_VSH1; rail <= LSM_REG_VSL; rail++) {
            if (lsm_chip_has_register(wf->chip, rail))
                g_string_append_printf(rails, " · %s %s", lsm_register_title(wf->chip, rail),
                                       lsm_describe_register(wf, rail).text);
        }
        lsm_draw_text(cr, theme->dim, x, HEADING_HEIGHT / 2.0, LSM_TEXT_LEFT,
                      "%s · mode %u%s · %" G_GUINT64_FORMAT " frames · %s%s%s", wf->chip->title, wf->mode,
                      wf->mode_guessed ? " (guessed)" : "", totals.frames,
                      lsm_describe_duration(&totals).text, rails->str,
                      totals.power_on_rails ? " · net at power-on voltages" : "");
        cairo_translate(cr, 0, HEADING_HEIGHT);
        lsm_timeline_plot(cr, theme, width, each - HEADING_HEIGHT, &scene);
        cairo_translate(cr, 0, each - HEADING_HEIGHT);
    }
}

static gboolean parse_size(int *width, int *height, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(size, "x", 3);
    gint64 w = 0, h = 0;

    if (g_strv_length(parts) != 2 || !lsm_parse_integer(parts[0], 320, 8192, &w, NULL) ||
        !lsm_parse_integer(parts[1], 240, 8192, &h, NULL))
        return lsm_fail(error, LSM_ERROR_USAGE, "--size is WIDTHxHEIGHT, from 320x240 to 8192x8192, not “%s”",
                        size);
    *width = (int)w;
    *height = (int)h;
    return TRUE;
}

static gboolean render(LsmCli *cli, int width, int height, LsmDrawFunc draw, gconstpointer data,
                       GError **error)
{
    const char *dot = strrchr(cli->output, '.');
    const char *kind = format ? format : dot ? dot + 1 : "png";

    if (size && !parse_size(&width, &height, error))
        return FALSE;

    g_autoptr(GBytes) picture = lsm_plot_render(kind, lsm_theme(dark), width, height, draw, data, error);
    return picture && lsm_cli_write_output(cli, picture, error);
}

static gboolean plot_epd(LsmCli *cli, const LsmProject *project, const LsmProject *other, GError **error)
{
    Sheet sheet = {.project = project,
                   .waveforms = (const LsmWaveform *const *)project->waveforms->pdata,
                   .count = project->waveforms->len};
    const LsmWaveform *only = NULL;

    if (cli->waveform || !sheet.count || sheet.count > MAX_PLOTTED) {
        if (!(only = lsm_project_pick(project, cli->waveform, error)))
            return FALSE;
        sheet.waveforms = &only;
        sheet.count = 1;
    }
    if (other &&
        !(sheet.overlay = lsm_project_pick(other, other->waveforms->len > 1 ? cli->waveform : NULL, error)))
        return lsm_error_locate(error, overlay_path, 0);
    return render(cli, SHEET_WIDTH, (int)sheet.count * (HEADING_HEIGHT + TIMELINE_HEIGHT), draw_sheet, &sheet,
                  error);
}

static gboolean run(LsmCli *cli, GError **error)
{
    if (!cli->output)
        return lsm_fail(error, LSM_ERROR_USAGE, "say where to write with -o FILE.png, FILE.svg or FILE.pdf");

    g_autoptr(LsmProject) project = lsm_cli_load(cli, cli->args[0], LSM_LOAD_TO_VIEW, NULL, error);
    g_autoptr(LsmProject) other =
        project && overlay_path ? lsm_cli_load(cli, overlay_path, LSM_LOAD_TO_VIEW, NULL, error) : NULL;
    if (!project || (overlay_path && !other))
        return FALSE;
    if (project->gamma && other)
        return lsm_fail(error, LSM_ERROR_USAGE, "--overlay is for waveforms; `lutsmith diff` compares gamma");
    if (project->gamma)
        return render(cli, LSM_GAMMA_PLOT_WIDTH, LSM_GAMMA_PLOT_HEIGHT, lsm_draw_gamma, project->gamma,
                      error);
    return plot_epd(cli, project, other, error);
}

static const GOptionEntry options[] = {
    {.long_name = "format",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &format,
     .description = "By default from the extension",
     .arg_description = "png|svg|pdf"},
    {.long_name = "size",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &size,
     .description = "In pixels or points",
     .arg_description = "WIDTHxHEIGHT"},
    {.long_name = "overlay",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &overlay_path,
     .description = "Draw a second input dashed, for comparison",
     .arg_description = "INPUT"},
    {.long_name = "dark", .arg = G_OPTION_ARG_NONE, .arg_data = &dark, .description = "On a dark background"},
    {NULL},
};

const LsmCommand lsm_plot_command = {
    .name = "plot",
    .usage = "INPUT -o FILE",
    .summary = "Draw the timelines or the gamma curves",
    .details = "Without --waveform, all of a project's waveforms are drawn.\n\n"
               "Example:\n  lutsmith plot badge.lutsmith --waveform full -o full.svg\n",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_INPUT | LSM_CLI_WAVEFORM | LSM_CLI_OUTPUT,
    .options = options,
    .run = run,
};
