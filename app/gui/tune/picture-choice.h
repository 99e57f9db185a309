/* A choice among the test patterns, with a button for a file. */
#pragma once

#include <gtk/gtk.h>

/* `changed(owner)` is called after each choice. */
GtkWidget *lsm_picture_choice_new(const char *title, GCallback changed, gpointer owner);
/* As lsm_picture_open() takes it, or NULL for the usual pattern. */
const char *lsm_picture_choice_source(GtkWidget *choice);
