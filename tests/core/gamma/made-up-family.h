/* A TFT family that does not exist, with one chip. It is as unlike the SSD12xx as a real one might be: its
 * ladders are lists of bytes, one of its taps hangs from the other two and can overshoot them, and its VCOM
 * does not swing. */
#pragma once

#include "core/gamma/chip.h"

extern const LsmFamily lsm_made_up_family;
extern const LsmTftChip lsm_made_up_chip;
