/* An e-paper family that exists only in the tests, to show that the shared device code assumes nothing of the
 * real ones. Its BUSY pin is low while it is busy, its blank OTP is all ones, and it has its own commands.
 * Only the layout of its waveforms is borrowed, from the SSD1680. */
#pragma once

#include "core/waveform/chip.h"

enum {
    MADE_UP_POWER = 0x04,
    MADE_UP_SLEEP = 0x07,
    MADE_UP_LOW_PLANE = 0x10,
    MADE_UP_REFRESH = 0x12,
    MADE_UP_HIGH_PLANE = 0x13,
    MADE_UP_LUT = 0x20,
    MADE_UP_RATE = 0x30, /* This harmless command would program the OTP of an SSD16xx. */
    MADE_UP_REVISION = 0x70,
    MADE_UP_VCOM = 0x82,
    MADE_UP_FIRE = 0xA1, /* It programs the VCOM register into OTP. */
    MADE_UP_READ_OTP = 0xA2,
};

#define MADE_UP_REVISION_NUMBER 12

/* Returns the family's one chip, which is static. */
const LsmEpdChip *made_up_chip(void);
