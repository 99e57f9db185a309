/* What this folder adds to the window: the device page, sending and burning. */
#pragma once

#include "app/gui/window/feature.h"

extern const LsmFeature lsm_device_feature;
