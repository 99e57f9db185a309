/* The transport is a play button, a slider and the time. All three show and move the document's playhead. */
#pragma once

#include "app/gui/document/document.h"

#include <gtk/gtk.h>

#define LSM_TYPE_TRANSPORT (lsm_transport_get_type())
G_DECLARE_FINAL_TYPE(LsmTransport, lsm_transport, LSM, TRANSPORT, GtkBox)

GtkWidget *lsm_transport_new(LsmDocument *document);
/* Starts playing, or pauses. */
void lsm_transport_toggle(LsmTransport *self);
/* Returns how many of an update's `frames` have been played. Without a playhead, that is all of them. */
guint64 lsm_playhead_frame(LsmDocument *document, guint64 frames);
