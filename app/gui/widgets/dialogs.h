/* Dialogs. `parent` is any widget of the window that they belong to. */
#pragma once

#include <adwaita.h>

/* With the error's place, as plain text. */
void lsm_show_error(gpointer parent, const char *heading, const GError *error);

/* Called only when a file was chosen, and only while `parent` lives. */
typedef void (*LsmPathFunc)(gpointer parent, const char *path);
void lsm_choose_open(gpointer parent, const char *title, LsmPathFunc chosen);
/* `name` is the suggested file name. */
void lsm_choose_save(gpointer parent, const char *title, const char *name, LsmPathFunc chosen);

/* Writes `bytes` to a chosen file by lsm_document_write_output(), and says so in a toast that starts with
 * `verb`, such as "Exported". */
gboolean lsm_save_output(gpointer parent, const char *path, GBytes *bytes, const char *verb, GError **error);

/* A modal window around `content` that Escape closes; show it with gtk_window_present(). With an
 * `accept` label it has Cancel and a default button, which is stored in *button. */
GtkWindow *lsm_dialog_new(gpointer parent, const char *title, GtkWidget *content, const char *accept,
                          GtkWidget **button);
