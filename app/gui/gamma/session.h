/* What the gamma pages and commands share for one document, besides the project.
 *
 * Its boolean properties are the user's options: mirror, refit, free-vlcd63, free-vdv and free-vcm; and busy,
 * while a fit runs. The signal view-changed, without parameters, is for the earlier setting, the selected tap
 * and the grey under the pointer. */
#pragma once

#include "app/gui/document/document.h"
#include "app/plot/gamma/charts.h"

#define LSM_TYPE_GAMMA_SESSION (lsm_gamma_session_get_type())
G_DECLARE_FINAL_TYPE(LsmGammaSession, lsm_gamma_session, LSM, GAMMA_SESSION, GObject)

/* The document owns it. */
LsmGammaSession *lsm_gamma_session_of(LsmDocument *document);
const LsmGamma *lsm_document_gamma(LsmDocument *document);

/* Valid until the document or the view changes. */
LsmGammaView lsm_gamma_session_view(LsmGammaSession *self);
/* The design as it was opened, until another is kept. */
const LsmGamma *lsm_gamma_session_earlier(LsmGammaSession *self);
void lsm_gamma_session_keep_earlier(LsmGammaSession *self);
/* NULL selects none. */
void lsm_gamma_session_select(LsmGammaSession *self, const LsmTap *tap);
/* -1 for none. */
void lsm_gamma_session_point(LsmGammaSession *self, int grey);

gboolean lsm_gamma_session_option(LsmGammaSession *self, const char *property);
/* LsmFitFreedom. */
guint lsm_gamma_session_freedom(LsmGammaSession *self);

/* With the other polarity's partner, where `mirror` is on. Changes of one field are one step until
 * lsm_document_seal(). */
void lsm_gamma_edit_field(LsmDocument *document, LsmTftField field, guint code);
void lsm_gamma_edit_lock(LsmDocument *document, LsmTftField field, gboolean locked);
