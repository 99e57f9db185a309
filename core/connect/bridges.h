/* Opens a bridge by the text that the user gives, such as "ftdi:clock=2MHz". This folder holds whatever
 * starts from the name of a bridge or a chip, so it is the only part of the device code that knows them all.
 */
#pragma once

#include "core/bus/bridge.h"

/* Returns every driver, in a static list that ends with NULL. */
const LsmBridgeDriver *const *lsm_bridge_drivers(void);

/* Returns an LsmAdapter for everything that is plugged in. The caller frees them with g_ptr_array_unref(). */
GPtrArray *lsm_bridge_list(void);

/* Splits `spec`, which is "name[:key=value,…]" with ",," for a comma in a value. It stores the driver in
 * `driver`, and returns the options with their fallbacks, which the caller frees. For an unknown driver, or
 * an unknown or repeated key, it returns NULL with LSM_ERROR_USAGE. */
GHashTable *lsm_bridge_parse(const char *spec, const LsmBridgeDriver **driver, GError **error);

/* Opens the bridge that `spec` names for the chip `target`. The caller closes the result, which is NULL after
 * a failure. */
LsmBridge *lsm_bridge_open(const char *spec, const LsmTarget *target, GError **error);
