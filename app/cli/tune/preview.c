/* `lutsmith preview`: shows what an update would look like, by the ink model. */
#include "app/cli/tune/commands.h"

#include "app/cli/input.h"
#include "app/cli/tune/edit.h"
#include "app/plot/tune/filmstrip.h"
#include "app/plot/tune/lightness.h"
#include "core/base/number.h"
#include "core/project/keys.h"
#include "formats/device/picture.h"

#include <math.h>
#include <stdio.h>

static char *picture, *old, *at_ms, *against, *colours;
static int stills = LSM_USUAL_STILLS, updates = LSM_USUAL_UPDATES;

static void json_luts(JsonBuilder *json, const LsmPreview *preview)
{
    static const char *const keys[] = {"lightness_from_black", "lightness_from_white"};
    lsm_json_array(json, "luts");
    for (guint lut = 0; lut < LSM_PIXEL_LUTS && preview->luts[lut].name; lut++) {
        const LsmOutcome *outcome = &preview->luts[lut];
        double lightness[2];
        for (guint shade = 0; shade < 2; shade++)
            lightness[shade] = lsm_round(lsm_ink_lightness(&preview->model.ink, outcome->final[shade]), 2);
        lsm_json_object(json, NULL);
        lsm_json_string(json, "name", outcome->name);
        lsm_json_number(json, "lightness", outcome->modelled ? lightness[outcome->start] : NAN);
        for (guint shade = 0; shade < 2; shade++)
            lsm_json_number(json, keys[shade], outcome->modelled ? lightness[shade] : NAN);
        lsm_json_number(json, "flashes", outcome->modelled ? (double)outcome->flashes : NAN);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void print_json(const LsmWaveform *wf, const LsmPreview *preview)
{
    const LsmInk *ink = &preview->model.ink;
    LsmBuildUp kinds[LSM_PIXEL_LUTS];
    g_autoptr(JsonBuilder) json = lsm_json_new();
    lsm_json_string(json, "waveform", wf->name);
    lsm_json_string(json, "basis", ink->residual < 0 ? "model" : "calibrated model");
    lsm_json_number(json, "residual", ink->residual < 0 ? NAN : ink->residual);
    lsm_json_number(json, "frames", (double)preview->totals.frames);
    lsm_json_number(json, "duration_ms", lsm_round(preview->totals.ms, 3));
    lsm_json_string(json, "duration_basis", lsm_basis_name(preview->totals.basis));
    lsm_json_number(json, "flashes", (double)preview->flashes);
    json_luts(json, preview);
    lsm_json_number(json, "updates", updates);
    lsm_json_array(json, "build_up");
    for (guint i = 0, n = lsm_preview_build_up(preview, updates, kinds); i < n; i++) {
        lsm_json_object(json, NULL);
        lsm_json_string(json, "pixel", kinds[i].title);
        lsm_json_number(json, "net_volt_frames", lsm_round(kinds[i].net_volt_frames, 3));
        lsm_json_number(json, "net_volt_ms", lsm_round(kinds[i].net_volt_ms, 3));
        lsm_json_number(json, "lightness", lsm_round(lsm_ink_lightness(ink, kinds[i].position), 2));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

static void print_text(const LsmWaveform *wf, const LsmPreview *preview)
{
    g_autofree char *headline = lsm_preview_headline(preview);
    printf("%s: %s\n", wf->name, headline);
    for (guint lut = 0; lut < LSM_PIXEL_LUTS && preview->luts[lut].name; lut++) {
        const LsmOutcome *outcome = &preview->luts[lut];
        g_autofree char *text = lsm_outcome_text(preview, lut);
        printf("  %-2s (bits %u%u) %s\n", outcome->name, lut >> 1, lut & 1, text);
    }
    LsmBuildUp kinds[LSM_PIXEL_LUTS];
    printf("Drive built up after %d updates\n", updates);
    for (guint i = 0, n = lsm_preview_build_up(preview, updates, kinds); i < n; i++) {
        g_autofree char *text = lsm_build_up_text(preview, &kinds[i]);
        printf("  %s\n", text);
    }
}

static gboolean write_still(const LsmCli *cli, const LsmScene *scene, GError **error)
{
    double ms = 0;
    if (!lsm_parse_number(at_ms, "ms", &ms, error))
        return FALSE;
    if (g_regex_match_simple("\\.(svg|pdf)$", cli->output, G_REGEX_CASELESS | G_REGEX_RAW, 0))
        return lsm_fail_at(error, LSM_ERROR_USAGE, cli->output, 0,
                           "a still is written as PNG, so name it .png");
    g_autoptr(LsmImage) image = lsm_scene_frame(scene, lsm_clock_frame(&scene->preview.model.clock, ms));
    g_autoptr(GBytes) png = lsm_picture_write_png(image, error);
    return png && lsm_cli_write_output(cli, png, error);
}

static gboolean write_strip(const LsmCli *cli, const LsmWaveform *wf, const LsmScene *scene, GError **error)
{
    LsmFilmstrip strip = {.scene = scene, .wf = wf, .stills = stills, .updates = updates};
    g_autoptr(GBytes) bytes = lsm_filmstrip_render(&strip, cli->output, error);
    return bytes && lsm_cli_write_output(cli, bytes, error);
}

static gboolean check_options(const LsmCli *cli, GError **error)
{
    if (stills < 2 || stills > LSM_MAX_STILLS)
        return lsm_fail(error, LSM_ERROR_USAGE, "--stills must be from 2 to %d", LSM_MAX_STILLS);
    if (updates < 1 || updates > LSM_MAX_UPDATES)
        return lsm_fail(error, LSM_ERROR_USAGE, "--updates must be from 1 to %d", LSM_MAX_UPDATES);
    if (cli->json && g_strcmp0(cli->output, "-") == 0)
        return lsm_fail(error, LSM_ERROR_USAGE, "--json and -o - cannot both have standard output");
    return lsm_cli_spare(cli->output, picture, error) && lsm_cli_spare(cli->output, old, error) &&
           lsm_cli_spare(cli->output, against, error);
}

static gboolean run(LsmCli *cli, GError **error)
{
    g_autoptr(LsmProject) project =
        check_options(cli, error) ? lsm_cli_load(cli, cli->args[0], LSM_LOAD_TO_VIEW, NULL, error) : NULL;
    if (project && project->gamma)
        return lsm_preview_tft(cli, project->gamma, picture, against, colours, error);
    if (project && against)
        return lsm_fail(error, LSM_ERROR_USAGE, "--against is for a TFT");
    if (project && colours && !lsm_project_set(project, NULL, "panel.colours", colours, error))
        return FALSE;
    const LsmWaveform *wf = project ? lsm_project_pick(project, cli->waveform, error) : NULL;
    g_autoptr(LsmScene) scene = wf ? lsm_scene_new(wf, &project->panel, old, picture, error) : NULL;
    if (!scene)
        return lsm_error_locate(error, cli->args[0], 0);
    if (at_ms ? !write_still(cli, scene, error) : cli->output && !write_strip(cli, wf, scene, error))
        return FALSE;
    if (cli->json)
        print_json(wf, &scene->preview);
    else if (g_strcmp0(cli->output, "-") != 0)
        print_text(wf, &scene->preview);
    return TRUE;
}

static const GOptionEntry options[] = {
    {.long_name = "picture",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &picture,
     .description = "What the update shows",
     .arg_description = "PATTERN|FILE"},
    {.long_name = "old",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &old,
     .description = "What was there before (default: checker)",
     .arg_description = "PATTERN|FILE"},
    {.long_name = "stills",
     .arg = G_OPTION_ARG_INT,
     .arg_data = &stills,
     .description = "How many stills the filmstrip has (default 8)",
     .arg_description = "N"},
    {.long_name = "updates",
     .arg = G_OPTION_ARG_INT,
     .arg_data = &updates,
     .description = "Add up the drive of this many updates (default 10)",
     .arg_description = "N"},
    {.long_name = "at-ms",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &at_ms,
     .description = "Write only the panel at this time, pixel for pixel",
     .arg_description = "MS"},
    {.long_name = "against",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &against,
     .description = "TFT: an earlier setting to show beside it",
     .arg_description = "INPUT"},
    {.long_name = "colours",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &colours,
     .description = "The panel's inks, 2 or 3; on a TFT, 65k or 262k",
     .arg_description = "N"},
    {NULL},
};

const LsmCommand lsm_preview_command = {
    .name = "preview",
    .usage = "INPUT [-o FILE]",
    .summary = "Play a refresh on a model of the ink, and write a filmstrip",
    .details = "Prints each LUT's final lightness, the number of flashes and the drive that builds up. The\n"
               "filmstrip is PNG, SVG or PDF. The ink is a model, which `calibrate` fits to your panel. A\n"
               "third colour is not modelled: its pixels only show which LUT they get.\n"
               "For a TFT project it draws the picture as the panel would show it.\n"
               "Patterns: card, white, black, checker, stripes, bars, lines, ramp.\n\n"
               "Example:\n"
               "  lutsmith preview badge.lutsmith --waveform grey4 --picture photo.jpg -o strip.png",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_EDIT,
    .options = options,
    .run = run,
};
