/* Makes starter projects for common panels, from the descriptions in presets.ini. */
#pragma once

#include "core/project/project.h"

typedef struct {
    const char *name; /* The name that --preset takes, such as "ssd1680-2in9". */
    const char *chip; /* The name of the chip. */
    const char *summary;
} LsmPreset;

/* The preset that the window opens when it is asked for a starter project. */
#define LSM_STARTER_PRESET "ssd1680-2in9"

/* Returns the static array of the presets to offer, and stores their number in `*count`. A few more names,
 * which match no real module, can still be opened. */
const LsmPreset *lsm_presets(gsize *count);
/* Returns a new project from the preset called `name`, which the caller owns. For an unknown name it returns
 * NULL, with an error that lists the names. */
LsmProject *lsm_preset_open(const char *name, GError **error);
