#include "app/gui/feature.h"

const LsmFeature lsm_gamma_feature = {.title = "Gamma"};
