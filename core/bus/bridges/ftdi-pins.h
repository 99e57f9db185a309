/* Which pin of an FTDI channel carries which signal. */
#pragma once

#include "core/bus/bridge.h"

/* Pins are masks, with ADBUS in the low byte and ACBUS in the high. The MPSSE fixes these. */
enum {
    LSM_FTDI_SCK = 1 << 0,
    LSM_FTDI_OUT = 1 << 1,
    LSM_FTDI_IN = 1 << 2,
    LSM_FTDI_ADBUS = 0x00ff,
    LSM_FTDI_ACBUS = 0xff00,
};

/* Each member is the mask of a signal's pin, or 0 where the wiring lacks the signal. */
typedef struct {
    guint16 cs, dc, reset, busy, wr, rd;
} LsmFtdiPins;

/* Fills in `pins` from the options of the same names, with the usual pins for the rest. It fails with
 * LSM_ERROR_USAGE for an unknown pin, or for two signals on one. */
gboolean lsm_ftdi_pins(GHashTable *options, const LsmTarget *target, LsmWire wire, LsmFtdiPins *pins,
                       GError **error);
