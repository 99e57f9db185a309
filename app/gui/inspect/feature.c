/* Lists the commands that export, compare, and go to or mend findings. */
#include "app/gui/inspect/feature.h"
#include "app/gui/inspect/dialogs.h"
#include "app/gui/inspect/finding-row.h"
#include "app/gui/inspect/findings-view.h"

static void mend_all(LsmWindow *window)
{
    lsm_mend_findings(window, NULL);
}

static const LsmGuiCommand commands[] = {
    {.name = "export",
     .label = "Export…",
     .accel = "<Control>e",
     .menu = LSM_MENU_EXCHANGE,
     .when = LSM_WITH_PROJECT,
     .run = lsm_show_export},
    {.name = "compare",
     .label = "Compare…",
     .accel = "<Control>k",
     .menu = LSM_MENU_EXCHANGE,
     .when = LSM_WITH_PROJECT,
     .run = lsm_show_compare},
    {.name = "stop-comparing",
     .label = "Stop Comparing",
     .accel = "<Control><Shift>k",
     .menu = LSM_MENU_EXCHANGE,
     .when = LSM_WITH_PROJECT,
     .run = lsm_stop_comparing},
    {.name = "next-finding",
     .label = "Go to Next Finding",
     .accel = "F4",
     .menu = LSM_MENU_PROJECT,
     .when = LSM_WITH_PROJECT,
     .run = lsm_reveal_next_finding},
    {.name = "mend",
     .label = "Mend Series and VCOM",
     .accel = "<Shift>F4",
     .menu = LSM_MENU_TOOLS,
     .when = LSM_WITH_EPD,
     .run = mend_all},
    {NULL},
};

const LsmFeature lsm_inspect_feature = {.title = "Checking and Exporting", .commands = commands};
