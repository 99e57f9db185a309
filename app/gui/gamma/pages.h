/* The two pages of a TFT project. */
#pragma once

#include "app/gui/document/document.h"

#include <adwaita.h>

#define LSM_TYPE_GAMMA_PAGE (lsm_gamma_page_get_type())
G_DECLARE_FINAL_TYPE(LsmGammaPage, lsm_gamma_page, LSM, GAMMA_PAGE, GtkBox)

GtkWidget *lsm_gamma_page_new(LsmDocument *document);
gboolean lsm_gamma_page_reveal(GtkWidget *page, const char *key);

#define LSM_TYPE_GAMMA_PREVIEW (lsm_gamma_preview_page_get_type())
G_DECLARE_FINAL_TYPE(LsmGammaPreview, lsm_gamma_preview_page, LSM, GAMMA_PREVIEW, GtkBox)

GtkWidget *lsm_gamma_preview_page_new(LsmDocument *document);
