#include "app/gui/inspect/feature.h"
#include "app/gui/inspect/dialogs.h"
#include "app/gui/inspect/finding-row.h"
#include "app/gui/inspect/findings-view.h"

static void mend_all(LsmWindow *window)
{
    lsm_mend_findings(window, NULL);
}

static const LsmGuiCommand commands[] = {
    {"export", "Export…", "<Control>e", LSM_MENU_EXCHANGE, LSM_WITH_PROJECT, lsm_show_export},
    {"compare", "Compare…", "<Control>k", LSM_MENU_EXCHANGE, LSM_WITH_PROJECT, lsm_show_compare},
    {"stop-comparing", "Stop Comparing", "<Control><Shift>k", LSM_MENU_EXCHANGE, LSM_WITH_PROJECT,
     lsm_stop_comparing},
    {"next-finding", "Go to Next Finding", "F4", LSM_MENU_PROJECT, LSM_WITH_PROJECT, lsm_reveal_next_finding},
    {"mend", "Mend Series and VCOM", "<Shift>F4", LSM_MENU_TOOLS, LSM_WITH_EPD, mend_all},
    {NULL},
};

const LsmFeature lsm_inspect_feature = {.title = "Checking and Exporting", .commands = commands};
