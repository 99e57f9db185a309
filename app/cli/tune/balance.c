/* `lutsmith balance`: adds the frames that cancel a waveform's net DC drive. */
#include "app/cli/tune/commands.h"

#include "app/cli/tune/edit.h"
#include "core/waveform/tune/balance.h"

static gboolean balance(const LsmCli *cli, LsmProject *project, GPtrArray *notes, GError **error)
{
    if (cli->waveform || project->waveforms->len < 2) {
        LsmWaveform *wf = lsm_project_pick(project, cli->waveform, error);
        return wf && lsm_balance(wf, &project->panel, notes, error);
    }
    for (guint i = 0; i < project->waveforms->len; i++)
        if (!lsm_balance(project->waveforms->pdata[i], &project->panel, notes, error))
            return FALSE;
    return TRUE;
}

static gboolean run(LsmCli *cli, GError **error)
{
    return lsm_cli_edit(cli, balance, error);
}

static const GOptionEntry options[] = {LSM_CLI_DRY_RUN_OPTION, {NULL}};

const LsmCommand lsm_balance_command = {
    .name = "balance",
    .usage = "PROJECT",
    .summary = "Bring the net drive of every cycle within one frame of zero",
    .details = "The compensation goes before the drive that sets the final shade: into idle phases, which\n"
               "costs no time, and then into added frames. Without --waveform, every waveform is balanced.\n"
               "If one has no room, nothing is changed and the exit status is 1. With -o the input stays as\n"
               "it is, and may be any file that can be imported.\n\n"
               "Example:\n"
               "  lutsmith balance badge.lutsmith --waveform full --dry-run",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_EDIT,
    .options = options,
    .run = run,
};
