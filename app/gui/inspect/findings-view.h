/* Lists the document's findings, and follows its edits. Activating a finding goes to its field. */
#pragma once

#include "app/gui/window/window.h"

/* Creates the list. It is as tall as its contents, so put it in something that scrolls. */
GtkWidget *lsm_findings_view_new(LsmDocument *document);
/* Goes to the next error or warning, and after the last back to the first. */
void lsm_reveal_next_finding(LsmWindow *window);
