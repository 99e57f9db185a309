/* Solomon Systech's TFT controllers: the SSD1283A and the SSD1298. */
#pragma once

#include "core/base/family.h"

extern const LsmFamily lsm_ssd12xx_family;
