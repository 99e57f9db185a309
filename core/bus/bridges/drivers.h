/* The bridges to real hardware. */
#pragma once

#include "core/bus/bridge.h"

extern const LsmBridgeDriver lsm_ftdi_driver;
extern const LsmBridgeDriver lsm_spidev_driver;
