/* What this folder adds to the window: the waveform page and its edits. */
#pragma once

#include "app/gui/window/feature.h"

extern const LsmFeature lsm_waveform_feature;
