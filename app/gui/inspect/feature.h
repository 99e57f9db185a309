/* What this folder adds to the window: exporting and comparing. */
#pragma once

#include "app/gui/window/feature.h"

extern const LsmFeature lsm_inspect_feature;
