/* The help texts that name the commands and registers of the SSD16xx. */
#pragma once

#include "core/project/wording.h"

extern const LsmEpdWording lsm_ssd16xx_wording;
