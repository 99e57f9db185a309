/* An LsmController stands for a chip of either kind, e-paper or TFT. It is a small value that owns nothing.
 */
#pragma once

#include "core/bus/protocol.h"
#include "core/gamma/chip.h"
#include "core/project/project.h"

/* These return the controller for a chip's row, or for a project's chip. */
LsmController lsm_controller_of_epd(const LsmEpdChip *chip);
LsmController lsm_controller_of_tft(const LsmTftChip *chip);
LsmController lsm_controller_of(const LsmProject *project);

gboolean lsm_controller_equal(LsmController a, LsmController b);

/* These return the chip's static name as the command line spells it ("ssd1680") and as its datasheet does. */
const char *lsm_controller_name(LsmController chip);
const char *lsm_controller_title(LsmController chip);
