/* The two pages of a TFT project. */
#pragma once

#include "app/gui/document/document.h"

#include <adwaita.h>

#define LSM_TYPE_GAMMA_PAGE (lsm_gamma_page_get_type())
G_DECLARE_FINAL_TYPE(LsmGammaPage, lsm_gamma_page, LSM, GAMMA_PAGE, GtkBox)

/* Creates the Gamma page, which follows `document`. Its parent takes ownership of it. */
GtkWidget *lsm_gamma_page_new(LsmDocument *document);
/* Gives the focus to the control for `key`, if there is one. It returns TRUE, as every finding of a TFT
 * project belongs on this page. */
gboolean lsm_gamma_page_reveal(GtkWidget *page, const char *key);

#define LSM_TYPE_GAMMA_PREVIEW (lsm_gamma_preview_page_get_type())
G_DECLARE_FINAL_TYPE(LsmGammaPreview, lsm_gamma_preview_page, LSM, GAMMA_PREVIEW, GtkBox)

/* Creates the Preview page in the same way. */
GtkWidget *lsm_gamma_preview_page_new(LsmDocument *document);
