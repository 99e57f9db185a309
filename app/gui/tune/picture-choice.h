/* Lets the user choose a picture: a drop-down of the test patterns, with a button that opens a file. */
#pragma once

#include <gtk/gtk.h>

/* Creates the widget, which calls `changed(owner)` after each choice. */
GtkWidget *lsm_picture_choice_new(const char *title, GCallback changed, gpointer owner);
/* Returns the choice as lsm_picture_open() takes it, or NULL for the usual pattern. The widget owns the
 * string. */
const char *lsm_picture_choice_source(GtkWidget *choice);
