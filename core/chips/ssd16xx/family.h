/* Solomon Systech's e-paper controllers of the SSD1675A's kind and later, which share one command set. */
#pragma once

#include "core/base/family.h"

extern const LsmFamily lsm_ssd16xx_family;

/* The parts of that table that work on a panel, which the folders below this one define. */
extern const LsmBusProtocol lsm_ssd16xx_protocol;
extern const LsmDeviceJobs lsm_ssd16xx_jobs;
extern const LsmBurnFamily lsm_ssd16xx_burn;
extern const LsmVirtualModel lsm_ssd16xx_virtual;
