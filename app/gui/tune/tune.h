/* What this folder adds to the window. */
#pragma once

#include "app/gui/window/window.h"

void lsm_show_generate(LsmWindow *window);
void lsm_show_balance(LsmWindow *window);
void lsm_show_scale(LsmWindow *window);
void lsm_show_series(LsmWindow *window);
void lsm_show_retarget(LsmWindow *window);
void lsm_show_calibrate(LsmWindow *window);

GtkWidget *lsm_preview_page_new(LsmDocument *document);
/* These show the page first. */
void lsm_preview_play(LsmWindow *window);
void lsm_preview_save_filmstrip(LsmWindow *window);
