/* `lutsmith mend` applies the remedies that need no choice from the user. */
#include "app/cli/tune/commands.h"

#include "app/cli/tune/edit.h"
#include "core/project/tune/remedy.h"

static gboolean mend(const LsmCli *cli, LsmProject *project, GPtrArray *notes, GError **error)
{
    return lsm_project_mend(project, cli->n_args > 1 ? cli->args[1] : NULL, notes, error);
}

static gboolean run(LsmCli *cli, GError **error)
{
    return lsm_cli_edit(cli, mend, error);
}

static const GOptionEntry options[] = {LSM_CLI_DRY_RUN_OPTION, {NULL}};

const LsmCommand lsm_mend_command = {
    .name = "mend",
    .usage = "PROJECT [RULE]",
    .summary = "Rebuild an outdated series, and give every waveform the panel's VCOM",
    .details = "It mends the findings of RULE, or of both rules. Waived findings are left alone.\n"
               "  series-outdated   scale the members of a series from their anchor again\n"
               "  vcom-mismatch     put panel.vcom into each waveform that holds another VCOM\n\n"
               "Example:\n"
               "  lutsmith mend badge.lutsmith --dry-run",
    .min_args = 1,
    .max_args = 2,
    .shared = LSM_CLI_JSON | LSM_CLI_OUTPUT,
    .options = options,
    .run = run,
};
