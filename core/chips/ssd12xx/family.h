/* Solomon Systech's TFT controllers: the SSD1283A and the SSD1298. */
#pragma once

#include "core/base/family.h"

extern const LsmFamily lsm_ssd12xx_family;

/* The parts of that table that work on a panel, which the folders below this one define. */
extern const LsmBusProtocol lsm_ssd12xx_protocol;
extern const LsmDeviceJobs lsm_ssd12xx_jobs;
extern const LsmBurnFamily lsm_ssd12xx_burn;
extern const LsmVirtualModel lsm_ssd12xx_virtual;
