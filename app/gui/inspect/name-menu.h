#pragma once

#include <gtk/gtk.h>

/* For a menu of users' names, which may be longer than the window is wide. Its list shows them whole. */
void lsm_drop_down_shorten(GtkDropDown *menu);
