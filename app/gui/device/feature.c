#include "app/gui/feature.h"

const LsmFeature lsm_device_feature = {.title = "Device"};
