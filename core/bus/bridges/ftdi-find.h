/* Finds and opens FTDI adapters on the USB. */
#pragma once

#include <ftdi.h>
#include <glib.h>

typedef struct {
    const char *name;
    guint16 product, release; /* Its idProduct and bcdDevice. */
    guint fifo_size;          /* How many bytes of replies it can hold. */
    guint channels;           /* How many of its channels have an MPSSE. */
    gboolean has_acbus;
} LsmFtdiModel;

/* One open channel. */
typedef struct {
    struct ftdi_context *context;
    const LsmFtdiModel *model;
    char *name; /* Its name in messages: "FT232H FT4XK1". */
} LsmFtdiPort;

/* Adds an LsmAdapter to `adapters` for each channel that is plugged in. */
void lsm_ftdi_list(GPtrArray *adapters);

/* Opens the channel that the options "serial", "usb" and "channel" choose, and moves no pin. The caller
 * closes it. It returns NULL where no adapter matches, where several do, or where it cannot be opened. */
LsmFtdiPort *lsm_ftdi_port_open(GHashTable *options, GError **error);
void lsm_ftdi_port_close(LsmFtdiPort *port);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmFtdiPort, lsm_ftdi_port_close)
