/* Lets the user choose a file, and writes an export to one. */
#include "app/gui/window/files.h"

#include "app/gui/widgets/dialogs.h"
#include "app/gui/window/window.h"
#include "core/base/error.h"

/* The folder in which the user last chose a file. */
static GFile *last_folder;

static void on_chosen(GtkNativeDialog *chooser, int response, gpointer parent)
{
    LsmPathFunc chosen = (LsmPathFunc)g_object_get_data(G_OBJECT(chooser), "chosen");
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;

    gtk_native_dialog_destroy(chooser);
    if (file && g_file_peek_path(file)) {
        g_clear_object(&last_folder);
        last_folder = g_file_get_parent(file);
        chosen(parent, g_file_peek_path(file));
    } else if (file) {
        g_autoptr(GError) error = NULL;

        lsm_fail(&error, LSM_ERROR_INPUT,
                 "Only files on this computer, or in a mounted folder, can be used.");
        lsm_show_error(parent, "Not a Local File", error);
    }
}

static void choose(gpointer parent, const char *title, const char *name, LsmPathFunc chosen)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(parent)),
        name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    LsmWindow *window = lsm_window_of(parent);
    const char *project = window ? lsm_window_path(window) : NULL;
    g_autofree char *start = project ? g_path_get_dirname(project) : g_get_current_dir();
    g_autoptr(GFile) folder = last_folder ? g_object_ref(last_folder) : g_file_new_for_path(start);

    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    if (name)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    g_object_set_data(G_OBJECT(chooser), "chosen", (gpointer)chosen);
    g_signal_connect_object(chooser, "response", G_CALLBACK(on_chosen), parent, 0);
    /* Nothing else owns a native dialog. */
    g_object_set_data_full(parent, "lsm-chooser", chooser, g_object_unref);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void lsm_choose_open(gpointer parent, const char *title, LsmPathFunc chosen)
{
    choose(parent, title, NULL, chosen);
}

void lsm_choose_save(gpointer parent, const char *title, const char *name, LsmPathFunc chosen)
{
    g_autofree char *plain = g_strdelimit(g_strdup(name), "/", '-');

    choose(parent, title, plain, chosen);
}

gboolean lsm_save_output(gpointer parent, const char *path, GBytes *bytes, const char *verb, GError **error)
{
    LsmWindow *window = lsm_window_of(parent);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *notice = NULL;

    if (!lsm_document_write_output(lsm_window_document(window), path, bytes, &notice, error))
        return FALSE;
    lsm_window_toast(window, "%s %s%s%s", verb, name, notice ? "; " : "", notice ? notice : "");
    return TRUE;
}
