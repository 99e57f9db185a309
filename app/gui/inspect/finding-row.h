/* One finding in the list. A row is kept and refilled, since the list follows every drag. */
#pragma once

#include "app/gui/window/window.h"

GtkWidget *lsm_finding_row_new(void);
void lsm_finding_row_show(GtkWidget *widget, const LsmFinding *finding);
/* Goes to the field, and shows the whole message and the advice. */
void lsm_finding_row_open(GtkWidget *widget);
/* Applies the remedy of `rule`, or with NULL every remedy, as one step that can be undone. */
void lsm_mend_findings(LsmWindow *window, const char *rule);
