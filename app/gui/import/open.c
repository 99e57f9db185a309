/* Imports a file or a text at once where nothing is in doubt, and otherwise opens the chooser. */
#include "app/gui/import/open.h"

#include "app/gui/import/chooser.h"
#include "app/gui/widgets/dialogs.h"
#include "core/base/error.h"
#include "formats/import/fit.h"

/* One table, for a chip that is settled and is the project's, needs no dialog. An OTP image still lacks
 * its modes. Returns FALSE where there is something to ask. */
static gboolean import_directly(const LsmImportJob *job, GError **error)
{
    const LsmTable *table = job->tables->pdata[0];
    const LsmProject *target = lsm_import_job_target(job);
    gboolean settled;
    g_auto(GStrv) chips = lsm_import_job_chips(job, table, &settled);

    if (job->tables->len > 1 || table->inactive)
        return FALSE;
    if (chips[0] && (!settled || lsm_fits_as(lsm_table_size(table), LSM_FIT_OTP) ||
                     (table->chip && !g_str_equal(table->chip->name, chips[0])) ||
                     (target && !g_str_equal(lsm_project_chip_name(target), chips[0]))))
        return FALSE;

    g_autoptr(GError) failure = NULL;
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(LsmProject) project =
        lsm_import_table(job->input, table, &(LsmImportHints){.chip = chips[0]}, &failure);

    if (g_error_matches(failure, LSM_ERROR, LSM_ERROR_AMBIGUOUS))
        return FALSE;
    if (project) {
        lsm_import_findings(table, lsm_import_only_waveform(project), findings);
        lsm_import_job_finish(job, project, findings, target != NULL, error);
    } else {
        g_propagate_error(error, g_steal_pointer(&failure));
    }
    return TRUE;
}

static void start(LsmWindow *window, LsmInput *input, gboolean into, gboolean pasted)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LsmImportJob) job = g_new(LsmImportJob, 1);

    *job = (LsmImportJob){window, input, lsm_import_tables(input, NULL, &error), into, pasted};
    if (job->tables && !import_directly(job, &error))
        lsm_import_chooser_show(g_steal_pointer(&job));
    if (error)
        lsm_show_error(window, pasted ? "Cannot Paste" : "Cannot Import", error);
}

void lsm_window_import(LsmWindow *window, LsmInput *input, gboolean into)
{
    start(window, input, into, FALSE);
}

void lsm_window_import_text(LsmWindow *window, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

    start(window, lsm_input_new("<clipboard>", bytes), TRUE, TRUE);
}
