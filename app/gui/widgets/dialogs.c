#include "app/gui/widgets/dialogs.h"

#include "app/gui/window.h"
#include "core/base/error.h"

static GtkWindow *toplevel(gpointer widget)
{
    return GTK_WINDOW(gtk_widget_get_root(widget));
}

void lsm_show_error(gpointer parent, const char *heading, const GError *error)
{
    g_autofree char *text = lsm_error_describe(error);
    GtkWidget *dialog = adw_message_dialog_new(toplevel(parent), heading, text);

    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", "_Close");
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

/* Where the last file was chosen. */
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
        title, toplevel(parent), name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
        NULL);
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

GtkWindow *lsm_dialog_new(gpointer parent, const char *title, GtkWidget *content, const char *accept,
                          GtkWidget **button)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *header = adw_header_bar_new();
    GtkWindow *dialog = g_object_new(ADW_TYPE_WINDOW, "title", title, "transient-for", toplevel(parent),
                                     "modal", TRUE, "destroy-with-parent", TRUE, "content", box, NULL);
    GtkEventController *keys = gtk_shortcut_controller_new();

    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0), gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(dialog), keys);
    gtk_widget_set_vexpand(content, TRUE);
    gtk_box_append(GTK_BOX(box), header);
    gtk_box_append(GTK_BOX(box), content);
    if (accept) {
        GtkWidget *cancel = gtk_button_new_with_mnemonic("_Cancel");

        *button = gtk_button_new_with_mnemonic(accept);
        gtk_widget_add_css_class(*button, "suggested-action");
        gtk_actionable_set_action_name(GTK_ACTIONABLE(cancel), "window.close");
        g_object_set(header, "show-start-title-buttons", FALSE, "show-end-title-buttons", FALSE, NULL);
        adw_header_bar_pack_start(ADW_HEADER_BAR(header), cancel);
        adw_header_bar_pack_end(ADW_HEADER_BAR(header), *button);
        gtk_window_set_default_widget(dialog, *button);
    }
    return dialog;
}
