/* Loads a command's input, and remembers the files that its output must not replace. */
#include "app/cli/input.h"

#include "app/cli/findings.h"
#include "formats/project/project-file.h"

LsmImportHints lsm_cli_hints(const LsmCli *cli, LsmCliLoad need)
{
    return (LsmImportHints){.chip = cli->chip,
                            .symbol = cli->symbol,
                            .mode = cli->mode,
                            .any_relative = need == LSM_LOAD_TO_VIEW};
}

void lsm_cli_warn(const char *file, const GPtrArray *findings)
{
    for (guint i = 0; i < findings->len; i++)
        lsm_finding_print(stderr, file, findings->pdata[i]);
}

static void protect_origins(const LsmCli *cli, const LsmProject *project)
{
    if (project && cli->origins)
        lsm_project_list_origins(project, cli->origins);
}

LsmProject *lsm_cli_import(const LsmCli *cli, const LsmInput *input, LsmImportHints hints,
                           GPtrArray *findings, GError **error)
{
    g_autoptr(GPtrArray) own = lsm_findings_new();
    g_autoptr(GError) failure = NULL;
    LsmProject *project = lsm_import(input, &hints, own, &failure);

    if (g_error_matches(failure, LSM_ERROR, LSM_ERROR_AMBIGUOUS) && cli->waveform && !hints.symbol) {
        g_clear_error(&failure);
        g_ptr_array_set_size(own, 0);
        hints.symbol = cli->waveform;
        project = lsm_import(input, &hints, own, &failure);
    }
    protect_origins(cli, project);
    if (findings && project)
        lsm_findings_extend(findings, own);
    else if (project)
        lsm_cli_warn(input->name, own);
    if (failure)
        g_propagate_error(error, g_steal_pointer(&failure));
    return project;
}

LsmProject *lsm_cli_load(const LsmCli *cli, const char *path, LsmCliLoad need, GPtrArray *findings,
                         GError **error)
{
    if (need == LSM_LOAD_PROJECT_FILE) {
        LsmProject *project = lsm_project_load(path, error);

        protect_origins(cli, project);
        return project;
    }

    g_autoptr(LsmInput) input = lsm_input_open(path, error);
    return input ? lsm_cli_import(cli, input, lsm_cli_hints(cli, need), findings, error) : NULL;
}

GPtrArray *lsm_cli_load_all(const LsmCli *cli, const char *path, GError **error)
{
    g_autoptr(LsmInput) input = lsm_input_open(path, error);
    LsmImportHints hints = lsm_cli_hints(cli, LSM_LOAD_TO_VIEW);

    return input ? lsm_import_all(input, &hints, error) : NULL;
}
