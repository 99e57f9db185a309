/* A play button, a scrubber and the time: views of the document's playhead. */
#pragma once

#include "app/gui/document/document.h"

#include <gtk/gtk.h>

#define LSM_TYPE_TRANSPORT (lsm_transport_get_type())
G_DECLARE_FINAL_TYPE(LsmTransport, lsm_transport, LSM, TRANSPORT, GtkBox)

GtkWidget *lsm_transport_new(LsmDocument *document);
void lsm_transport_toggle(LsmTransport *self);
/* The frames that have been played, of `frames`. With no playhead, all of them. */
guint64 lsm_playhead_frame(LsmDocument *document, guint64 frames);
