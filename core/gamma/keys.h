/* A design's keys and their values as text, as `set`, the project file and the window spell them. Keys may be
 * in upper or lower case. */
#pragma once

#include "core/gamma/design.h"

/* Sets one key from text. The key is that of a register ("r30"), a field ("pkp0") or a rail ("vlcd63"), or
 * one of lsm_gamma_setting_keys() or LSM_TFT_PANEL_KEYS. The family's trim field also takes the value "trim".
 * On failure it returns FALSE, sets `error` and changes nothing. */
gboolean lsm_gamma_set(LsmGamma *gamma, const char *key, const char *value, GError **error);

/* Returns the keys of what is known of the panel and wanted of it, such as "target" and "feedthrough", with
 * the family's own settings among them. They are in the order of the project file. The caller frees them. */
GStrv lsm_gamma_setting_keys(const LsmTftChip *chip);
/* Returns one of those settings or of LSM_TFT_PANEL_KEYS as lsm_gamma_set() takes it, which the caller frees.
 * It returns NULL for a setting that is not set, and for any other key. */
char *lsm_gamma_get(const LsmGamma *gamma, const char *key);

/* Reads names of fields, registers and polarities, parted by commas or spaces, and stores all their fields in
 * `locks`. For a name that the chip lacks it returns FALSE, sets `error` and leaves `locks` alone. */
gboolean lsm_gamma_parse_locks(const LsmTftChip *chip, const char *text, LsmFieldSet *locks, GError **error);
