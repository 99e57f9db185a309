/* Declares the dialogs and the page of this folder, which feature.c turns into commands. */
#pragma once

#include "app/gui/window/window.h"

/* Each of these shows the dialog of one tuning aid. */
void lsm_show_generate(LsmWindow *window);
void lsm_show_balance(LsmWindow *window);
void lsm_show_scale(LsmWindow *window);
void lsm_show_series(LsmWindow *window);
void lsm_show_retarget(LsmWindow *window);
void lsm_show_calibrate(LsmWindow *window);

GtkWidget *lsm_preview_page_new(LsmDocument *document);
/* These two show the Preview page first. */
void lsm_preview_play(LsmWindow *window);
void lsm_preview_save_filmstrip(LsmWindow *window);
