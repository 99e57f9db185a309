/* Finds the chip that the user names for a job on a panel. */
#pragma once

#include "core/device/controller.h"

/* Stores the e-paper or TFT chip that has this name in `chip`. For any other name it returns FALSE, with an
 * error that lists the chips. */
gboolean lsm_controller_find(const char *name, LsmController *chip, GError **error);
