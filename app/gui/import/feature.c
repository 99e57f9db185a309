#include "app/gui/feature.h"

const LsmFeature lsm_import_feature = {.title = "Importing"};
