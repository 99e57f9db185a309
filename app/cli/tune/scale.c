/* `lutsmith scale`: shortens or lengthens a waveform, and keeps its balance. */
#include "app/cli/tune/commands.h"

#include "app/cli/tune/edit.h"
#include "core/waveform/tune/scale.h"

static gboolean scale(const LsmCli *cli, LsmProject *project, GPtrArray *notes, GError **error)
{
    LsmWaveform *wf = lsm_project_pick(project, cli->waveform, error);
    double factor = 1;
    return wf && lsm_scale_parse(wf, &project->panel, cli->args[1], &factor, error) &&
           lsm_scale(wf, &project->panel, factor, notes, error);
}

static gboolean run(LsmCli *cli, GError **error)
{
    return lsm_cli_edit(cli, scale, error);
}

static const GOptionEntry options[] = {LSM_CLI_DRY_RUN_OPTION, {NULL}};

const LsmCommand lsm_scale_command = {
    .name = "scale",
    .usage = "PROJECT FACTOR|DURATION",
    .summary = "Shorten or lengthen a waveform and keep its balance",
    .details =
        "Give a factor (0.8, 80%) or the duration to reach (900ms, 1.5s). The phases are rounded\n"
        "together, so a balanced waveform stays exactly so. A phase that overflows is spread over\n"
        "repeats, or else the frame rate is lowered. With -o the input stays as it is, and may be any\n"
        "file that can be imported.\n\n"
        "Example:\n"
        "  lutsmith scale badge.lutsmith 1.5s --waveform full",
    .min_args = 2,
    .max_args = 2,
    .shared = LSM_CLI_EDIT,
    .options = options,
    .run = run,
};
