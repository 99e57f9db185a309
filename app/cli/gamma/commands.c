/* Lists the gamma commands, and opens their projects. */
#include "app/cli/gamma/commands.h"

#include "app/cli/input.h"
#include "core/gamma/design.h"
#include "formats/gamma/tables.h"

const LsmCommand *const lsm_gamma_commands[] = {&lsm_fit_command, &lsm_curve_command, NULL};

static LsmProject *need_gamma(LsmProject *project, const char *path, GError **error)
{
    if (!project || project->gamma)
        return project;
    lsm_fail_at(error, LSM_ERROR_USAGE, path, 0, "the %s drives e-paper, and has no gamma registers",
                lsm_project_chip_title(project));
    lsm_project_free(project);
    return NULL;
}

LsmProject *lsm_cli_open_gamma(const LsmCli *cli, GError **error)
{
    return need_gamma(lsm_cli_load(cli, cli->args[0], LSM_LOAD_PROJECT_FILE, NULL, error), cli->args[0],
                      error);
}

gboolean lsm_cli_read_curve(LsmGamma *gamma, const char *path, const char *measured_with, GError **error)
{
    const LsmCli no_hints = {0};
    g_autoptr(LsmProject) other =
        measured_with ? need_gamma(lsm_cli_load(&no_hints, measured_with, LSM_LOAD_EXACT, NULL, error),
                                   measured_with, error)
                      : NULL;
    if (measured_with && !other)
        return FALSE;
    g_autoptr(LsmInput) input = lsm_input_open(path, error);
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    if (!input || !lsm_gamma_read_curve(gamma, input, other ? other->gamma : NULL, findings, error))
        return FALSE;
    lsm_cli_warn(input->name, findings);
    return TRUE;
}

gboolean lsm_cli_gamma_reports(const LsmCli *cli)
{
    return !g_str_equal(cli->output ? cli->output : cli->args[0], "-");
}
