/* `lutsmith preview` for a TFT project: shows a picture as the gamma registers would make it look. */
#include "app/cli/tune/commands.h"

#include "app/cli/input.h"
#include "app/cli/tune/edit.h"
#include "app/plot/gamma/comparison.h"
#include "core/base/number.h"
#include "formats/device/picture.h"

gboolean lsm_preview_tft(const LsmCli *cli, const LsmGamma *gamma, const char *picture, const char *against,
                         const char *colours, GError **error)
{
    guint depth = gamma->panel.colours;
    if (!cli->output || cli->json)
        return lsm_fail(error, LSM_ERROR_USAGE, "a TFT's preview is a picture: give -o FILE and no --json");
    if (colours && !lsm_parse_choice(colours, lsm_colour_depth_names, &depth, error))
        return FALSE;
    g_autoptr(LsmProject) earlier =
        against ? lsm_cli_load(cli, against, LSM_LOAD_TO_VIEW, NULL, error) : NULL;
    if (against && !earlier)
        return FALSE;
    if (earlier && !earlier->gamma)
        return lsm_fail_at(error, LSM_ERROR_USAGE, against, 0, "this is not a gamma design");
    g_autoptr(LsmImage) image =
        picture ? lsm_picture_open(picture, gamma->panel.width, gamma->panel.height, LSM_PALETTE_FULL, error)
                : lsm_gamma_card(&gamma->panel);
    LsmGammaComparison comparison = {
        .gamma = gamma, .earlier = earlier ? earlier->gamma : NULL, .picture = image, .depth = depth};
    return image && lsm_cli_tune_plot(cli, cli->output, LSM_COMPARISON_WIDTH, LSM_COMPARISON_HEIGHT,
                                      lsm_draw_gamma_comparison, &comparison, error);
}
