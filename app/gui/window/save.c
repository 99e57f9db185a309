/* Saves the project, and asks before unsaved edits or a file that changed on disk would be lost. */
#include "app/gui/widgets/dialogs.h"
#include "app/gui/window/files.h"
#include "app/gui/window/private.h"
#include "app/gui/window/recent.h"
#include "formats/base/file.h"
#include "formats/format.h"
#include "formats/output.h"
#include "formats/project/project-file.h"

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

/* Asks a question with three buttons. `lose` labels the one that loses data, and `keep` the default one.
 * `answered` gets the response "cancel", "lose" or "keep". */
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

static void write_to(LsmWindow *self, const char *path)
{
    const LsmProject *project = lsm_document_project(self->document);
    g_autoptr(GError) error = NULL;
    g_autofree char *notice = NULL;
    g_autoptr(GBytes) written = lsm_output_save(project, self->path, path, &notice, &error);

    if (!written) {
        lsm_window_drop_pending(self);
        lsm_show_error(self, "The Project Was Not Saved", error);
        return;
    }
    if (notice)
        lsm_window_toast(self, "Saved; %s", notice);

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
    g_autofree char *extended = g_strconcat(path, LSM_PROJECT_EXTENSION, NULL);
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
    /* The chooser asked about replacing only the name that was typed, so an extension is added only if that
     * replaces nothing. */
    gboolean extend = !strchr(base, '.') && !g_file_test(path, G_FILE_TEST_EXISTS) &&
                      !g_file_test(extended, G_FILE_TEST_EXISTS);
    write_to(self, extend ? extended : path);
}

static void choose_path(LsmWindow *self)
{
    g_autofree char *name = lsm_window_name(self);
    g_autofree char *suggested =
        g_strconcat(name, g_str_has_suffix(name, LSM_PROJECT_EXTENSION) ? "" : LSM_PROJECT_EXTENSION, NULL);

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

/* An earlier save may have been cancelled while something waited for it, such as closing the window. This one
 * must not resume that. */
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
