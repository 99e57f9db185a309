#pragma once

#include "app/gui/window/window.h"

void lsm_show_export(LsmWindow *window);
/* With this kind chosen, in place of the last one. */
void lsm_show_export_of(LsmWindow *window, const char *what);

/* The overlay stays, and follows edits, until the comparison is stopped. */
void lsm_show_compare(LsmWindow *window);
void lsm_stop_comparing(LsmWindow *window);
