/* Bringing a foreign input into the window. */
#pragma once

#include "app/gui/window/window.h"
#include "formats/base/input.h"

/* Takes an input that is not a project file, from Open or a drop, and asks what it does not say. With
 * `into`, it joins the open project where it fits; otherwise it becomes a new document. */
void lsm_window_import(LsmWindow *window, LsmInput *input, gboolean into);
/* The same for pasted or dropped text: bytes in any spelling, or a piece of a driver. */
void lsm_window_import_text(LsmWindow *window, const char *text);
