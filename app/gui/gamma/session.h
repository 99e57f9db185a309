/* What the gamma pages and commands share for one document, besides the project.
 *
 * Its boolean properties are the user's options "mirror" and "refit", and "busy" while a fit runs. The signal
 * "view-changed", which has no parameters, is emitted when the earlier setting, the selected tap or the grey
 * under the pointer changes. */
#pragma once

#include "app/gui/document/document.h"
#include "app/plot/gamma/charts.h"

#define LSM_TYPE_GAMMA_SESSION (lsm_gamma_session_get_type())
G_DECLARE_FINAL_TYPE(LsmGammaSession, lsm_gamma_session, LSM, GAMMA_SESSION, GObject)

/* Returns the session of a TFT project's document, which owns it. */
LsmGammaSession *lsm_gamma_session_of(LsmDocument *document);
/* Returns the document's design, which is valid until the next edit. */
const LsmGamma *lsm_document_gamma(LsmDocument *document);

/* Returns what the charts should show. Its pointers are valid until the document or the view changes. */
LsmGammaView lsm_gamma_session_view(LsmGammaSession *self);
/* Returns the design that edits are compared with, which the session owns. At first it is the one that was
 * opened, and lsm_gamma_session_keep_earlier() replaces it by the present one. */
const LsmGamma *lsm_gamma_session_earlier(LsmGammaSession *self);
void lsm_gamma_session_keep_earlier(LsmGammaSession *self);
/* Selects a tap, or none for NULL. */
void lsm_gamma_session_select(LsmGammaSession *self, const LsmTap *tap);
/* Marks a grey in all charts, or none for -1. */
void lsm_gamma_session_point(LsmGammaSession *self, int grey);

/* Returns the value of one of the boolean properties. */
gboolean lsm_gamma_session_option(LsmGammaSession *self, const char *property);
/* These get and set which supplies a fit may choose, as the `freedom` of core/gamma/fit.h. */
guint lsm_gamma_session_freedom(LsmGammaSession *self);
void lsm_gamma_session_set_freedom(LsmGammaSession *self, guint freedom);

/* Sets a field of the document's design, and its partner in the other polarity where "mirror" is on. Changes
 * of one field are one step of undo until lsm_document_seal(). */
void lsm_gamma_edit_field(LsmDocument *document, guint field, guint code);
/* Locks or unlocks a field, as one step of undo. */
void lsm_gamma_edit_lock(LsmDocument *document, guint field, gboolean locked);
