#include "app/gui/feature.h"

const LsmFeature lsm_waveform_feature = {.title = "Waveform"};
