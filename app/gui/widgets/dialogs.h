/* The error dialog, and the frame that every other dialog shares. `parent` is any widget of the window that
 * the dialog belongs to. */
#pragma once

#include <adwaita.h>

/* Shows the message of `error` and its place as plain text, and returns at once. */
void lsm_show_error(gpointer parent, const char *heading, const GError *error);

/* Creates a modal window around `content`, which the caller shows with gtk_window_present(). Escape closes
 * it, and GTK owns it. If `accept` is not NULL, the window has Cancel and a default button with that label,
 * and `*button` is set to the latter. */
GtkWindow *lsm_dialog_new(gpointer parent, const char *title, GtkWidget *content, const char *accept,
                          GtkWidget **button);
