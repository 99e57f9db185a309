/* The main window, which shows one document or the welcome page. It knows no feature: what it shows and what
 * its commands do is given to it through app/gui/window/feature.h. */
#pragma once

#include "app/gui/document/document.h"
#include "app/gui/window/recovery.h"

#include <adwaita.h>

#define LSM_TYPE_WINDOW (lsm_window_get_type())
G_DECLARE_FINAL_TYPE(LsmWindow, lsm_window, LSM, WINDOW, AdwApplicationWindow)

/* Creates an empty window, which `application` owns. */
LsmWindow *lsm_window_new(GtkApplication *application);
/* Returns the main window that holds `widget` or owns its dialog, or NULL while the widget is in none. */
LsmWindow *lsm_window_of(gpointer widget);
/* Returns the window's document, or NULL on the welcome page. Opening another project makes a new document
 * and new pages. */
LsmDocument *lsm_window_document(LsmWindow *self);
/* Returns the path of the project's file, which the window owns, or NULL if it has none. */
const char *lsm_window_path(LsmWindow *self);

/* These replace the document. Each first asks about unsaved edits, so it may return before it is done, and
 * each shows its own errors. `path` may be a project or anything that can be imported. */
void lsm_window_open_path(LsmWindow *self, const char *path);
void lsm_window_open_preset(LsmWindow *self, const char *preset);
void lsm_window_show_welcome(LsmWindow *self);
/* Does the same for a document that has no project file yet, and takes a reference to it. `name` becomes its
 * title, and the name that Save suggests. */
void lsm_window_open_document(LsmWindow *self, LsmDocument *document, const char *name);
/* Shows recovered edits in a new window, which takes ownership of `recovery`. */
void lsm_window_recover(LsmWindow *self, LsmRecovery *recovery);

/* Save the project. The first asks for a path only if the project has none. */
void lsm_window_save(LsmWindow *self);
void lsm_window_save_as(LsmWindow *self);

/* Shows the page called `name`, building it if need be, and returns it. It returns NULL if this project has
 * no such page. */
GtkWidget *lsm_window_show_page(LsmWindow *self, const char *name);
/* Goes to the waveform and the key that a finding names. Either may be NULL. */
void lsm_window_reveal(LsmWindow *self, const char *waveform, const char *key);

/* Shows a brief message, as plain text. */
void lsm_window_toast(LsmWindow *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Does the same in the window of `widget`. It suits a widget that takes an LsmReportFunc. */
void lsm_window_report(gpointer widget, const char *message);

/* Keeps the window open and on its document, as during a burn. A user who tries to leave is shown `reason`.
 * NULL ends the hold. */
void lsm_window_hold(LsmWindow *self, const char *reason);
