/* What the commands that change a project share: loading, the report, --dry-run, and saving. */
#pragma once

#include "app/cli/cli.h"
#include "app/cli/json.h"
#include "app/plot/canvas.h"

extern gboolean lsm_cli_dry_run;
#define LSM_CLI_DRY_RUN_OPTION                                                                               \
    {                                                                                                        \
        "dry-run", 'n', 0, G_OPTION_ARG_NONE, &lsm_cli_dry_run, "Show the change without making it", NULL    \
    }
#define LSM_CLI_EDIT (LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM | LSM_CLI_OUTPUT)

/* Changes the project, and adds what there is to say to `notes`, a list of findings. */
typedef gboolean (*LsmCliEditFunc)(const LsmCli *cli, LsmProject *project, GPtrArray *notes, GError **error);
/* Writes to -o, or else over the first argument where that is a project file, and reports the change. */
gboolean lsm_cli_edit(const LsmCli *cli, LsmCliEditFunc edit, GError **error);

/* `written` is the file that now holds `after`, or NULL. */
void lsm_cli_report_change(const LsmCli *cli, const LsmProject *before, const LsmProject *after,
                           const GPtrArray *notes, const char *written);

/* Writes a plot as PNG, SVG or PDF, by the path's extension. */
gboolean lsm_cli_tune_plot(const LsmCli *cli, const char *path, int width, int height, LsmDrawFunc draw,
                           gconstpointer data, GError **error);
/* Refuses an output that is an input named by an option. Either may be NULL. */
gboolean lsm_cli_spare(const char *output, const char *input, GError **error);
