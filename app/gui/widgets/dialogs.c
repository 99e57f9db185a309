/* The error dialog, and the frame that every other dialog shares. */
#include "app/gui/widgets/dialogs.h"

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
