/* Makes virtual chips by name, opens them as the bridge "virtual", and keeps them between runs. */
#pragma once

#include "core/device/virtual/bridge.h"

/* Its options `state` and `png` name files, which are left to formats/device/session.h. */
extern const LsmBridgeDriver lsm_virtual_driver;

/* Returns a new virtual chip of this name, which the caller frees. For an unknown name it returns NULL, with
 * an error that lists the chips. */
LsmVirtual *lsm_virtual_new(const char *name, GError **error);

/* Returns what outlasts the power, which is the OTP and an e-paper's picture, as the text of a state file.
 * The caller frees it. */
GBytes *lsm_virtual_save(const LsmVirtual *self);
/* Gives the chip a saved state, and resets it. Where the state is damaged or another chip's, it returns FALSE
 * and changes nothing. */
gboolean lsm_virtual_restore(LsmVirtual *self, GBytes *state, GError **error);
/* Returns the name of the chip that a state is of, which the caller frees, or NULL where it is no state. */
char *lsm_virtual_state_chip(GBytes *state);
