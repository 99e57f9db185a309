/* What this folder adds to the window: importing and pasting. */
#pragma once

#include "app/gui/window/feature.h"

extern const LsmFeature lsm_import_feature;
