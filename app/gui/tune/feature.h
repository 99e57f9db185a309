/* What this folder adds to the window: the preview page and the tuning aids. */
#pragma once

#include "app/gui/window/feature.h"

extern const LsmFeature lsm_tune_feature;
