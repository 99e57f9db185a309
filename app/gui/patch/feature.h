/* Patch Driver, which writes the project's edits back into the source that they came from. */
#pragma once

#include "app/gui/window/feature.h"

extern const LsmFeature lsm_patch_feature;
