/* The controls for registers and their fields. */
#pragma once

#include "app/gui/gamma/session.h"

#include <gtk/gtk.h>

/* Creates a grid with each gamma register, and its fields with their locks. Like the next one, it follows
 * `document`, and its parent takes ownership of it. */
GtkWidget *lsm_ladder_controls_new(LsmDocument *document);
/* Creates a grid of the power registers, with a row for each field and what it comes to. */
GtkWidget *lsm_supply_controls_new(LsmDocument *document);
/* Returns the control in either grid for a register's or a field's key, or NULL. The grid owns it. */
GtkWidget *lsm_controls_find(GtkWidget *controls, const char *key);
