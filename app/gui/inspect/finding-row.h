/* A row shows one finding. Rows are kept and refilled, because the list is updated throughout a drag. */
#pragma once

#include "app/gui/window/window.h"

GtkWidget *lsm_finding_row_new(void);
/* Makes the row show `finding`, of which it copies what it needs. */
void lsm_finding_row_show(GtkWidget *widget, const LsmFinding *finding);
/* Goes to the finding's field, and shows its whole message and its advice. */
void lsm_finding_row_open(GtkWidget *widget);
/* Applies the remedy of `rule`, or every remedy if that is NULL, as one step that can be undone. */
void lsm_mend_findings(LsmWindow *window, const char *rule);
