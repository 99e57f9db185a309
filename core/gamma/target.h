/* The light that each grey should give. `target` is an exponent, or LSM_GAMMA_SRGB. */
#pragma once

#include "core/gamma/design.h"

/* Returns the wanted luminance of a grey as a share of white. The curve starts at the share `black`, as no
 * panel is perfectly dark. */
double lsm_target_luminance(double target, double black, guint grey);
/* Returns "gamma 2.2" or "sRGB", which the caller frees. */
char *lsm_target_describe(double target);
