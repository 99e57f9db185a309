/* The controls for registers and their fields. */
#pragma once

#include "app/gui/gamma/session.h"

#include <gtk/gtk.h>

/* A row for each gamma word: the word, then its two fields with their locks. */
GtkWidget *lsm_ladder_controls_new(LsmDocument *document);
/* The same for the power registers, with a row for each field and what it comes to. */
GtkWidget *lsm_supply_controls_new(LsmDocument *document);
/* The control in either for a key such as "r30" or "vrh", or NULL. */
GtkWidget *lsm_controls_find(GtkWidget *controls, const char *key);
