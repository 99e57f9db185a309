/* Shows the Export and Compare dialogs for the window's document. */
#pragma once

#include "app/gui/window/window.h"

/* Shows the Export dialog, set to the kind of export that was used last. */
void lsm_show_export(LsmWindow *window);
/* Shows it set to the kind called `what`. */
void lsm_show_export_of(LsmWindow *window, const char *what);

/* Shows the Compare dialog. Its overlay stays on the timeline and follows edits, even after the dialog is
 * closed, until lsm_stop_comparing() is called. */
void lsm_show_compare(LsmWindow *window);
void lsm_stop_comparing(LsmWindow *window);
