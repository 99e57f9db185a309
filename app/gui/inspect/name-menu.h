/* Keeps a drop-down of users' names from making its window too wide. */
#pragma once

#include <gtk/gtk.h>

/* Makes the button of `menu` shorten a long name with an ellipsis. Its list still shows each name whole. */
void lsm_drop_down_shorten(GtkDropDown *menu);
