/* A text view that shows unified diffs, with the words that change in bold. */
#pragma once

#include <gtk/gtk.h>

/* Creates an empty view, which is floating. */
GtkWidget *lsm_diff_view_new(void);
/* Replaces what the view shows with `diff`, which is UTF-8. */
void lsm_diff_view_set(GtkWidget *view, const char *diff);
