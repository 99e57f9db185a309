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
    {"device", "Device", "media-removable-symbolic", LSM_WITH_PROJECT, lsm_device_page_new},
    {NULL},
};

static const LsmGuiCommand commands[] = {
    {"send", "Send to the Panel", "F5", LSM_MENU_NONE, LSM_WITH_PROJECT, lsm_device_send},
    {"cancel-job", "Cancel the Panel’s Job", "<Shift>F5", LSM_MENU_NONE, LSM_WITH_PROJECT, cancel},
    {"keep-measured", "Keep What Was Measured", "<Control>F5", LSM_MENU_NONE, LSM_WITH_EPD, lsm_device_keep},
    {"probe", "Probe the Panel", "F6", LSM_MENU_NONE, LSM_WITH_PROJECT, lsm_device_probe},
    {"read", "Read the Panel’s Waveforms", "F7", LSM_MENU_NONE, LSM_WITH_EPD, lsm_device_read},
    {"sense-vcom", "Sense VCOM", "<Shift>F7", LSM_MENU_NONE, LSM_WITH_EPD, lsm_device_sense},
    {"burn", "Burn OTP…", "F9", LSM_MENU_EXCHANGE, LSM_WITH_PROJECT, lsm_device_burn},
    {NULL},
};

const LsmFeature lsm_device_feature = {"Device", pages, commands};
