/* Opens a project, a preset, an empty project, a file to import or recovered edits in the window. */
#include "app/gui/widgets/dialogs.h"
#include "app/gui/window/private.h"
#include "app/gui/window/recent.h"
#include "core/chips/projects.h"
#include "formats/base/file.h"
#include "formats/project/project-file.h"
#include "presets/presets.h"

static void show_document(LsmWindow *self, gpointer document)
{
    lsm_window_set_document(self, document, g_object_get_data(document, "name"), NULL, NULL);
}

void lsm_window_open_document(LsmWindow *self, LsmDocument *document, const char *name)
{
    g_object_set_data_full(G_OBJECT(document), "name", g_strdup(name), g_free);
    lsm_window_when_safe(self, show_document, g_object_ref(document), g_object_unref);
}

static void open_new(LsmWindow *self, LsmProject *project, const char *name, const GError *error)
{
    g_autoptr(LsmDocument) document = project ? lsm_document_new(project) : NULL;

    if (document)
        lsm_window_open_document(self, document, name);
    else
        lsm_show_error(self, "Cannot Start the Project", error);
}

void lsm_window_open_preset(LsmWindow *self, const char *preset)
{
    g_autoptr(GError) error = NULL;
    LsmProject *project = lsm_preset_open(preset, &error);

    open_new(self, project, preset, error);
}

void lsm_window_open_chip(LsmWindow *self, const char *chip)
{
    g_autoptr(GError) error = NULL;
    LsmProject *project = lsm_project_new_named(chip, &error);

    if (project && project->chip)
        lsm_project_add(project, lsm_waveform_new(project->chip, 1, "full"));
    open_new(self, project, NULL, error);
}

/* The file is read only at this point, because the answer to "Save Changes?" may have just written it. */
static void load_project(LsmWindow *self, gpointer path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = lsm_file_read(path, &error);
    LsmProject *project = bytes ? lsm_project_read(bytes, path, &error) : NULL;

    if (!project) {
        lsm_show_error(self, "Cannot Open the Project", error);
        return;
    }

    g_autoptr(LsmDocument) document = lsm_document_new(project);
    g_autofree char *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    lsm_document_add_input(document, path);
    lsm_window_set_document(self, document, NULL, path, checksum);
    lsm_recent_add(path);
}

static void open_any(LsmWindow *self, const char *path, gboolean into)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LsmInput) input = lsm_input_open(path, &error);

    if (!input)
        lsm_show_error(self, "Cannot Open the File", error);
    else if (lsm_project_sniff(input->bytes) || g_str_has_suffix(path, LSM_PROJECT_EXTENSION))
        lsm_window_when_safe(self, load_project, g_canonicalize_filename(path, NULL), g_free);
    else
        lsm_window_parts()->import_input(self, g_steal_pointer(&input), into);
}

void lsm_window_open_path(LsmWindow *self, const char *path)
{
    open_any(self, path, FALSE);
}

void lsm_window_drop_file(LsmWindow *self, const char *path)
{
    open_any(self, path, self->document != NULL);
}

void lsm_window_recover(LsmWindow *self, LsmRecovery *recovery)
{
    LsmDocument *document = recovery->document;

    if (recovery->path)
        lsm_document_add_input(document, recovery->path);
    lsm_window_set_document(self, document, recovery->name, recovery->path, recovery->checksum);
    lsm_recovery_discard(self->recovery);
    self->recovery = recovery;
    lsm_window_toast(self, "Unsaved edits were recovered. Save to keep them.");
    adw_toast_set_timeout(self->toast, 0);
}
