/* What this folder adds to the window: the pages of a TFT project. */
#pragma once

#include "app/gui/window/feature.h"

extern const LsmFeature lsm_gamma_feature;
