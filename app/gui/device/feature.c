/* Adds the Device page and its commands to the window. */
#include "app/gui/device/feature.h"
#include "app/gui/device/jobs.h"

static void cancel(LsmWindow *window)
{
    LsmStation *station = lsm_station_of_window(window);

    if (station->worker && !lsm_station_can_cancel(station))
        lsm_window_toast(window, "The OTP has been fired, so the burn runs to its end");
    lsm_station_cancel(station);
}

static const LsmPage pages[] = {
    {.name = "device",
     .title = "Device",
     .icon = "media-removable-symbolic",
     .when = LSM_WITH_PROJECT,
     .create = lsm_device_page_new},
    {.name = NULL},
};

static const LsmGuiCommand commands[] = {
    {.name = "send",
     .label = "Send to the Panel",
     .accel = "F5",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_PROJECT,
     .run = lsm_device_send},
    {.name = "cancel-job",
     .label = "Cancel the Panel’s Job",
     .accel = "<Shift>F5",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_PROJECT,
     .run = cancel},
    {.name = "keep-measured",
     .label = "Keep What Was Measured",
     .accel = "<Control>F5",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_EPD,
     .run = lsm_device_keep},
    {.name = "probe",
     .label = "Probe the Panel",
     .accel = "F6",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_PROJECT,
     .run = lsm_device_probe},
    {.name = "read",
     .label = "Read the Panel’s Waveforms",
     .accel = "F7",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_EPD,
     .run = lsm_device_read},
    {.name = "sense-vcom",
     .label = "Sense VCOM",
     .accel = "<Shift>F7",
     .menu = LSM_MENU_NONE,
     .when = LSM_WITH_EPD,
     .run = lsm_device_sense},
    {.name = "burn",
     .label = "Burn OTP…",
     .accel = "F9",
     .menu = LSM_MENU_EXCHANGE,
     .when = LSM_WITH_PROJECT,
     .run = lsm_device_burn},
    {.name = NULL},
};

const LsmFeature lsm_device_feature = {.title = "Device", .pages = pages, .commands = commands};
