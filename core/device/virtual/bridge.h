/* The virtual controller as an ordinary bridge, with faults that can be injected. */
#pragma once

#include "core/bus/bridge.h"
#include "core/device/virtual/controller.h"

/* Its options `state` and `png` name files, which are left to formats/device/session.h. */
extern const LsmBridgeDriver lsm_virtual_driver;

LsmVirtual *lsm_virtual_bridge_chip(LsmBridge *bridge);
/* How many resets and transfers it has been given, as its option `at` counts them. */
guint lsm_virtual_bridge_steps(const LsmBridge *bridge);
