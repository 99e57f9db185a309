/* Opening and saving, and the questions that keep them from losing anything. */
#include "app/gui/import/open.h"
#include "app/gui/shell/shell.h"
#include "app/gui/widgets/dialogs.h"
#include "core/project/keys.h"
#include "formats/base/file.h"
#include "formats/format.h"
#include "formats/output.h"
#include "formats/project/project-file.h"
#include "presets/presets.h"

#define EXTENSION ".lutsmith"

void lsm_window_drop_pending(LsmWindow *self)
{
    if (self->pending_free)
        self->pending_free(self->pending_data);
    self->pending = NULL;
    self->pending_free = NULL;
}

static void run_pending(LsmWindow *self)
{
    g_autoptr(LsmWindow) alive = g_object_ref(self);

    if (alive->pending)
        alive->pending(alive, alive->pending_data);
    lsm_window_drop_pending(alive);
}

/* The responses are "cancel", "lose" and "keep". */
static void ask(LsmWindow *self, const char *heading, const char *body, const char *lose, const char *keep,
                GCallback answered)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), heading, body));

    adw_message_dialog_add_responses(dialog, "cancel", "_Cancel", "lose", lose, "keep", keep, NULL);
    adw_message_dialog_set_response_appearance(dialog, "lose", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "keep", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "keep");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_object(dialog, "response", answered, self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static char *checksum_of(const char *path)
{
    g_autoptr(GBytes) bytes = lsm_file_read(path, NULL);

    return bytes ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes) : NULL;
}

/* Save As may name any file, so it takes the care of an export. Save replaces the project's own. */
static gboolean write_file(LsmWindow *self, const char *path, GBytes *bytes, GError **error)
{
    g_autoptr(GPtrArray) origins = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *notice = NULL;

    if (self->path && lsm_file_same(self->path, path))
        return lsm_file_write(path, bytes, error);
    lsm_project_list_origins(lsm_document_project(self->document), origins);
    if (!lsm_output_write(path, bytes, origins, &notice, error))
        return FALSE;
    if (notice)
        lsm_window_toast(self, "Saved; %s", notice);
    return TRUE;
}

static void write_to(LsmWindow *self, const char *path)
{
    const LsmProject *project = lsm_document_project(self->document);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) written = lsm_project_write_checked(project, path, &error);

    if (!written || !write_file(self, path, written, &error)) {
        lsm_window_drop_pending(self);
        lsm_show_error(self, "The Project Was Not Saved", error);
        return;
    }
    g_autofree char *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, written);
    lsm_replace_text(&self->checksum, checksum);
    lsm_replace_text(&self->path, path);
    lsm_document_add_input(self->document, self->path);
    lsm_document_set_saved(self->document, project);
    lsm_recent_add(self->path);
    run_pending(self);
}

static void on_save_path(gpointer window, const char *path)
{
    LsmWindow *self = window;
    g_autofree char *base = g_filename_display_basename(path);
    g_autofree char *extended = g_strconcat(path, EXTENSION, NULL);
    g_autoptr(GBytes) old = lsm_document_is_input(self->document, path) ? lsm_file_read(path, NULL) : NULL;
    const LsmFormat *named = lsm_format_of_path(path);

    if (old && !lsm_project_sniff(old)) {
        lsm_window_drop_pending(self);
        lsm_window_toast(self, "Not saved: %s was imported, and an input is never overwritten", base);
        return;
    }
    if (named) {
        lsm_window_drop_pending(self);
        lsm_window_toast(self, "Not saved: %s names %s, not a project. Export writes that.", base,
                         named->title);
        return;
    }
    /* The chooser asked about overwriting only the name that was typed. */
    gboolean extend = !strchr(base, '.') && !g_file_test(path, G_FILE_TEST_EXISTS) &&
                      !g_file_test(extended, G_FILE_TEST_EXISTS);
    write_to(self, extend ? extended : path);
}

static void choose_path(LsmWindow *self)
{
    g_autofree char *name = lsm_window_name(self);
    g_autofree char *suggested = g_strconcat(name, g_str_has_suffix(name, EXTENSION) ? "" : EXTENSION, NULL);

    lsm_choose_save(self, "Save Project", suggested, on_save_path);
}

static void on_conflict_answer(LsmWindow *self, const char *response)
{
    if (g_str_equal(response, "lose"))
        write_to(self, self->path);
    else if (g_str_equal(response, "keep"))
        choose_path(self);
}

static void save(LsmWindow *self)
{
    if (!self->path) {
        choose_path(self);
        return;
    }

    g_autofree char *on_disk = checksum_of(self->path);
    if (g_file_test(self->path, G_FILE_TEST_EXISTS) && g_strcmp0(on_disk, self->checksum) != 0)
        ask(self, "The File Has Changed on Disk",
            "Something else has written to it since it was opened here. Overwriting it loses those changes.",
            "_Overwrite", "_Save As…", G_CALLBACK(on_conflict_answer));
    else
        write_to(self, self->path);
}

/* A save that the user starts afresh does not resume what a cancelled one was for. */
void lsm_window_save(LsmWindow *self)
{
    lsm_window_drop_pending(self);
    save(self);
}

void lsm_window_save_as(LsmWindow *self)
{
    lsm_window_drop_pending(self);
    choose_path(self);
}

static void on_unsaved_answer(LsmWindow *self, const char *response)
{
    if (g_str_equal(response, "lose"))
        run_pending(self);
    else if (g_str_equal(response, "keep"))
        save(self);
}

void lsm_window_when_safe(LsmWindow *self, LsmWindowFunc then, gpointer data, GDestroyNotify free_data)
{
    lsm_window_drop_pending(self);
    self->pending = then;
    self->pending_data = data;
    self->pending_free = free_data;
    if (self->hold) {
        lsm_window_drop_pending(self);
        lsm_window_toast(self, "%s", self->hold);
        return;
    }
    if (self->document)
        lsm_document_flush(self->document);
    if (!self->document || !lsm_document_is_modified(self->document)) {
        run_pending(self);
        return;
    }

    g_autofree char *name = lsm_window_name(self);
    g_autofree char *body = g_strdup_printf("“%s” has edits that are not saved.", name);
    ask(self, "Save Changes?", body, "_Discard", "_Save", G_CALLBACK(on_unsaved_answer));
}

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

/* Read only now: the answer to "Save Changes?" may have written this very file. */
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
    else if (lsm_project_sniff(input->bytes) || g_str_has_suffix(path, EXTENSION))
        lsm_window_when_safe(self, load_project, g_canonicalize_filename(path, NULL), g_free);
    else
        lsm_window_import(self, g_steal_pointer(&input), into);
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
