/* Finding and opening an FTDI adapter on the USB. */
#pragma once

#include <ftdi.h>
#include <glib.h>

typedef struct {
    const char *name;
    guint16 product, release; /* idProduct and bcdDevice */
    guint fifo_size;          /* of replies */
    guint channels;           /* those that have an MPSSE */
    gboolean has_acbus;
} LsmFtdiModel;

/* One open channel. */
typedef struct {
    struct ftdi_context *context;
    const LsmFtdiModel *model;
    char *name; /* for messages: "FT232H FT4XK1" */
} LsmFtdiPort;

/* Adds an LsmAdapter for each channel that is plugged in. */
void lsm_ftdi_list(GPtrArray *adapters);

/* By the keys "serial", "usb" and "channel". It never guesses between adapters, and moves no pin. */
LsmFtdiPort *lsm_ftdi_port_open(GHashTable *options, GError **error);
void lsm_ftdi_port_close(LsmFtdiPort *port);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmFtdiPort, lsm_ftdi_port_close)
