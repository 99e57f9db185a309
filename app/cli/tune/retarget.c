/* `lutsmith retarget`: moves waveforms or gamma registers to another chip, as a new project. */
#include "app/cli/tune/commands.h"

#include "app/cli/input.h"
#include "app/cli/tune/edit.h"
#include "core/base/number.h"
#include "core/chips/projects.h"
#include "core/waveform/tune/retarget.h"

static char *to, *to_mode;

static gboolean run(LsmCli *cli, GError **error)
{
    gint64 mode = 0;
    if (!to)
        return lsm_fail(error, LSM_ERROR_USAGE, "say which chip with --to CHIP; `lutsmith chips` lists them");
    if (to_mode && !lsm_parse_integer(to_mode, 1, 2, &mode, error)) {
        g_prefix_error(error, "--to-mode: ");
        return FALSE;
    }
    g_autoptr(LsmProject) before = lsm_cli_load(cli, cli->args[0], LSM_LOAD_TO_VIEW, NULL, error);
    if (!before)
        return FALSE;
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    g_autoptr(LsmProject) after = lsm_retarget(before, cli->waveform, to, mode, notes, error);
    if (!after)
        return lsm_error_locate(error, cli->args[0], 0);
    if (!lsm_cli_dry_run && !lsm_cli_save(cli, after, NULL, error))
        return FALSE;
    lsm_cli_report_change(cli, before, after, notes, lsm_cli_dry_run ? NULL : cli->output);
    return TRUE;
}

static const GOptionEntry options[] = {
    {.long_name = "to",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &to,
     .description = "The chip to move to",
     .arg_description = "CHIP"},
    {.long_name = "to-mode",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &to_mode,
     .description = "The display mode there (default: the same)",
     .arg_description = "1|2"},
    LSM_CLI_DRY_RUN_OPTION,
    {NULL},
};

const LsmCommand lsm_retarget_command = {
    .name = "retarget",
    .usage = "INPUT --to CHIP -o PROJECT",
    .summary = "Move waveforms or a gamma design to another chip",
    .details =
        "Every LUT, matched by its RAM bits, gets the same level in every frame. The rails and the\n"
        "frame rate are the nearest that the chip has, and each difference is reported. What does not\n"
        "fit is named, and the exit status is 1. --waveform moves one waveform, without the slots.\n"
        "A waveform whose RAM bits 11 have a LUT of their own goes to mode 2 on the SSD1683.\n"
        "A TFT design gets the registers that come nearest to its voltages.\n\n"
        "Example:\n"
        "  lutsmith retarget badge.lutsmith --to ssd1683 -o badge-1683.lutsmith",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_EDIT,
    .options = options,
    .run = run,
};
