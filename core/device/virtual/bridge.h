/* Puts a virtual chip behind an ordinary bridge, where faults of the bench can be injected. */
#pragma once

#include "core/bus/bridge.h"
#include "core/device/virtual/controller.h"

typedef enum {
    LSM_FAULT_NONE,
    /* These keep the adapter from being opened, which is left to the code that opens it by name. */
    LSM_FAULT_IN_USE,
    LSM_FAULT_NO_PERMISSION,
    /* These are there from the start. */
    LSM_FAULT_NO_SUPPLY,
    LSM_FAULT_WEAK_OTP,
    LSM_FAULT_HIDDEN_OTP,
    LSM_FAULT_HIDDEN_LUT,
    LSM_FAULT_SLOW_START,
    LSM_FAULT_POWER_SWITCH,
    /* These last from their step on. */
    LSM_FAULT_ABSENT,
    LSM_FAULT_UNPLUG,
    LSM_FAULT_STUCK_BUSY,
    LSM_FAULT_NO_BUSY,
    LSM_FAULT_SHORT_READ,
    /* These strike at their step only. */
    LSM_FAULT_FLIP,
    LSM_FAULT_DROP,
    LSM_FAULT_BROWNOUT,
} LsmFault;

typedef struct {
    LsmWire wire;
    gboolean strict;   /* A complaint of the chip's is a failure of the bridge. */
    gboolean realtime; /* Waits take as long as on a real chip. */
    LsmFault fault;
    gint64 at; /* The reset or transfer at which the fault strikes, counted from 1. */
} LsmVirtualSetup;

/* Returns a wiring on which the target can answer: its usual one, or else the 8080 bus. */
LsmWire lsm_virtual_wire(const LsmTarget *target);

/* Returns a bridge to `chip`, and takes ownership of the chip. The caller closes the bridge. */
LsmBridge *lsm_virtual_bridge_new(LsmVirtual *chip, const LsmVirtualSetup *setup);

/* Returns the chip behind such a bridge. The bridge owns it. */
LsmVirtual *lsm_virtual_bridge_chip(LsmBridge *bridge);
/* Returns how many resets and transfers such a bridge has been given, as `at` counts them. */
guint lsm_virtual_bridge_steps(const LsmBridge *bridge);
