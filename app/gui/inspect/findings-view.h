/* The document's findings, live. Activating one goes to its field. */
#pragma once

#include "app/gui/window/window.h"

/* As tall as its contents, so put it in something that scrolls. */
GtkWidget *lsm_findings_view_new(LsmDocument *document);
/* Goes to the next error or warning, round and round. */
void lsm_reveal_next_finding(LsmWindow *window);
