#include "app/gui/feature.h"

const LsmFeature lsm_tune_feature = {.title = "Tuning"};
