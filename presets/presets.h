/* Starter projects for common panels. */
#pragma once

#include "core/project/project.h"

typedef struct {
    const char *name; /* "ssd1680-2in9" */
    const char *chip; /* its name */
    const char *summary;
} LsmPreset;

/* The one that the window opens when it is asked for a starter project. */
#define LSM_STARTER_PRESET "ssd1680-2in9"

/* The presets to offer. A few more names, which match no real module, can still be opened. */
const LsmPreset *lsm_presets(gsize *count);
/* The error lists the names. */
LsmProject *lsm_preset_open(const char *name, GError **error);
