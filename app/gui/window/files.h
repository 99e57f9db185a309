/* Lets the user choose a file, and writes an export to one. `parent` is any widget of the window or of one of
 * its dialogs. */
#pragma once

#include <glib.h>

/* It is called only if a file was chosen, and only while `parent` exists. `path` lasts for the call. */
typedef void (*LsmPathFunc)(gpointer parent, const char *path);

/* Show a file chooser and return at once. It starts in the folder of the last choice, or else in the
 * project's. `name` is the file name to suggest. */
void lsm_choose_open(gpointer parent, const char *title, LsmPathFunc chosen);
void lsm_choose_save(gpointer parent, const char *title, const char *name, LsmPathFunc chosen);

/* Writes `bytes` to `path` by lsm_document_write_output(), and says so in a toast that starts with `verb`,
 * such as "Exported". After a failure it returns FALSE, and the caller shows `error`. */
gboolean lsm_save_output(gpointer parent, const char *path, GBytes *bytes, const char *verb, GError **error);
