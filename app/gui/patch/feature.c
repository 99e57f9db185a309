/* Lists the command that patches a driver. */
#include "app/gui/patch/feature.h"
#include "app/gui/patch/dialog.h"

static const LsmGuiCommand commands[] = {
    {.name = "patch",
     .label = "Patch Driver…",
     .accel = "<Control><Shift>w",
     .menu = LSM_MENU_EXCHANGE,
     .when = LSM_WITH_SOURCE,
     .run = lsm_show_patch},
    {NULL},
};

const LsmFeature lsm_patch_feature = {.title = "Patching", .commands = commands};
