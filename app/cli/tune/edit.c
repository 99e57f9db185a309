/* Runs a tuning aid from the command line: loads the project, lets the aid change a copy, saves it and
 * reports. */
#include "app/cli/tune/edit.h"

#include "app/cli/input.h"
#include "app/plot/tune/chart.h"
#include "formats/base/file.h"
#include "formats/project/project-file.h"

gboolean lsm_cli_dry_run;

static LsmProject *load_epd(const LsmCli *cli, GError **error)
{
    g_autoptr(LsmProject) project = lsm_cli_load(cli, cli->args[0], LSM_LOAD_EXACT, NULL, error);
    if (project && !project->chip) {
        lsm_fail_at(error, LSM_ERROR_USAGE, cli->args[0], 0,
                    "the %s drives a TFT, and this command is for e-paper", lsm_project_chip_title(project));
        return NULL;
    }
    return g_steal_pointer(&project);
}

static gboolean is_project_file(const char *path)
{
    gboolean regular = !g_str_equal(path, "-") && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    g_autoptr(GBytes) bytes = regular ? lsm_file_read(path, NULL) : NULL;
    return bytes && lsm_project_sniff(bytes);
}

gboolean lsm_cli_edit(const LsmCli *cli, LsmCliEditFunc edit, GError **error)
{
    const char *input = cli->args[0], *written = NULL;
    g_autoptr(LsmProject) before = load_epd(cli, error);
    if (!before)
        return FALSE;

    const char *own_path = is_project_file(input) ? input : NULL;
    if (!cli->output && !lsm_cli_dry_run && !own_path)
        return lsm_fail_at(
            error, LSM_ERROR_USAGE, input, 0,
            "only a project is changed in place; give -o PROJECT for the result, or --dry-run");

    g_autoptr(LsmProject) project = lsm_project_copy(before);
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    if (!edit(cli, project, notes, error))
        return lsm_error_locate(error, input, 0);
    if (!lsm_cli_dry_run && (cli->output || !lsm_project_equal(before, project))) {
        written = cli->output ? cli->output : input;
        if (!lsm_cli_save(cli, project, own_path, error))
            return FALSE;
    }
    lsm_cli_report_change(cli, before, project, notes, written);
    return TRUE;
}

gboolean lsm_cli_tune_plot(const LsmCli *cli, const char *path, int width, int height, LsmDrawFunc draw,
                           gconstpointer data, GError **error)
{
    g_autoptr(GBytes) bytes = lsm_chart_render(path, width, height, draw, data, error);
    return bytes && lsm_cli_write(cli, path, bytes, error);
}

gboolean lsm_cli_spare(const char *output, const char *input, GError **error)
{
    return !output || !input || !lsm_file_same(output, input) ||
           lsm_fail_at(error, LSM_ERROR_REFUSED, output, 0,
                       "this is also an input, which is never overwritten; choose another output");
}
