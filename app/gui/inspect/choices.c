/* Gathers the choices of the Compare dialog, from the document and from a file. */
#include "app/gui/inspect/choices.h"

#include "core/base/error.h"
#include "formats/compare.h"

#include <string.h>

static void choice_free(gpointer data)
{
    LsmChoice *choice = data;

    g_free(choice->label);
    g_free(choice->waveform);
    g_clear_pointer(&choice->project, lsm_project_free);
    g_free(choice);
}

GPtrArray *lsm_choices_new(void)
{
    return g_ptr_array_new_with_free_func(choice_free);
}

static void add(GPtrArray *choices, LsmChoice choice)
{
    g_ptr_array_add(choices, g_memdup2(&choice, sizeof choice));
}

static void add_project(GPtrArray *choices, const char *file, const LsmProject *project)
{
    if (!project->chip)
        add(choices, (LsmChoice){.label = g_strdup(file), .project = lsm_project_copy(project)});
    for (guint i = 0; i < project->waveforms->len; i++) {
        const LsmWaveform *wf = project->waveforms->pdata[i];
        LsmProject *alone = lsm_project_new(project->chip);

        alone->panel = project->panel;
        lsm_project_add(alone, lsm_waveform_copy(wf));
        /* A table without a name of its own has the file's. */
        gboolean nameless = g_str_has_prefix(file, wf->name) && file[strlen(wf->name)] == '.';
        add(choices,
            (LsmChoice){.label = nameless ? g_strdup(file) : g_strdup_printf("%s in %s", wf->name, file),
                        .project = alone,
                        .waveform = g_strdup(wf->name)});
    }
}

/* Imports a table without asking. A chip or a mode that the file leaves open is taken from the document. */
static LsmProject *read_table(LsmDocument *document, const LsmInput *input, const LsmTable *table,
                              GError **error)
{
    const LsmImportHints tries[] = {
        {0},
        lsm_compare_hints((LsmImportHints){0}, lsm_document_project(document),
                          lsm_document_waveform(document)),
        {.any_relative = TRUE},
    };
    LsmProject *project = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(tries) && !project; i++)
        project = lsm_import_table(input, table, &tries[i], i + 1 == G_N_ELEMENTS(tries) ? error : NULL);
    return project;
}

gboolean lsm_choices_read(GPtrArray *choices, LsmDocument *document, const char *path, GError **error)
{
    g_autoptr(LsmInput) input = lsm_input_open(path, error);
    g_autoptr(GPtrArray) tables = input ? lsm_import_tables(input, NULL, error) : NULL;
    g_autofree char *file = g_filename_display_basename(path);
    g_autoptr(GError) failure = NULL;
    guint before = choices->len;

    if (!tables)
        return FALSE;
    for (guint i = 0; i < tables->len; i++) {
        g_autoptr(LsmProject) project =
            read_table(document, input, tables->pdata[i], failure ? NULL : &failure);

        if (project && !project->chip == !lsm_document_project(document)->chip)
            add_project(choices, file, project);
    }
    if (choices->len > before) {
        g_ptr_array_remove_range(choices, 0, before);
        return TRUE;
    }
    if (!failure)
        return lsm_fail_at(error, LSM_ERROR_INPUT, path, 0, "it holds nothing of this project's kind");
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

void lsm_choices_list_own(GPtrArray *choices, LsmDocument *document)
{
    const GPtrArray *waveforms = lsm_document_project(document)->waveforms;

    while (choices->len && !((const LsmChoice *)choices->pdata[choices->len - 1])->project)
        g_ptr_array_remove_index(choices, choices->len - 1);
    if (lsm_document_saved(document))
        add(choices, (LsmChoice){.label = g_strdup("the saved version"), .saved = TRUE});
    for (guint i = 0; i < waveforms->len; i++) {
        const char *name = ((const LsmWaveform *)waveforms->pdata[i])->name;

        add(choices, (LsmChoice){.label = g_strdup(name), .waveform = g_strdup(name)});
    }
}

const LsmProject *lsm_choice_project(const LsmChoice *choice, LsmDocument *document)
{
    if (choice->project)
        return choice->project;
    return choice->saved ? lsm_document_saved(document) : lsm_document_project(document);
}
