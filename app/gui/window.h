/* The main window: one document, or the welcome page. */
#pragma once

#include "app/gui/document.h"

#include <adwaita.h>

#define LSM_TYPE_WINDOW (lsm_window_get_type())
G_DECLARE_FINAL_TYPE(LsmWindow, lsm_window, LSM, WINDOW, AdwApplicationWindow)

LsmWindow *lsm_window_new(GtkApplication *application);
/* The main window of a widget in it or in one of its dialogs; NULL while the widget is in none. */
LsmWindow *lsm_window_of(gpointer widget);
/* NULL on the welcome page. Opening another project makes a new document and new pages. */
LsmDocument *lsm_window_document(LsmWindow *self);
/* The project's file, or NULL. */
const char *lsm_window_path(LsmWindow *self);

/* These first ask about unsaved edits. A path may be a project or anything that can be imported. */
void lsm_window_open_path(LsmWindow *self, const char *path);
void lsm_window_open_preset(LsmWindow *self, const char *preset);
/* For a document that has no project file yet. `name` is its title, and the start of its file name. */
void lsm_window_open_document(LsmWindow *self, LsmDocument *document, const char *name);

/* Shows a page, making it if need be, and returns it. */
GtkWidget *lsm_window_show_page(LsmWindow *self, const char *name);
/* Goes to the waveform and the key of a finding. Either may be NULL. */
void lsm_window_reveal(LsmWindow *self, const char *waveform, const char *key);
/* Plain text. */
void lsm_window_toast(LsmWindow *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* While there is a reason, the window stays open and keeps its document. NULL lifts it. */
void lsm_window_hold(LsmWindow *self, const char *reason);
