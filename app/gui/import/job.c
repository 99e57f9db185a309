/* Keeps an import that is under way, and hands its result to the window. */
#include "app/gui/import/job.h"

#include "core/base/text.h"
#include "core/chips/registry.h"
#include "formats/import/fit.h"
#include "formats/import/merge.h"

void lsm_import_job_free(LsmImportJob *job)
{
    g_clear_pointer(&job->tables, g_ptr_array_unref);
    lsm_input_free(job->input);
    g_free(job);
}

const LsmProject *lsm_import_job_target(const LsmImportJob *job)
{
    LsmDocument *document = job->into ? lsm_window_document(job->window) : NULL;

    return document ? lsm_document_project(document) : NULL;
}

static void add_name(GPtrArray *names, const char *name)
{
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, g_strdup(name));
}

GStrv lsm_import_job_chips(const LsmImportJob *job, const LsmTable *table, gboolean *settled)
{
    const LsmProject *target = lsm_import_job_target(job);
    g_autoptr(GPtrArray) likely = lsm_table_chips(table);
    GPtrArray *names = g_ptr_array_new();
    gsize count, size = lsm_table_size(table);
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);
    gboolean contradicted = table->chip && likely->len == 0;

    if (target && !contradicted &&
        (target->chip ? lsm_fit(target->chip, size)
                      : lsm_table_reading(table, lsm_project_chip_name(target)) != NULL))
        add_name(names, lsm_project_chip_name(target));
    if (table->project)
        add_name(names, lsm_project_chip_name(table->project));
    if (likely->len == 1)
        add_name(names, ((const LsmEpdChip *)likely->pdata[0])->name);
    *settled = names->len > 0;

    for (guint i = 0; table->readings && i < table->readings->len; i++)
        add_name(names, lsm_project_chip_name(table->readings->pdata[i]));
    for (gsize i = 0; i < count && !table->error; i++) {
        if (lsm_fit(chips[i], size))
            add_name(names, chips[i]->name);
    }
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

static void note_input(const LsmImportJob *job, LsmDocument *document, const GPtrArray *findings)
{
    if (!job->pasted)
        lsm_document_add_input(document, job->input->name);
    lsm_document_add_input_findings(document, findings);
}

/* A waveform whose name was in use has been numbered, and its findings must follow it. */
static void follow_names(GPtrArray *findings, const LsmProject *imported, const GPtrArray *added)
{
    for (guint i = 0; i < findings->len; i++) {
        LsmFinding *finding = findings->pdata[i];
        guint index;

        if (finding->subject &&
            g_ptr_array_find(imported->waveforms, lsm_project_find(imported, finding->subject), &index))
            lsm_replace_text(&finding->subject, ((LsmWaveform *)added->pdata[index])->name);
    }
}

static gboolean add_to_project(const LsmImportJob *job, const LsmProject *imported, const GPtrArray *findings,
                               GError **error)
{
    LsmDocument *document = lsm_window_document(job->window);
    g_autoptr(LsmProject) draft = lsm_document_draft(document, NULL);
    g_autoptr(GPtrArray) added = g_ptr_array_new();
    g_autoptr(GPtrArray) own = lsm_findings_new();

    if (!lsm_import_merge(draft, imported, added, error))
        return FALSE;

    g_autofree char *first = added->len ? g_strdup(((LsmWaveform *)added->pdata[0])->name) : NULL;
    guint count = added->len;

    lsm_findings_extend(own, findings);
    if (count)
        follow_names(own, imported, added);
    note_input(job, document, own);
    lsm_document_commit(document, g_steal_pointer(&draft), job->pasted ? "Paste" : "Import");
    if (first)
        lsm_document_select(document, first);
    if (count == 1)
        lsm_window_toast(job->window, "Added “%s”", first);
    else if (count)
        lsm_window_toast(job->window, "Added %u waveforms", count);
    else
        lsm_window_toast(job->window,
                         imported->gamma ? "Took the gamma registers" : "The input has no waveforms");
    return TRUE;
}

gboolean lsm_import_job_finish(const LsmImportJob *job, const LsmProject *imported, const GPtrArray *findings,
                               gboolean into, GError **error)
{
    if (into)
        return add_to_project(job, imported, findings, error);

    g_autoptr(LsmDocument) document = lsm_document_new(lsm_project_copy(imported));
    g_autofree char *name = job->pasted ? g_strdup("pasted") : g_filename_display_basename(job->input->name);
    char *dot = strrchr(name, '.');

    if (dot && dot > name)
        *dot = '\0';
    note_input(job, document, findings);
    /* Pasted bytes are nowhere else, so closing asks. */
    if (job->pasted)
        lsm_document_set_saved(document, NULL);
    lsm_window_open_document(job->window, document, name);
    return TRUE;
}
