/* The list of chip families, and the look-ups of their chips. This is the only shared code that names a
 * family. Everything that it returns is static, and is never freed. */
#pragma once

#include "core/base/family.h"

#include <glib.h>

/* Returns every family, in a list that ends with NULL. */
const LsmFamily *const *lsm_families(void);

/* Returns the readers of all families, and the one that names unsupported controllers. The list ends with
 * NULL. */
const LsmTraceReader *const *lsm_trace_readers(void);

/* Returns the e-paper chips of all families, and stores how many there are in `count`. */
const LsmEpdChip *const *lsm_epd_chips(gsize *count);
/* Returns the e-paper chip with this name, in upper or lower case, or NULL where there is none. */
const LsmEpdChip *lsm_epd_chip_find(const char *name);

/* Returns the TFT chips of all families, and stores how many there are in `count`. */
const LsmTftChip *const *lsm_tft_chips(gsize *count);
/* Returns the TFT chip with this name, in upper or lower case, or NULL where there is none. */
const LsmTftChip *lsm_tft_chip_find(const char *name);
