#include "app/gui/feature.h"

const LsmFeature lsm_inspect_feature = {.title = "Checking and Exporting"};
