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

/* 0 for a signal that the wiring lacks. */
typedef struct {
    guint16 cs, dc, reset, busy, wr, rd;
} LsmFtdiPins;

/* From the keys of the same names. Refuses two signals on one pin. */
gboolean lsm_ftdi_pins(GHashTable *options, const LsmTarget *target, LsmWire wire, LsmFtdiPins *pins,
                       GError **error);
