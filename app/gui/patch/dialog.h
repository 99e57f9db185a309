/* The Patch Driver dialog. */
#pragma once

#include "app/gui/window/window.h"

/* Shows the diff and the notes of a patch of the window's project, and writes it if the user confirms. */
void lsm_show_patch(LsmWindow *window);
