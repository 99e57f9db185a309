/* The tuning commands share these steps: loading, --dry-run, saving and the report. A function that fails
 * returns FALSE and sets `error`. */
#pragma once

#include "app/cli/cli.h"
#include "app/cli/json.h"
#include "app/plot/canvas.h"

extern gboolean lsm_cli_dry_run;
#define LSM_CLI_DRY_RUN_OPTION                                                                               \
    {                                                                                                        \
        .long_name = "dry-run", .short_name = 'n', .arg = G_OPTION_ARG_NONE, .arg_data = &lsm_cli_dry_run,   \
        .description = "Show the change without making it"                                                   \
    }
#define LSM_CLI_EDIT (LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM | LSM_CLI_OUTPUT)

/* Changes `project`, and adds an LsmFinding to `notes` for anything that the user should know. */
typedef gboolean (*LsmCliEditFunc)(const LsmCli *cli, LsmProject *project, GPtrArray *notes, GError **error);
/* Loads the command's first argument, calls `edit` on a copy of it, saves that by lsm_cli_save() unless this
 * is a dry run, and reports the change. */
gboolean lsm_cli_edit(const LsmCli *cli, LsmCliEditFunc edit, GError **error);

/* Prints how `after` differs from `before`, and the `notes`. `written` is the file that now holds `after`, or
 * NULL if none does. */
void lsm_cli_report_change(const LsmCli *cli, const LsmProject *before, const LsmProject *after,
                           const GPtrArray *notes, const char *written);

/* Has `draw` plot `data`, and writes the plot to `path` as PNG, SVG or PDF, according to its extension. */
gboolean lsm_cli_tune_plot(const LsmCli *cli, const char *path, int width, int height, LsmDrawFunc draw,
                           gconstpointer data, GError **error);
/* Refuses an `output` that is the same file as `input`, which an option names. Either may be NULL. */
gboolean lsm_cli_spare(const char *output, const char *input, GError **error);
