/* The commands of the Device page. */
#pragma once

#include "app/gui/device/station.h"

void lsm_device_probe(LsmWindow *window);
void lsm_device_send(LsmWindow *window);
void lsm_device_read(LsmWindow *window);
void lsm_device_sense(LsmWindow *window);
void lsm_device_burn(LsmWindow *window);
/* Keeps the frame rate or the VCOM that is on offer. */
void lsm_device_keep(LsmWindow *window);

/* Starts what is due: a send that was asked for during the last one, or a running TFT's changed registers. */
void lsm_station_catch_up(LsmStation *self);
/* Shows a job's failure or cancellation, if that is how it ended, and returns whether it was. */
gboolean lsm_station_show_failure(LsmStation *self, const GError *error);

GtkWidget *lsm_device_page_new(LsmDocument *document);
