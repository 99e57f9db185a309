/* Solomon Systech's e-paper controllers of the SSD1675A's kind and later, which share one command set. */
#pragma once

#include "core/base/family.h"

extern const LsmFamily lsm_ssd16xx_family;
